// What is on show.

import { effect, signal } from "@preact/signals";
import { openings } from "../work/keeping";

export type View = "tables" | "text" | "hierarchy" | "check";

export const view = signal<View>("tables");
/** A narrow screen has room for only one side. */
export const side = signal<"theory" | "results">("theory");

effect(() => {
  void openings.value;
  view.value = "tables";
});
