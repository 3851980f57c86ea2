// Compiling the open project after each change.

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { asFailure, engines } from "../engine/engine";
import type { Report, Words } from "../engine/replies";
import type { Source } from "../engine/source";
import { source } from "../work/files";
import { openings } from "../work/keeping";
import { pause } from "./follow";

export interface Good extends Words {
  source: Source;
  /** What its changes are marked against. */
  before: Source;
}

/** Keystrokes closer together than this are one change. */
const CHANGE_MS = 2500;

/** What the compiler last said. */
export const report = signal<Report & { source: Source }>();
/** The last version without errors, which every view shows. */
export const good = signal<Good>();
export const hasErrors = computed(
  () => report.value?.diagnostics.some((it) => it.isError) ?? false,
);

let before: Source | undefined;
let [lastOpening, lastEdit] = [0, 0];

effect(() => {
  const [now, opening, wanted] = [source.value, openings.value, new AbortController()];
  untracked(() => {
    if (opening !== lastOpening) report.value = good.value = before = undefined;
    else if (performance.now() - lastEdit > CHANGE_MS && !hasErrors.value) {
      before = good.value?.source;
    }
  });
  [lastOpening, lastEdit] = [opening, performance.now()];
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
    if (words) good.value = { ...words, source, before: (before ??= source) };
  });
}

function asReport(thrown: unknown): Report & { words?: Words } {
  const { message, help } = asFailure(thrown);
  const error = { isError: true, message, help: help ? [help] : [], labels: [], fixes: [] };
  return { diagnostics: [error], files: [] };
}
