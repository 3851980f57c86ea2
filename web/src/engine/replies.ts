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
  range?: Range | null;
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

export interface Paradigm {
  node: string;
  tables: Table[];
  failure?: string;
  /** The one that failed, or else the first. */
  query: string | null;
  /** Whether any words after it were left out. */
  endsPage: boolean;
}

export interface Changes {
  forms: number;
  words: string[];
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
  nearest: Sentence[];
  advice: Diagnostic | null;
  steps: Step[];
  rewrites: Rewrite[];
  folded: { at: number; count: number } | null;
}

export interface FailedGoal {
  place: Place;
  query: string;
  expected: string;
  actual: string;
  differsInSpacing: boolean;
}

export interface Check {
  lints: Diagnostic[];
  goals: number;
  failed: FailedGoal[];
  moreFailed: boolean;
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
}

export interface TextWord {
  text: string;
  /** What stands between it and the word before. */
  gap: string;
  match: "exact" | "loose" | "guess" | "unknown";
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

export interface Imported {
  source: string;
  forms: number;
  words: number;
  classes: number;
  exceptions: number;
  warnings: Failure[];
}
