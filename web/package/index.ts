// The public face of the package. What is exported here keeps working in every later release.

import start, { Analyzer as InnerAnalyzer, Lexicon as Inner } from "./module/datr.js";

/** A query and its value. */
export interface Theorem {
  node: string;
  path: string[];
  value: string[];
}

/** A form of one node, within a reading. */
export interface Part {
  /** As the lexicon spells it: `café`, where the text had `CAFE`. */
  form: string;
  node: string;
  path: string[];
  lemma: string;
}

/** One way to understand a word. */
export interface Reading {
  /** For a guess, a name that the lexicon does not use. */
  node: string;
  path: string[];
  lemma: string;
  /** The path without the atoms that are stripped. */
  features: string[];
  match: "exact" | "loose" | "guess";
  /** How likely it is beside the word's other readings. Their weights add up to 1. */
  weight: number;
  /** The forms that make the word, from left to right. A form of one node is one part. */
  parts: Part[];
}

/** A word of running text: `text.slice(start, end)`, on a line that is counted from 1. */
export interface Word {
  form: string;
  readings: Reading[];
  line: number;
  start: number;
  end: number;
}

export interface AnalyzerOptions {
  /** Try a form with no exact reading without regard to case, and then to accents. */
  loose?: boolean;
  /** Give a word that is still unknown its likeliest readings. */
  guess?: boolean;
  /** In running text, also list the signs that the lexicon does not know. */
  punctuation?: boolean;
  /** The path whose value is the lemma, in place of the theory's `% datrc: lemma`. */
  lemma?: readonly string[];
  /** Leading atoms that are no features, in place of the theory's `% datrc: strip`. */
  strip?: readonly string[];
}

/** Finds the readings of words. Making one takes a pass over the lexicon, so keep it. */
export interface Analyzer {
  /** The readings of one form. An unknown one has none. */
  analyze(form: string): Reading[];
  /** The words of running text, which are always matched loosely. */
  analyzeText(text: string): Word[];
  /** The messages of the first shown queries that were left out because they failed. */
  readonly failures: readonly string[];
}

/** An entry for a new word, and what the theory would make of it. */
export interface Guess {
  lemma: string;
  /** The name of the new node, which the theory does not use. */
  node: string;
  /** The word that the entry is made after. */
  model: string;
  /** A word that has this lemma already. */
  known: string | null;
  /** DATR to add to the theory. */
  entry: string;
  forms: { path: string[]; text: string }[];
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
  /**
   * For lemmas and features, loose matching, running text and guessed readings.
   * @throws {DatrError} if the lexicon shows too much, or cannot guess though asked to.
   */
  analyzer(options?: AnalyzerOptions): Analyzer;
  /**
   * The likeliest entry for a new word. `like` names a word or a class to take as the model.
   * @throws {DatrError} if there is no model, or none fits.
   */
  guess(lemma: string, options?: { like?: string }): Guess;
  /** The names of all nodes, hidden ones too. */
  nodes(): string[];
}

export interface LoadOptions {
  /**
   * The package's own `datr/datr.wasm`, as its address or its bytes, for a bundler that does not
   * copy it by itself. The first `load` that succeeds settles it.
   */
  wasm?: string | Address | Uint8Array | ArrayBuffer;
}

/** A `URL`, for programs whose types have none. */
interface Address {
  readonly href: string;
}

/** Why a lexicon did not load, or a query failed. */
export class DatrError extends Error {
  override readonly name = "DatrError";
  /**
   * `Load`, `Malformed`, `Cycle`, `StepLimit`, `DepthLimit`, `MemoryLimit`, `SizeLimit`,
   * `SideEffect`, `NoModel`, `NoGuess` or `UnknownNode`. Later releases may add others.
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

async function moduleBytes({ wasm }: LoadOptions): Promise<BufferSource> {
  const url = wasm ?? new URL("./module/datr_bg.wasm", import.meta.url);
  if (typeof url !== "string" && !(url instanceof URL)) return url as BufferSource;
  const fs = typeof process === "object" ? process.getBuiltinModule?.("fs") : undefined;
  if (fs && String(url).startsWith("file:")) return fs.readFileSync(new URL(url));
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot fetch ${String(url)}: status ${response.status}`);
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

function parsed<T>(call: () => string): T {
  return JSON.parse(guarded(call)) as T;
}

function optional<T>(value: unknown, check: (value: unknown) => T): T | undefined {
  return value === undefined ? undefined : check(value);
}

function analyzer(lexicon: Inner, options: AnalyzerOptions): Analyzer {
  const { loose = false, guess = false, punctuation = false } = options;
  const [lemma, strip] = [optional(options.lemma, atoms), optional(options.strip, atoms)];
  const inner = guarded(() => new InnerAnalyzer(lexicon, loose, guess, punctuation, lemma, strip));
  return {
    analyze: (form) => parsed(() => inner.analyze(text(form))),
    analyzeText: (running) => parsed(() => inner.analyzeText(text(running))),
    failures: inner.failures(),
  };
}

/**
 * Loads the bytes of a `.dbc` file, which need not be trusted.
 * @throws {DatrError} if they are no lexicon, are damaged, or need a later release.
 */
export async function load(
  bytes: Uint8Array | ArrayBuffer,
  options: LoadOptions = {},
): Promise<Lexicon> {
  if (typeof bytes.byteLength !== "number")
    throw new TypeError("expected the bytes of a .dbc file");
  const view = ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes);
  started ??= moduleBytes(options).then((module) => start({ module_or_path: module }));
  started.catch(() => (started = undefined));
  await started;
  const inner = guarded(() => new Inner(view));
  return {
    query: (first: string, path?: readonly string[]) =>
      guarded(() =>
        path === undefined ? inner.query(text(first)) : inner.queryPath(text(first), atoms(path)),
      ),
    analyze: (form) => parsed(() => inner.analyze(text(form))),
    analyzer: (options = {}) => analyzer(inner, options),
    guess: (lemma, { like } = {}) => parsed(() => inner.guess(text(lemma), optional(like, text))),
    nodes: () => inner.nodes(),
  };
}
