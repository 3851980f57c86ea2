// What the panel under the results is about: a query and its derivation, or a guess and its entry.

import { batch, signal } from "@preact/signals";
import { engines } from "../engine/engine";
import type { Reading } from "../engine/replies";
import { remembered } from "../work/remembered";
import { good } from "./compiled";
import { follow } from "./follow";

const FIRST_STEPS = 60;
export const MOST_STEPS = 2000;

/** What is typed in the box. */
export const typed = remembered("typed", "");
export const query = remembered("query", "");
export const steps = signal(FIRST_STEPS);
export const guessed = remembered<Reading | null>("guess", null);

/** The empty text asks nothing. */
export function ask(text: string): void {
  batch(() => {
    query.value = text.trim();
    typed.value = text;
    steps.value = FIRST_STEPS;
    guessed.value = null;
  });
}

/** A guess has no node to ask, so its entry is shown instead. */
export function askOf(reading: Reading): void {
  batch(() => {
    ask(reading.model === null ? reading.query : "");
    if (reading.model !== null) guessed.value = reading;
  });
}

export const derivation = follow((signal) => {
  if (!good.value || !query.value) return undefined;
  const { source } = good.value;
  const explained = engines.tables.ask(signal, "explain", source, query.value, steps.value);
  // It stays on show while the next version is explained, so it must know its own.
  return explained.then((it) => ({ ...it, source }));
});

export const guess = follow((signal) => {
  if (!good.value || !guessed.value?.model) return undefined;
  const { lemma, model } = guessed.value;
  return engines.tables.ask(signal, "guess", good.value.source, lemma, model);
});
