// The workbench's picture of the hierarchy, whose boxes lead to their words.

import { batch, useSignal } from "@preact/signals";
import { goToNode } from "../editor/places";
import { engines } from "../engine/engine";
import { good } from "../live/compiled";
import { follow } from "../live/follow";
import { reveal } from "../live/tables";
import { view } from "../live/view";
import { arrowKeys } from "../widgets/focus";
import { Icon } from "../widgets/Icon";
import { Callout } from "../widgets/Words";
import { download, nameWith } from "../work/downloads";
import { attempt, counted } from "../work/notice";
import { remembered } from "../work/remembered";
import { Picture } from "./Picture";

const WORDS_AT_ONCE = 200;

const only = remembered("above", "");
const hasAllLinks = remembered("allLinks", false);
/** The nodes of the box that was clicked. */
const chosen = remembered<string[]>("box", []);

const picture = follow((signal) => {
  if (!good.value || view.value !== "hierarchy") return undefined;
  const node = only.value.trim() || undefined;
  return engines.checks.ask(signal, "hierarchy", good.value.source, node, hasAllLinks.value);
});

const wordsOfBox = follow((signal) => {
  if (!good.value || view.value !== "hierarchy" || chosen.value.length === 0) return undefined;
  const [{ source, words }, nodes] = [good.value, chosen.value];
  return engines.tables.ask(signal, "heirs", source, nodes).then((found) => {
    const heirs = new Set(found);
    // A box of hidden leaves has nothing but them to show.
    const shown = words.filter((word) => heirs.has(word));
    return { nodes, words: shown.length === 0 && nodes.length > 1 ? nodes : shown };
  });
});

export function HierarchyView() {
  const { answer, failure, isBusy } = picture.value;
  const box = wordsOfBox.value.answer;
  return (
    <>
      <div class="tools">
        <input
          type="search"
          dir="auto"
          placeholder="Only above the node…"
          aria-label="Only above the node"
          value={only.value}
          onInput={(event) => (only.value = event.currentTarget.value)}
        />
        <label class="choice">
          <input
            type="checkbox"
            checked={hasAllLinks.value}
            onChange={(event) => (hasAllLinks.value = event.currentTarget.checked)}
          />
          All links
        </label>
        <button disabled={!answer} onClick={() => answer && download(nameWith("svg"), answer.svg)}>
          <Icon name="download" /> <span class="label">Picture</span>
        </button>
      </div>
      {failure && (
        <div class="scroller">
          <Callout {...failure} />
        </div>
      )}
      {answer && (
        <Picture
          key={only.value}
          svg={answer.svg}
          isBusy={isBusy}
          chosen={answer.boxes.findIndex(([first]) => first === chosen.value[0])}
          choose={(number) => (chosen.value = answer.boxes[number] ?? [])}
        />
      )}
      {box && <BoxWords key={box.nodes[0]} {...box} />}
    </>
  );
}

function showTables(word: string): void {
  if (!good.value?.words.includes(word)) return attempt(() => goToNode(word));
  batch(() => {
    view.value = "tables";
    reveal(word);
  });
}

function BoxWords({ nodes, words }: { nodes: string[]; words: string[] }) {
  const [node, shown] = [nodes.length === 1 ? nodes[0] : undefined, useSignal(WORDS_AT_ONCE)];
  const close = () => (chosen.value = []);
  return (
    <section
      class="box-words"
      aria-label="Words of the box"
      onKeyDown={({ key }) => key === "Escape" && close()}
    >
      <header>
        <h2>
          {node && [
            <button
              class="link"
              title="Go to its definition"
              onClick={() => attempt(() => goToNode(node))}
            >
              <bdi>{node}</bdi>
            </button>,
            ": ",
          ]}
          {counted(words.length, "word")}
        </h2>
        <button aria-label="Close the words" onClick={close}>
          <Icon name="close" />
        </button>
      </header>
      <p ref={arrowKeys}>
        {words.slice(0, shown.value).map((word) => (
          <button title="Show its tables" onClick={() => showTables(word)}>
            <bdi>{word}</bdi>
          </button>
        ))}
        {words.length > shown.value && (
          <button class="link" onClick={() => (shown.value *= 5)}>
            Show more
          </button>
        )}
      </p>
    </section>
  );
}
