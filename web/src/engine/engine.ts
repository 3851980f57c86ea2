// The page's side of a worker. Nothing that a theory does can hold up the page.

import type { Methods } from "./methods";
import { module } from "./module";
import type { Failure } from "./replies";
import type { Message, Outcome } from "./worker";
// Inline, so that replacing a worker needs no server.
import DatrWorker from "./worker?worker&inline";

/** An unwanted request may run this long, since a new worker must compile everything again. */
const PATIENCE_MS = 700;

export class Refusal extends Error implements Failure {
  readonly help?: string | null;

  constructor({ message, help }: Failure) {
    super(message);
    this.help = help;
  }
}

export function asFailure(thrown: unknown): Failure {
  if (thrown instanceof Refusal) return { message: thrown.message, help: thrown.help };
  return { message: thrown instanceof Error ? thrown.message : String(thrown) };
}

class Engine {
  #worker?: Worker;
  #queue: Promise<unknown> = Promise.resolve();

  /** Requests run in order. One that is aborted is dropped, or stopped if it runs on. */
  ask<Method extends keyof Methods>(
    signal: AbortSignal | undefined,
    method: Method,
    ...args: Parameters<Methods[Method]>
  ): Promise<ReturnType<Methods[Method]>> {
    const answer = this.#queue.then(() => this.#run({ method, args }, signal));
    this.#queue = answer.catch(() => undefined);
    return answer as Promise<ReturnType<Methods[Method]>>;
  }

  async #run(request: Message, signal?: AbortSignal): Promise<unknown> {
    const worker = (this.#worker ??= await startWorker());
    signal?.throwIfAborted();
    const deadline = performance.now() + PATIENCE_MS;
    const done = new AbortController();
    let timer: number | undefined;
    const outcome = await new Promise<Outcome>((resolve) => {
      worker.onmessage = ({ data }: MessageEvent<Outcome>) => resolve(data);
      worker.onerror = ({ message }) => resolve({ crash: message });
      const giveUp = () => {
        timer = setTimeout(resolve, deadline - performance.now(), { crash: "no longer wanted" });
      };
      signal?.addEventListener("abort", giveUp, { signal: done.signal });
      worker.postMessage(request);
    });
    done.abort();
    clearTimeout(timer);
    if ("crash" in outcome) {
      worker.terminate();
      this.#worker = undefined;
    }
    signal?.throwIfAborted();
    if ("value" in outcome) return outcome.value;
    if ("failure" in outcome) throw new Refusal(outcome.failure);
    throw new Refusal({
      message: `the compiler stopped (${outcome.crash})`,
      help: "the theory may be too large for a browser; your text is unharmed",
    });
  }
}

async function startWorker(): Promise<Worker> {
  const message: Message = { module: await module };
  const worker = new DatrWorker();
  worker.postMessage(message);
  return worker;
}

/** Apart, so that what is slow never delays what follows each keystroke. */
export const engines = {
  tables: new Engine(),
  colours: new Engine(),
  checks: new Engine(),
  files: new Engine(),
};
