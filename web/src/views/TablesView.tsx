// The paradigms of a page of words.

import { useLayoutEffect, useRef } from "preact/hooks";
import { goToNode } from "../editor/places";
import type { Paradigm } from "../engine/replies";
import type { Good } from "../live/compiled";
import { ask } from "../live/question";
import * as tables from "../live/tables";
import { arrowKeys } from "../widgets/focus";
import { Icon } from "../widgets/Icon";
import { Callout, Isolated, Prose } from "../widgets/Words";
import { layout } from "../work/keeping";
import { attempt, counted } from "../work/notice";
import { remembered } from "../work/remembered";
import { Changes } from "./Changes";
import { FormList } from "./FormList";
import { Grid } from "./Grid";
import { LayoutNote, LayoutOptions } from "./LayoutOptions";

const { found, onShow, PAGE, paradigms, revealed, search, start, wantedStart } = tables;
const hasOptions = remembered("layout", false);

export function TablesView({ good }: { good: Good }) {
  function find(text: string) {
    [wantedStart.value, search.value] = [0, text];
  }
  return (
    <>
      <div class="tools">
        <input
          type="search"
          dir="auto"
          placeholder="Find a word"
          aria-label="Find a word"
          value={search.value}
          onInput={(event) => find(event.currentTarget.value)}
        />
        <Pager />
        <button
          aria-expanded={hasOptions.value}
          onClick={() => (hasOptions.value = !hasOptions.value)}
        >
          <Icon name="layout" /> <span class="label">Layout</span>
        </button>
      </div>
      {hasOptions.value && <LayoutOptions />}
      <Paradigms good={good} />
      <Changes />
    </>
  );
}

function Pager() {
  const [first, all] = [start.value, found.value.length];
  const end = first + onShow.value.length;
  if (end - first === all) return <span class="pager">{counted(all, "word")}</span>;
  const turn = (to: number) => ([wantedStart.value, revealed.value] = [to, undefined]);
  return (
    <span class="pager">
      <button
        aria-label="Earlier words"
        disabled={first === 0}
        onClick={() => turn(Math.max(0, first - PAGE))}
      >
        <Icon name="left" />
      </button>
      {end > first + 1 && `${(first + 1).toLocaleString("en")}–`}
      {end.toLocaleString("en")} of {all.toLocaleString("en")}
      <button aria-label="Later words" disabled={end >= all} onClick={() => turn(end)}>
        <Icon name="right" />
      </button>
    </span>
  );
}

function Paradigms({ good }: { good: Good }) {
  const { answer, failure, isBusy } = paradigms.value;
  const [scroller, scrolledTo] = [useRef<HTMLDivElement>(null), useRef<object>(null)];
  const wanted = revealed.value;
  useLayoutEffect(() => scroller.current?.scrollTo(0, 0), [answer?.[0]?.node]);
  useLayoutEffect(() => {
    const card = scroller.current?.querySelector(".revealed");
    if (!card || !wanted || scrolledTo.current === wanted) return;
    card.scrollIntoView({ block: "nearest" });
    scrolledTo.current = wanted;
  });
  return (
    <div class="scroller" ref={scroller} aria-busy={isBusy}>
      {good.showsNoPaths && !layout.value.paths.trim() && (
        <p class="callout">
          <Prose text="This theory has no `#show` line to say what a paradigm is, so these are the paths that it states." />{" "}
          <button class="link" onClick={() => (hasOptions.value = true)}>
            Choose paths
          </button>
        </p>
      )}
      <LayoutNote isAmiss={!!failure || !!answer?.every((it) => it.tables.length === 0)} />
      {failure && <Callout {...failure} />}
      {found.value.length === 0 && (
        <p class="empty">
          <Prose
            text={
              search.value
                ? "No word has that in its name."
                : "There are no words yet: `#hide` hides every node."
            }
          />
        </p>
      )}
      <div class="paradigms" ref={arrowKeys}>
        {answer?.map((paradigm) => (
          <Word
            key={paradigm.node}
            paradigm={paradigm}
            isRevealed={paradigm.node === wanted?.node}
          />
        ))}
      </div>
    </div>
  );
}

function Word({ paradigm, isRevealed }: { paradigm: Paradigm; isRevealed: boolean }) {
  const { node, tables, lost, failure, query } = paradigm;
  const caption = (whole: string) => whole.slice(node.length + 1).replace(/^<…>$/, "");
  return (
    <article class={isRevealed ? "word revealed" : "word"} aria-label={node}>
      <h2>
        <button title="Go to its definition" onClick={() => attempt(() => goToNode(node))}>
          <bdi>{node}</bdi>
        </button>
      </h2>
      <div class="grids">
        {tables.map((table) => (
          <Grid table={table} caption={caption(table.caption)} />
        ))}
      </div>
      {tables.length === 0 && (
        <p class={failure ? "failure" : "faint"}>
          <Isolated text={failure ?? "No forms."} />{" "}
          {query && (
            <button class="link" onClick={() => ask(query)}>
              See why
            </button>
          )}
        </p>
      )}
      {lost.length > 0 && (
        <div class="lost">
          Lost: <FormList forms={lost} label="Lost forms" />
        </div>
      )}
    </article>
  );
}
