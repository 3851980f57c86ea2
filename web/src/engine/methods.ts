// What a worker can be asked. Each request carries its source, so a new worker can take over at any time.

import * as wasm from "../../package/module/datr.js";
import type { Imported, Survey, Tables, Updated } from "./imports";
import type * as Reply from "./replies";
import { bytesOf, isLexiconName, type Source, type SourceFile } from "./source";

/** The options of `datrc table`. */
export interface Layout {
  paths: string;
  columns: string;
  join: string;
}

export type TableFormat = "csv" | "html" | "latex" | "markdown";

/** The present theory, the one that it is compared with, and one on its way out. */
const THEORIES_KEPT = 3;
/** By version, the last used last. */
const theories = new Map<number, wasm.Theory>();

function given(files: readonly SourceFile[]): wasm.Files {
  const given = new wasm.Files();
  for (const file of files) given.add(file.name, bytesOf(file));
  return given;
}

function compile(files: readonly SourceFile[], root = files[0]?.name ?? ""): wasm.Theory {
  const lexicon = isLexiconName(root) && files[0];
  return lexicon ? wasm.Theory.load(bytesOf(lexicon)) : wasm.Theory.compile(given(files), root);
}

function theory({ version, files }: Source): wasm.Theory {
  const found = theories.get(version) ?? compile(files);
  theories.delete(version);
  theories.set(version, found);
  for (const [old, unused] of [...theories].slice(0, -THEORIES_KEPT)) {
    theories.delete(old);
    unused.free();
  }
  return found;
}

function using<Held extends { free(): void }>(held: Held, use: (held: Held) => string): unknown {
  try {
    return JSON.parse(use(held));
  } finally {
    held.free();
  }
}

function withLayout({ paths, columns, join }: Layout, use: (layout: wasm.Layout) => string) {
  return using(new wasm.Layout(paths, columns, join), use);
}

function withTables({ files, settled }: Tables, use: (tables: wasm.Tables) => string) {
  return using(new wasm.Tables(given(files)), (tables) => {
    for (const [sheet, { hasHeader, roles }] of settled) {
      tables.settle(
        sheet,
        hasHeader,
        Uint32Array.from(Object.keys(roles), Number),
        Object.values(roles),
      );
    }
    return use(tables);
  });
}

/** The report that a failed compilation throws. Anything else is thrown on. */
function reportIn(thrown: unknown): Reply.Report {
  const report = typeof thrown === "string" ? (JSON.parse(thrown) as Partial<Reply.Report>) : {};
  if (!report.diagnostics) throw thrown;
  return report as Reply.Report;
}

export const methods = {
  /** There are no `words` if it has errors. */
  compile(source: Source): Reply.Report & { words?: Reply.Words } {
    try {
      const compiled = theory(source);
      const words = JSON.parse(compiled.words()) as Reply.Words;
      return { ...(JSON.parse(compiled.report()) as Reply.Report), words };
    } catch (thrown) {
      return reportIn(thrown);
    }
  },

  /** What comes of compiling one of the files by itself. */
  tryRoot(files: readonly SourceFile[], name: string): Reply.Report {
    try {
      return using(compile(files, name), (compiled) => compiled.report()) as Reply.Report;
    } catch (thrown) {
      return reportIn(thrown);
    }
  },

  tables: (source: Source, before: Source, nodes: string[], layout: Layout) =>
    withLayout(layout, (it) =>
      theory(source).tables(theory(before), nodes, it),
    ) as Reply.Paradigm[],

  changes: (source: Source, before: Source, layout: Layout, listed: number) =>
    withLayout(layout, (it) =>
      theory(source).changes(theory(before), it, listed),
    ) as Reply.Changes | null,

  tableFile: (source: Source, nodes: string[], layout: Layout, format: TableFormat) =>
    withLayout(layout, (it) => theory(source).tableFile(nodes, it, format)) as Reply.TableFile,

  lexiconFile: (source: Source) => theory(source).bytes() as Uint8Array<ArrayBuffer>,

  explain: (source: Source, query: string, steps: number) =>
    JSON.parse(theory(source).explain(query, steps)) as Reply.Derivation,

  heading: (source: Source, node: string) =>
    JSON.parse(theory(source).heading(node)) as Reply.Place | null,

  hierarchy: (source: Source, node: string | undefined, allLinks: boolean) =>
    JSON.parse(theory(source).hierarchy(node, allLinks)) as Reply.Picture,

  heirs: (source: Source, nodes: string[]) => JSON.parse(theory(source).heirs(nodes)) as string[],

  check: (source: Source, asWords: boolean, layout: Layout) =>
    withLayout(layout, (it) => theory(source).check(asWords, it)) as Reply.Check | null,

  goals: (source: Source, asWords: boolean) =>
    JSON.parse(theory(source).goals(asWords)) as Reply.Goals | null,

  coverage: (source: Source, layout: Layout) =>
    withLayout(layout, (it) => theory(source).coverage(it)) as Reply.Coverage | null,

  guess: (source: Source, lemma: string, model: string) =>
    JSON.parse(theory(source).guess(lemma, model)) as Reply.Guess,

  analyse: (source: Source, text: string, guess: boolean) =>
    JSON.parse(theory(source).analyse(text, guess)) as Reply.AnalysedText,

  tokens: (files: readonly SourceFile[], file: string, text: string) =>
    given(files).tokens(file, text),

  completions: (files: readonly SourceFile[], file: string, line: number, column: number) =>
    JSON.parse(given(files).completions(file, line, column)) as Reply.Completions,

  decode: (bytes: Uint8Array, encoding: string) =>
    JSON.parse(wasm.decode(bytes, encoding)) as Reply.Decoded,

  survey: (tables: Tables) => withTables(tables, (it) => it.survey()) as Survey,

  importTables: (tables: Tables, fillsGaps: boolean) =>
    withTables(tables, (it) => it.import(fillsGaps)) as Imported,

  update: (source: Source, tables: Tables, fillsGaps: boolean) =>
    withTables(tables, (it) => it.update(theory(source), fillsGaps)) as Updated,
};

export type Methods = typeof methods;
