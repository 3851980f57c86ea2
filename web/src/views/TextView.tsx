// Running text, with each word's analyses beneath it.

import { computed, signal, useSignal } from "@preact/signals";
import { isRightToLeft } from "../widgets/direction";
import { engines } from "../engine/engine";
import type { AnalysedText, TextWord } from "../engine/replies";
import { good, type Good } from "../live/compiled";
import { follow } from "../live/follow";
import { ask, query } from "../live/question";
import { view } from "../live/view";
import { Callout } from "../widgets/Words";
import { change, project } from "../work/keeping";
import { counted } from "../work/notice";

const text = computed(() => project.value.text);
const guesses = signal(false);

const analysed = follow((signal) => {
  if (!good.value || view.value !== "text" || !text.value.trim()) return undefined;
  return engines.checks.ask(signal, "analyse", good.value.source, text.value, guesses.value);
});

const ANALYSES_AT_FIRST = 3;

const MATCHES = {
  exact: undefined,
  loose: "The lexicon spells it a little differently",
  guess: "A guess, by analogy with a word in the lexicon",
  unknown: "Not in the lexicon",
};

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

function Interlinear({ words, rest, isCut }: AnalysedText) {
  const known = words.filter(({ match }) => match === "exact" || match === "loose").length;
  // Punctuation stays with the word that it touches.
  const gaps = [...words.map(({ gap }) => gap), rest].map((gap, at) => {
    const [, after = "", between = "", before = ""] = /^(\S*)(.*\s|)(\S*)$/s.exec(gap) ?? [];
    return at === 0 ? { after: "", between: "", before: gap.trim() } : { after, between, before };
  });
  return (
    <>
      <p role="status" class="faint">
        The theory knows {known.toLocaleString("en")} of {isCut && "the first "}
        {counted(words.length, "word")}.
      </p>
      <div
        class="interlinear"
        dir={isRightToLeft(words.map((it) => it.text).join("")) ? "rtl" : "ltr"}
      >
        {words.map((word, at) => {
          const [{ before = "", between = "" } = {}, { after = "" } = {}] = [
            gaps[at],
            gaps[at + 1],
          ];
          return [
            between.trim() && <span class="form">{between.trim()}</span>,
            between.includes("\n") && <span class="line-break" />,
            <Glossed key={`${at} ${word.text}`} word={word} before={before} after={after} />,
          ];
        })}
      </div>
    </>
  );
}

function Glossed({ word, before, after }: { word: TextWord; before: string; after: string }) {
  const isOpen = useSignal(false);
  const hidden =
    isOpen.value || word.readings.length <= ANALYSES_AT_FIRST + 1
      ? 0
      : word.readings.length - ANALYSES_AT_FIRST;
  return (
    <div class={`glossed ${word.match}`}>
      <span class="form" title={MATCHES[word.match]}>
        {before}
        <bdi>{word.text}</bdi>
        {after}
      </span>
      {word.match === "unknown" && <span class="unseen">unknown</span>}
      {word.readings
        .slice(0, word.readings.length - hidden)
        .map(({ query: asked, lemma, features }) => (
          <button
            dir="ltr"
            title={word.match === "guess" ? `like ${asked}` : asked}
            aria-current={asked === query.value}
            onClick={() => ask(asked)}
          >
            <bdi>{word.match === "guess" ? `${lemma}?` : lemma}</bdi>{" "}
            <small>{features.join(".")}</small>
          </button>
        ))}
      {hidden > 0 && (
        <button dir="ltr" onClick={() => (isOpen.value = true)}>
          <small>and {hidden} more</small>
        </button>
      )}
    </div>
  );
}
