// A worker's life: it is given the module, and then answers one request at a time.

import start from "../../package/module/datr.js";
import { methods, type Methods } from "./methods";
import type { Failure } from "./replies";

export type Message = { module: WebAssembly.Module } | { method: keyof Methods; args: unknown[] };
export type Outcome = { value: unknown } | { failure: Failure } | { crash: string };

let started: Promise<unknown> | undefined;

async function answer(method: keyof Methods, args: unknown[]): Promise<Outcome> {
  try {
    await started;
    return { value: (methods[method] as (...args: unknown[]) => unknown)(...args) };
  } catch (thrown) {
    if (typeof thrown === "string") return { failure: JSON.parse(thrown) as Failure };
    return { crash: String(thrown) };
  }
}

addEventListener("message", ({ data }: MessageEvent<Message>) => {
  if ("module" in data) started = start({ module_or_path: data.module });
  else void answer(data.method, data.args).then((outcome) => postMessage(outcome));
});
