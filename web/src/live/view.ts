// What is on show.

import { remembered } from "../work/remembered";

export type View = "tables" | "text" | "hierarchy" | "check";

export const view = remembered<View>("view", "tables");
/** A narrow screen has room for only one side. */
export const side = remembered<"theory" | "results">("side", "theory");
