// The passage to analyse, and what comes of it.

import { computed } from "@preact/signals";
import { engines } from "../engine/engine";
import { good, type Good } from "../live/compiled";
import { follow } from "../live/follow";
import { view } from "../live/view";
import { Callout } from "../widgets/Words";
import { change, project } from "../work/keeping";
import { remembered } from "../work/remembered";
import { Interlinear } from "./Interlinear";

const text = computed(() => project.value.text);
const guesses = remembered("guesses", false);

const analysed = follow((signal) => {
  if (!good.value || view.value !== "text" || !text.value.trim()) return undefined;
  return engines.checks.ask(signal, "analyse", good.value.source, text.value, guesses.value);
});

export function TextView({ good }: { good: Good }) {
  const { answer, failure, isBusy } = analysed.value;
  return (
    <div class="scroller stack" aria-busy={isBusy}>
      <label class="field">
        Paste or type some text, to see what the theory makes of each word
        <textarea
          rows={3}
          dir="auto"
          spellcheck={false}
          value={text.value}
          onInput={(event) => change({ text: event.currentTarget.value })}
        />
      </label>
      <label class="choice">
        <input
          type="checkbox"
          checked={guesses.value}
          onChange={(event) => (guesses.value = event.currentTarget.checked)}
        />
        Guess unknown words, by analogy with known ones
      </label>
      {good.showsNoPaths && (
        <Callout
          isMild
          message="only the forms that the theory lists can be found"
          help="add a line such as `#show <sg> <pl>.` to it"
        />
      )}
      {failure && <Callout {...failure} />}
      {answer?.failure && (
        <Callout isMild message="some forms cannot be found" help={answer.failure} />
      )}
      {answer && <Interlinear {...answer} />}
    </div>
  );
}
