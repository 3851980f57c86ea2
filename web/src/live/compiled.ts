// Compiling the open project after each change.

import { batch, computed, effect, signal } from "@preact/signals";
import { asFailure, engines } from "../engine/engine";
import type { Report, Words } from "../engine/replies";
import type { Source } from "../engine/source";
import { fileNamed, source } from "../work/files";
import { openings } from "../work/keeping";
import { pause } from "./follow";

export interface Good extends Words {
  source: Source;
}

/** What the compiler last said. */
export const report = signal<Report & { source: Source }>();
/** The last version without errors, which every view shows. */
export const good = signal<Good>();
export const hasErrors = computed(
  () => report.value?.diagnostics.some((it) => it.isError) ?? false,
);

/** The files that the theory looked for in vain, and those that it has but does not get to. */
export const missingFiles = computed(
  () => report.value?.files.filter((it) => !fileNamed(it)) ?? [],
);
export const unloadedFiles = computed(() => {
  const said = report.value?.files.length ? report.value : undefined;
  const names = said?.source.files.slice(1).map(({ name }) => name) ?? [];
  return names.filter((name) => !said?.files.includes(name));
});

let lastOpening = 0;

effect(() => {
  const [now, opening, wanted] = [source.value, openings.value, new AbortController()];
  if (opening !== lastOpening) report.value = good.value = undefined;
  lastOpening = opening;
  if (now.files.length > 0) void compile(now, wanted.signal);
  return () => wanted.abort();
});

async function compile(source: Source, signal: AbortSignal): Promise<void> {
  const { words, ...said } = await engines.tables.ask(signal, "compile", source).catch(asReport);
  // Half a sentence is no mistake while it is being typed.
  if (!words && good.peek()) await pause();
  if (signal.aborted) return;
  batch(() => {
    report.value = { ...said, source };
    if (words) good.value = { ...words, source };
  });
}

function asReport(thrown: unknown): Report & { words?: Words } {
  const { message, help } = asFailure(thrown);
  const error = { isError: true, message, help: help ? [help] : [], labels: [], fixes: [] };
  return { diagnostics: [error], files: [] };
}
