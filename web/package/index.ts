// The public face of the package. What is exported here keeps working in every later release.

import start, { Lexicon as Inner } from "./module/datr.js";

/** A query and its value. */
export interface Theorem {
  node: string;
  path: string[];
  value: string[];
}

/** A compiled lexicon. Its memory is given back when it is garbage-collected. */
export interface Lexicon {
  /**
   * The atoms of the value of a query such as `Walk:<mor past>`, or `undefined` if it has none.
   * @throws {DatrError} if the query is malformed, or its evaluation fails.
   */
  query(text: string): string[] | undefined;
  /** The same for a node and the atoms of a path, in which no character is special. */
  query(node: string, path: readonly string[]): string[] | undefined;
  /**
   * The shown theorems whose atoms, joined, spell `form`.
   * @throws {DatrError} if a shown query fails.
   */
  analyze(form: string): Theorem[];
  /** The names of all nodes, hidden ones too. */
  nodes(): string[];
}

/** Why a lexicon did not load, or a query failed. */
export class DatrError extends Error {
  override readonly name = "DatrError";
  /**
   * `Load`, `Malformed`, `Cycle`, `StepLimit`, `DepthLimit`, `MemoryLimit`, `SizeLimit` or
   * `SideEffect`. Later releases may add others.
   */
  readonly kind: string;

  constructor(kind: string, message: string) {
    super(message);
    this.kind = kind;
  }
}

/** Reached without an import, which a bundler would try to follow. */
declare const process:
  | { getBuiltinModule?(name: "fs"): { readFileSync(url: URL): Uint8Array<ArrayBuffer> } }
  | undefined;

async function moduleBytes(): Promise<BufferSource> {
  const url = new URL("./module/datr_bg.wasm", import.meta.url);
  const fs = typeof process === "object" ? process.getBuiltinModule?.("fs") : undefined;
  if (fs && url.protocol === "file:") return fs.readFileSync(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot fetch ${url.href}: status ${response.status}`);
  return response.arrayBuffer();
}

let started: Promise<unknown> | undefined;

function guarded<T>(call: () => T): T {
  try {
    return call();
  } catch (thrown) {
    if (typeof thrown !== "string") throw thrown;
    const { kind, message } = JSON.parse(thrown) as DatrError;
    throw new DatrError(kind, message);
  }
}

/** The module would read anything else as memory that is not its to read. */
function text(value: unknown): string {
  if (typeof value !== "string") throw new TypeError(`expected a string, not ${typeof value}`);
  return value;
}

function atoms(path: unknown): string[] {
  if (!Array.isArray(path)) throw new TypeError("a path is an array of atoms");
  return Array.from(path, text);
}

/**
 * Loads the bytes of a `.dbc` file, which need not be trusted.
 * @throws {DatrError} if they are no lexicon, are damaged, or need a later release.
 */
export async function load(bytes: Uint8Array | ArrayBuffer): Promise<Lexicon> {
  if (typeof bytes.byteLength !== "number")
    throw new TypeError("expected the bytes of a .dbc file");
  const view = ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes);
  started ??= moduleBytes().then((module) => start({ module_or_path: module }));
  started.catch(() => (started = undefined));
  await started;
  const inner = guarded(() => new Inner(view));
  return {
    query: (first: string, path?: readonly string[]) =>
      guarded(() =>
        path === undefined ? inner.query(text(first)) : inner.queryPath(text(first), atoms(path)),
      ),
    analyze: (form) => JSON.parse(guarded(() => inner.analyze(text(form)))) as Theorem[],
    nodes: () => inner.nodes(),
  };
}
