// The checks, which run whenever typing stops.

import { computed } from "@preact/signals";
import { engines } from "../engine/engine";
import type { Diagnostic, FailedGoal } from "../engine/replies";
import { project } from "../work/keeping";
import { good, report } from "./compiled";
import { follow, pause } from "./follow";
import { view } from "./view";

export const goalsAsWords = computed(() => project.value.goalsAsWords);

export const checked = follow((signal) => {
  if (!good.value) return undefined;
  const [{ source }, asWords] = [good.value, goalsAsWords.value];
  return pause().then(async () => {
    const check = await engines.checks.ask(signal, "check", source, asWords);
    return check && { ...check, source, goalFindings: check.failed.map(asDiagnostic) };
  });
});

export const coverage = follow((signal) => {
  if (!good.value || view.value !== "check") return undefined;
  const { source } = good.value;
  return pause().then(async () => {
    const coverage = await engines.checks.ask(signal, "coverage", source);
    return coverage && { ...coverage, source };
  });
});

function asDiagnostic({
  place,
  query,
  expected,
  actual,
  differsInSpacing,
}: FailedGoal): Diagnostic {
  const spacing = "only the spaces differ: respace the goal, or compare goals as whole words";
  return {
    isError: false,
    message: `the goal for \`${query}\` fails`,
    labels: [{ place, text: `expected ${expected}, but got ${actual}` }],
    help: differsInSpacing ? [spacing] : [],
    fixes: [],
  };
}

/** All that there is to underline, with the version that it was found in. */
export const findings = computed(() => {
  const [said, check] = [report.value, checked.value.answer];
  if (!said) return [];
  // Those of an older version stay while the next are made, so that they do not flicker.
  const more = check && good.value?.source === said.source ? check : undefined;
  return [
    ...said.diagnostics.map((diagnostic) => ({ diagnostic, source: said.source })),
    ...(more
      ? [...more.lints, ...more.goalFindings].map((it) => ({ diagnostic: it, source: more.source }))
      : []),
  ];
});
