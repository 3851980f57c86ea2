// What the WebAssembly module is told about tables of forms, and what it answers.

import type { Failure, Form, Range } from "./replies";
import type { SourceFile } from "./source";

/** As `--columns` names them. */
export type Role = "lemma" | "cell" | "form" | "features" | "fact" | "id" | "-";

export interface SheetRoles {
  hasHeader: boolean;
  /** By the number of the column. */
  roles: Record<number, Role>;
}

export interface Tables {
  files: readonly SourceFile[];
  /** What the user has said of some sheets, by their names. The others are recognised. */
  settled: ReadonlyMap<string, SheetRoles>;
}

export interface Column {
  number: number;
  heading: string;
  role: Role;
}

export interface TableWord {
  lemma: string;
  id: string | null;
  facts: Form[];
  forms: Form[];
  moreForms: number;
}

export interface Sheet {
  name: string;
  /** Whether it has a row for each word, and not one for each form. */
  isWide: boolean;
  hasHeader: boolean;
  columns: Column[];
  /** The first few. */
  rows: string[][];
  /** An example. */
  word: TableWord | null;
  /** With one, all else is only the best guess. */
  refusal: Failure | null;
}

export interface Survey {
  sheets: Sheet[];
  warnings: Failure[];
  /** A row that cannot be read. */
  failure: Failure | null;
}

export interface Predicted {
  forms: number;
  csv: string;
}

export interface Imported {
  source: string;
  forms: number;
  words: number;
  classes: number;
  exceptions: number;
  predicted: Predicted;
  warnings: string[];
}

export interface FileUpdate {
  name: string;
  edits: (Range & { insert: string })[];
  /** As `--dry-run` prints it. */
  diff: string;
}

export interface Updated {
  summary: string;
  /** A line for each. */
  changes: string[];
  /** There are none if the theory is up to date. */
  files: FileUpdate[];
  predicted: Predicted;
  warnings: string[];
}
