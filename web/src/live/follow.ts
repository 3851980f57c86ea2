// Keeping an answer from a worker up to date.

import { effect, signal, type ReadonlySignal } from "@preact/signals";
import { asFailure } from "../engine/engine";
import type { Failure } from "../engine/replies";

export interface Followed<T> {
  /** The latest answer, which stays while the next is made. */
  answer?: T;
  failure?: Failure;
  isBusy: boolean;
}

/** Asks again whenever a signal changes that `request` read before it first waited. */
export function follow<T>(
  request: (signal: AbortSignal) => Promise<T> | undefined,
): ReadonlySignal<Followed<T>> {
  const followed = signal<Followed<T>>({ isBusy: false });
  effect(() => {
    const wanted = new AbortController();
    const pending = request(wanted.signal);
    followed.value = pending ? { ...followed.peek(), isBusy: true } : { isBusy: false };
    const settle = (outcome: Partial<Followed<T>>) => {
      if (!wanted.signal.aborted) followed.value = { ...outcome, isBusy: false };
    };
    pending?.then(
      (answer) => settle({ answer }),
      (thrown: unknown) => settle({ failure: asFailure(thrown) }),
    );
    return () => wanted.abort();
  });
  return followed;
}

/** How long typing must stop before slow work starts, or an error is pointed out. */
const PAUSE_MS = 350;

export function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
}
