// The version against which changed forms are marked: the last that the user had finished.
//
// `<> == Noun` passes through `<> == No` on its way to `<> == NounB`. However long the user stops
// there, that is no version to compare with. A change ends only when the theory is as sound as it
// was, and after a pause the user types somewhere else.

import { computed, effect, signal, untracked } from "@preact/signals";
import type { Source } from "../engine/source";
import { stepsBetween } from "../work/edits";
import { fileNamed, source } from "../work/files";
import { openings } from "../work/keeping";
import { problems } from "./checked";
import { good, hasErrors } from "./compiled";

const PAUSE_MS = 2500;

const finished = signal<{ source: Source; problems: number }>();
export const baseline = computed(() => finished.value?.source ?? good.value?.source);

interface Edit {
  file: string;
  /** Where it starts in the text before it, and where it ends in the text after it. */
  from: number;
  end: number;
}

let last: { opening: number; source: Source; time: number; edit?: Edit } | undefined;

function editBetween(before: Source, after: Source): Edit | undefined {
  let edit: Edit | undefined;
  for (const now of after.files) {
    const then = fileNamed(now.name, before.files);
    for (const { changes } of (then && stepsBetween(then, now)) ?? []) {
      changes.iterChangedRanges((from, _to, _start, end) => (edit = { file: now.name, from, end }));
    }
  }
  return edit;
}

function isOnOneLine(before: Source, one?: Edit, next?: Edit): boolean {
  if (!one || one.file !== next?.file) return false;
  const [from, to] = [Math.min(one.end, next.from), Math.max(one.end, next.from)];
  return !fileNamed(one.file, before.files)?.text.slice(from, to).includes("\n");
}

effect(() => {
  const [now, opening, time] = [source.value, openings.value, performance.now()];
  const before = last?.opening === opening ? last : undefined;
  const edit = before && editBetween(before.source, now);
  last = { opening, source: now, time, edit };
  untracked(() => {
    if (!before) return void (finished.value = undefined);
    const goesOn = time - before.time < PAUSE_MS || isOnOneLine(before.source, before.edit, edit);
    const isAsSound = !hasErrors.value && problems.value.length <= (finished.value?.problems ?? 0);
    if (good.value && (!finished.value || (!goesOn && isAsSound))) {
      finished.value = { source: good.value.source, problems: problems.value.length };
    }
  });
});
