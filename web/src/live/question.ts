// The query in the box, and its derivation.

import { batch, effect, signal } from "@preact/signals";
import { engines } from "../engine/engine";
import { openings } from "../work/keeping";
import { good } from "./compiled";
import { follow } from "./follow";

const FIRST_STEPS = 60;
export const MOST_STEPS = 2000;

/** What is typed in the box. */
export const typed = signal("");
export const query = signal("");
export const steps = signal(FIRST_STEPS);

/** The empty text asks nothing. */
export function ask(text: string): void {
  batch(() => {
    query.value = text.trim();
    typed.value = text;
    steps.value = FIRST_STEPS;
  });
}

effect(() => {
  void openings.value;
  ask("");
});

export const derivation = follow((signal) => {
  if (!good.value || !query.value) return undefined;
  return engines.tables.ask(signal, "explain", good.value.source, query.value, steps.value);
});
