// The query box, and under it the derivation of whatever was last asked or clicked.

import { useLayoutEffect, useRef } from "preact/hooks";
import { DatrField } from "../editor/DatrField";
import type { Good } from "../live/compiled";
import { ask, derivation, guess, guessed, query, typed } from "../live/question";
import { paradigms } from "../live/tables";
import { arrowKeys } from "../widgets/focus";
import { Icon } from "../widgets/Icon";
import { Callout } from "../widgets/Words";
import { DerivationTree } from "./DerivationTree";
import { GuessPanel } from "./GuessPanel";

export function QueryBox({ good }: { good: Good }) {
  const [{ answer }, entry] = [derivation.value, guess.value.answer];
  const { failure, isBusy } = guessed.value ? guess.value : derivation.value;
  const isOpen = query.value !== "" || guessed.value !== null;
  const example = paradigms.value.answer?.[0]?.query;
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    scroller.current?.scrollTo(0, 0);
    // The derivation may have just covered the cell that was clicked.
    document.querySelector(".view :focus")?.scrollIntoView({ block: "nearest" });
  }, [answer?.query, entry?.entry]);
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
        <DatrField
          id="query"
          label="Query"
          hint={example ? `Click a form, or ask: ${example}` : "Ask, as in Node:<path>"}
          value={typed.value}
          onInput={(text) => (typed.value = text)}
          onEnter={() => ask(typed.value)}
        />
        <button class="primary">Ask</button>
        {isOpen && (
          <button type="button" aria-label="Close the derivation" onClick={() => ask("")}>
            <Icon name="close" />
          </button>
        )}
      </form>
      {isOpen && (
        <div
          class="scroller"
          ref={scroller}
          aria-busy={isBusy}
          tabindex={0}
          role="group"
          aria-label="Steps"
        >
          {failure && <Callout {...failure} />}
          <div ref={arrowKeys}>
            {answer && <DerivationTree derivation={answer} source={answer.source} />}
          </div>
          {entry && <GuessPanel guess={entry} source={good.source} />}
          {!answer && !entry && !failure && <p class="working">Working…</p>}
        </div>
      )}
    </section>
  );
}
