// Which words have their tables on show, and those tables.

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { engines } from "../engine/engine";
import { layout, openings } from "../work/keeping";
import { remembered } from "../work/remembered";
import { baseline } from "./baseline";
import { good } from "./compiled";
import { follow, pause } from "./follow";

/** A keystroke costs only this many paradigms, however large the lexicon. */
export const PAGE = 12;

export const search = remembered("search", "");
/** Where the page starts among the words that are found. */
export const wantedStart = remembered("page", 0);
/** The node that the editor's cursor is in. */
export const nodeAtCursor = signal<string>();
/** The word to scroll to. It is a new object for each time. */
export const revealed = signal<{ node: string }>();

const loosely = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Those that start with what is sought come first. */
export const found = computed(() => {
  const [words, sought] = [good.value?.words ?? [], loosely(search.value.trim())];
  if (!sought) return words;
  const rank = (name: string) => (name === sought ? 0 : name.startsWith(sought) ? 1 : 2);
  return words
    .map((word) => ({ word, name: loosely(word) }))
    .filter(({ name }) => name.includes(sought))
    .sort((one, other) => rank(one.name) - rank(other.name))
    .map(({ word }) => word);
});

export const start = computed(() =>
  wantedStart.value < found.value.length ? wantedStart.value : 0,
);
export const page = computed(() => found.value.slice(start.value, start.value + PAGE));

export const paradigms = follow((signal) => {
  const [source, before] = [good.value?.source, baseline.value];
  if (!source || !before || page.value.length === 0) return undefined;
  return engines.tables.ask(signal, "tables", source, before, page.value, layout.value);
});

/** The page, as far as there was room and time for. */
export const onShow = computed(() => {
  const last = paradigms.value.answer?.at(-1);
  const end = last?.endsPage ? page.value.indexOf(last.node) + 1 : 0;
  return end > 0 ? page.value.slice(0, end) : page.value;
});

/** What the last change did to all the words, on show or not. */
export const changes = follow((signal) => {
  const [source, before, wanted] = [good.value?.source, baseline.value, layout.value];
  if (!source || !before || source === before) return undefined;
  return pause().then(() => engines.checks.ask(signal, "changes", source, before, wanted, 0));
});

export function reveal(node: string): void {
  if (!good.value?.words.includes(node)) return;
  batch(() => {
    if (!found.value.includes(node)) search.value = "";
    if (!onShow.value.includes(node)) wantedStart.value = found.value.indexOf(node);
    revealed.value = { node };
  });
}

effect(() => {
  void openings.value;
  nodeAtCursor.value = revealed.value = undefined;
});

effect(() => {
  const node = good.value && nodeAtCursor.value;
  if (node) untracked(() => reveal(node));
});

// A page that turns out shorter must not lose the word that it was to show.
effect(() => {
  const [node = "", shown] = [revealed.value?.node, onShow.value];
  if (page.peek().includes(node) && !shown.includes(node)) untracked(() => reveal(node));
});
