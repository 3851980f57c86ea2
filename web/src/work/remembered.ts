// What is chosen on the page without being part of the theory, such as the view.

import { effect, signal, type Signal } from "@preact/signals";
import { openings, project } from "./keeping";
import { readSession, writeSession } from "./session";

interface Choices {
  /** Of the project that was open. */
  id: string;
  values: Record<string, unknown>;
}

const KEY = "datrc-playground-choices";
const earlier = readSession<Choices>(KEY);
const all = new Map<string, Signal<unknown>>();

/** It outlives a reload, and is `initial` again whenever another theory opens. */
export function remembered<Value>(name: string, initial: Value): Signal<Value> {
  const choice = signal(initial);
  all.set(name, choice);
  effect(() => {
    const kept = openings.value === 1 && earlier?.id === project.peek().id && earlier.values;
    choice.value = kept && name in kept ? (kept[name] as Value) : initial;
  });
  return choice;
}

function leave(): void {
  const values = Object.fromEntries([...all].map(([name, choice]) => [name, choice.peek()]));
  writeSession<Choices>(KEY, { id: project.peek().id, values });
}

addEventListener("pagehide", leave);
document.addEventListener("visibilitychange", leave);
