// Running text, with each word's readings beneath it.

import { useSignal } from "@preact/signals";
import type { AnalysedText, Reading, TextWord } from "../engine/replies";
import { askOf, guessed, query } from "../live/question";
import { isolated, isRightToLeft } from "../widgets/direction";
import { arrowKeys } from "../widgets/focus";
import { Isolated } from "../widgets/Words";
import { counted } from "../work/notice";

const READINGS_AT_FIRST = 3;

const MATCHES = {
  exact: undefined,
  number: undefined,
  loose: "The lexicon spells it a little differently",
  guess: "A guess, by analogy with a word in the lexicon",
  unknown: "Not in the lexicon",
};

/** What stands between two words. A sign stays with the word that it touches. */
function partsOfGap(gap: string, isFirst: boolean, isLast: boolean) {
  const after = isFirst ? "" : (/^\S*/.exec(gap)?.[0] ?? "");
  const pieces = gap.slice(after.length).split(/(\n)|[^\S\n]+/);
  const before = isLast ? "" : (pieces.pop() ?? "");
  return { after, apart: pieces.filter(Boolean), before };
}

export function Interlinear({ words, rest, isCut }: AnalysedText) {
  const gaps = [...words.map(({ gap }) => gap), rest].map((gap, at) =>
    partsOfGap(gap, at === 0, at === words.length),
  );
  const having = (...matches: string[]) => words.filter(({ match }) => matches.includes(match));
  const isRespelt = ({ text, readings }: TextWord) => readings.every((it) => respells(it, text));
  const loose = having("loose").filter(isRespelt).length;
  return (
    <>
      <p role="status" class="faint">
        The theory knows {having("exact", "loose").length.toLocaleString("en")} of{" "}
        {isCut && "the first "}
        {counted(words.length - having("number").length, "word")}
        {loose > 0 && `, ${loose.toLocaleString("en")} of them only in another spelling (≈)`}.
      </p>
      <div
        class="interlinear"
        ref={arrowKeys}
        dir={isRightToLeft(words.map((it) => it.text).join("")) ? "rtl" : "ltr"}
      >
        {gaps.map(({ apart, before }, at) => {
          const [word, after = ""] = [words[at], gaps[at + 1]?.after];
          return [
            ...apart.map((piece) =>
              piece === "\n" ? <span class="line-break" /> : <span class="form">{piece}</span>,
            ),
            word && (
              <Glossed key={`${at} ${word.text}`} word={word} before={before} after={after} />
            ),
          ];
        })}
      </div>
    </>
  );
}

/** Whether the lexicon's form differs from the word by more than capitals. */
const respells = ({ form }: Reading, word: string) =>
  form.toLowerCase() !== word.normalize().toLowerCase();

function Glossed({ word, before, after }: { word: TextWord; before: string; after: string }) {
  const isOpen = useSignal(false);
  const { text, match, readings } = word;
  const isAll = isOpen.value || readings.length <= READINGS_AT_FIRST + 1;
  return (
    <div class={`glossed ${match}`}>
      <span class="form" title={MATCHES[match]}>
        {before}
        <bdi>{text}</bdi>
        {after}
      </span>
      {match === "unknown" && <span class="unseen">unknown</span>}
      {readings.slice(0, isAll ? undefined : READINGS_AT_FIRST).map((reading) => (
        <button
          dir="ltr"
          title={isolated(reading.model === null ? reading.query : `like ${reading.model}`)}
          aria-current={reading.query === (guessed.value?.query ?? query.value)}
          onClick={() => askOf(reading)}
        >
          {match === "loose" &&
            respells(reading, text) && [
              <mark>
                ≈ <bdi>{reading.form}</bdi>
              </mark>,
              " ",
            ]}
          <bdi>{match === "guess" ? `${reading.lemma}?` : reading.lemma}</bdi>{" "}
          <small>
            <Isolated text={reading.features.join(".")} />
          </small>
        </button>
      ))}
      {!isAll && (
        <button dir="ltr" onClick={() => (isOpen.value = true)}>
          <small>and {readings.length - READINGS_AT_FIRST} more</small>
        </button>
      )}
    </div>
  );
}
