// A remark to the user about something that has just happened.

import { signal } from "@preact/signals";
import { asFailure } from "../engine/engine";
import type { Failure } from "../engine/replies";

const NOTICE_MS = 8000;

/** A button in the remark. */
export interface Offer {
  label: string;
  action: () => unknown;
}

export const notice = signal<Failure & { offer?: Offer }>();

/** It goes by itself, unless it has an offer. */
export function tell(message: string, offer?: Offer): void {
  const said = (notice.value = { message, offer });
  if (!offer) setTimeout(withdraw, NOTICE_MS, said);
}

/** Takes a remark away, but not one that has come since. */
export function withdraw(said?: Failure): void {
  if (notice.value === said) notice.value = undefined;
}

export function warn({ message, help }: Failure): void {
  notice.value = { message, help };
}

/** What an action throws, the user is told. */
export function attempt(action: () => unknown): void {
  (async () => await action())().catch((thrown: unknown) => warn(asFailure(thrown)));
}

/** Such as "1 form" and "1,372 forms". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? singular : plural}`;
}

/** The first few names, as code. */
export function listed(names: readonly string[]): string {
  const first = names.slice(0, 3).map((name) => `\`${name}\``);
  return first.join(", ") + (names.length > 3 ? ` and ${names.length - 3} more` : "");
}
