// The checks, which run whenever typing stops, and all that is wrong with the theory.

import { computed } from "@preact/signals";
import { engines } from "../engine/engine";
import type { Diagnostic } from "../engine/replies";
import type { Source } from "../engine/source";
import { source } from "../work/files";
import { layout, project } from "../work/keeping";
import { good, report } from "./compiled";
import { follow, pause } from "./follow";

export interface Problem {
  diagnostic: Diagnostic;
  /** The version that it was found in. */
  source: Source;
  isOfGoal: boolean;
}

export const goalsAsWords = computed(() => project.value.goalsAsWords);

export const checked = follow((signal) => {
  if (!good.value) return undefined;
  const [{ source }, asWords, wanted] = [good.value, goalsAsWords.value, layout.value];
  return pause().then(async () => {
    const check = await engines.checks.ask(signal, "check", source, asWords, wanted);
    return check && { ...check, source };
  });
});

const keyOf = ({ message, labels }: Diagnostic) => JSON.stringify([message, labels[0]?.place]);

/** What the command would print and the editor server would list, errors first. */
export const problems = computed((): Problem[] => {
  const [said, check] = [report.value, checked.value.answer];
  if (!said) return [];
  const from = (source: Source, diagnostics: Diagnostic[], isOfGoal = false) =>
    diagnostics.map((diagnostic) => ({ diagnostic, source, isOfGoal }));
  const all = from(said.source, said.diagnostics);
  // Those of an older version stay while the next are made, so that they do not flicker.
  if (check && good.value?.source === said.source) {
    const lints = new Set(check.lints.map(keyOf));
    const ofGoals = check.goalWarnings.filter((it) => !lints.has(keyOf(it)));
    all.push(...from(check.source, ofGoals, true), ...from(check.source, check.lints));
  }
  return all.sort(
    (one, other) => Number(other.diagnostic.isError) - Number(one.diagnostic.isError),
  );
});

/** Those problems, and what else stands in the way of a tick. */
export const troubles = computed(() => {
  const { answer, failure } = checked.value;
  return problems.value.length + ((failure ?? answer?.tableFailure) ? 1 : 0);
});

/** Whether `problems` may yet change, though the user does nothing more. */
export const isChecking = computed(
  () =>
    report.value?.source !== source.value ||
    (good.value?.source === source.value && checked.value.isBusy),
);

/** Only for the very text that is in the editor, once every check of it has ended well. */
export const isSound = computed(
  () => !isChecking.value && checked.value.answer?.source === source.value && troubles.value === 0,
);
