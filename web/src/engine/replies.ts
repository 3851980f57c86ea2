// What the WebAssembly module answers. `wasm/src` writes these.

/** Why something cannot be done, in words for the user. Backticks mark code. */
export interface Failure {
  message: string;
  help?: string | null;
}

/** In UTF-16 units. */
export interface Range {
  from: number;
  to: number;
}

export interface Place {
  file: string;
  line: number;
  /** A workbook has none. */
  range: Range | null;
}

export interface Fix {
  title: string;
  file: string;
  range: Range;
  text: string;
}

export interface Diagnostic {
  isError: boolean;
  message: string;
  labels: { place: Place; text: string }[];
  help: string[];
  fixes: Fix[];
}

export interface Report {
  diagnostics: Diagnostic[];
  /** Those that were read or looked for. */
  files: string[];
}

export interface Words {
  words: string[];
  showsNoPaths: boolean;
}

export interface Heading {
  text: string;
  span: number;
}

export interface Cell {
  text: string;
  isGap: boolean;
  /** A gap has none if its path is not shown. */
  query?: string;
  isChanged?: boolean;
  was?: string | null;
}

export interface Table {
  caption: string;
  rowLevels: number;
  header: Heading[][];
  rows: { headings: Heading[]; cells: Cell[] }[];
}

export interface Form {
  path: string[];
  text: string;
}

export interface Paradigm {
  node: string;
  tables: Table[];
  /** The forms that the last change took away. */
  lost: Form[];
  failure?: string;
  /** The one that failed, or else the first. */
  query: string | null;
  /** Whether any words after it were left out. */
  endsPage: boolean;
}

export interface Changes {
  forms: number;
  /** How many of those are gone. */
  lost: number;
  words: string[];
  list: { query: string; was: string | null; now: string | null }[];
}

export interface TableFile {
  text: string;
  /** Why words or forms are left out. */
  failures: string[];
}

export interface Picture {
  svg: string;
  /** The nodes that each box stands for, by its `data-node`. */
  boxes: string[][];
}

export interface Sentence {
  text: string;
  place: Place | null;
}

export interface Step {
  query: string;
  value: string | null;
  depth: number;
  isBranch: boolean;
  pushesContext: boolean;
  inPath: boolean;
  /** In KATR, its sentence had no value, and the next was tried. */
  gaveWay: boolean;
  rule: "sentence" | "library" | "repeats" | "nothing";
  sentence?: Sentence;
  matched?: string | null;
  extension?: string;
}

/** What a rule of sandhi made of the value. */
export interface Rewrite {
  rule: Sentence;
  value: string;
}

export interface Derivation {
  query: string;
  value: string | null;
  hasFailed: boolean;
  /** Why it has no value. */
  reason: string | null;
  /** A query like it that has one. */
  meant: string | null;
  nearest: Sentence[];
  advice: Diagnostic | null;
  steps: Step[];
  rewrites: Rewrite[];
  folded: { at: number; count: number } | null;
}

export interface Check {
  goalWarnings: Diagnostic[];
  lints: Diagnostic[];
  /** The first form of the tables that fails, among those that the theory does not show. */
  tableFailure: string | null;
}

export interface Goals {
  all: number;
  failed: number;
  /** Whether so many ended in errors that the rest were not tried. */
  isCut: boolean;
}

export interface Coverage {
  sentences: number;
  unused: number;
  listed: Sentence[];
}

export interface Reading {
  query: string;
  lemma: string;
  features: string[];
  /** As the lexicon spells it. */
  form: string;
  /** For a guess, the word that it is made after. */
  model: string | null;
}

export interface Guess {
  lemma: string;
  node: string;
  model: string;
  /** A word that has this lemma already. */
  known: string | null;
  entry: string;
  forms: Form[];
}

export interface TextWord {
  text: string;
  /** What stands between it and the word before. */
  gap: string;
  match: "exact" | "loose" | "guess" | "unknown" | "number";
  readings: Reading[];
}

export interface AnalysedText {
  words: TextWord[];
  /** What follows the last word. */
  rest: string;
  isCut: boolean;
  /** A shown query that failed, so that its form cannot be found. */
  failure: string | null;
}

export interface Completions {
  /** The columns of the word that has been begun. */
  range: Range;
  texts: string[];
}

export type Decoded = { text: string; isDoubtful: boolean } | { whyNoText: string };
