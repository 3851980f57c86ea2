// Fetching the compiler, for as long as that takes.

import { signal } from "@preact/signals";
import moduleUrl from "../../package/module/datr_bg.wasm?url";

const [FIRST_WAIT_MS, LONGEST_WAIT_MS] = [500, 10_000];

/** Why it has not come yet. */
export const fetchTrouble = signal<string>();

async function fetchUntilDone(): Promise<WebAssembly.Module> {
  for (let wait = FIRST_WAIT_MS; ; wait = Math.min(2 * wait, LONGEST_WAIT_MS)) {
    try {
      const response = await fetch(moduleUrl);
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      // Not streamed, because that needs a server that knows the type of `.wasm` files.
      const compiled = await WebAssembly.compile(await response.arrayBuffer());
      fetchTrouble.value = undefined;
      return compiled;
    } catch (thrown) {
      fetchTrouble.value = thrown instanceof Error ? thrown.message : String(thrown);
      await new Promise((resolve) => setTimeout(resolve, wait));
    }
  }
}

export const module = fetchUntilDone();
