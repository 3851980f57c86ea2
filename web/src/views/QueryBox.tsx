// The query box, and under it the derivation of whatever was last asked or clicked.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Good } from "../live/compiled";
import { ask, derivation, query, typed } from "../live/question";
import { paradigms } from "../live/tables";
import { Icon } from "../widgets/Icon";
import { Callout } from "../widgets/Words";
import { DerivationTree } from "./DerivationTree";

export function QueryBox({ good }: { good: Good }) {
  const { answer, failure, isBusy } = derivation.value;
  const example = paradigms.value.answer?.[0]?.query;
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    scroller.current?.scrollTo(0, 0);
    // The derivation may have just covered the cell that was clicked.
    document.querySelector(".view :focus")?.scrollIntoView({ block: "nearest" });
  }, [answer?.query]);
  function submit(event: Event) {
    event.preventDefault();
    ask(typed.value);
  }
  return (
    <section
      class="query"
      aria-label="Derivation"
      onKeyDown={({ key }) => key === "Escape" && ask("")}
    >
      <form onSubmit={submit}>
        <input
          id="query"
          class="datr"
          aria-label="Query"
          placeholder={example ? `Click a form, or ask: ${example}` : "Ask, as in Node:<path>"}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          value={typed.value}
          onInput={(event) => (typed.value = event.currentTarget.value)}
        />
        <button class="primary">Ask</button>
        {query.value && (
          <button type="button" aria-label="Close the derivation" onClick={() => ask("")}>
            <Icon name="close" />
          </button>
        )}
      </form>
      {query.value && (
        <div
          class="scroller"
          ref={scroller}
          aria-busy={isBusy}
          tabindex={0}
          role="group"
          aria-label="Steps"
        >
          {failure && <Callout {...failure} />}
          {answer && <DerivationTree derivation={answer} source={good.source} />}
          {!answer && !failure && <p class="working">Working…</p>}
        </div>
      )}
    </section>
  );
}
