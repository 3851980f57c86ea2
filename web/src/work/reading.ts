// From the bytes of picked files to a theory.

import { engines, Refusal } from "../engine/engine";
import type { Failure, Imported } from "../engine/replies";
import {
  isLexiconName,
  isTableName,
  isTheoryName,
  toBase64,
  type SourceFile,
} from "../engine/source";
import { counted } from "./notice";
import type { Picked } from "./picking";
import { stem } from "./project";

/** As `--encoding` and `--columns`. Either is recognised if it is empty. */
export interface ReadOptions {
  encoding: string;
  columns: string;
}

export interface Read {
  files: SourceFile[];
  warnings: Failure[];
  /** Some lines whose letters depend on the encoding. */
  sample: string[];
  /** What was imported, if anything was. */
  summary?: string;
}

const SAMPLE_LINES = 6;
const SAMPLE_CHARACTERS = 120;
const engine = engines.files;

/** The files as they are, with their text decoded. */
export async function decodeAll(
  picked: readonly Picked[],
  encoding: string,
  signal?: AbortSignal,
): Promise<Read> {
  const decode = (bytes: Uint8Array, label: string) => engine.ask(signal, "decode", bytes, label);
  const plain = await Promise.all(picked.map(({ bytes }) => decode(bytes, "")));
  const doubts = plain.map((decoded) => "text" in decoded && decoded.isDoubtful);
  const read: Read = { files: [], warnings: [], sample: [] };
  for (const [at, { name, bytes }] of picked.entries()) {
    // Beside a file that needs the encoding, those in UTF-8 stay as they are.
    const needsEncoding = doubts[at] || !doubts.includes(true);
    const decoded = await decode(bytes, needsEncoding ? encoding.trim() : "");
    if (isLexiconName(name) ? picked.length === 1 : isTableName(name) && !("text" in decoded)) {
      read.files.push({ name, text: toBase64(bytes), isBinary: true });
    } else if ("text" in decoded) {
      read.files.push({ name, text: decoded.text });
      if (decoded.isDoubtful) read.warnings.push(doubt(name, encoding));
      if (needsEncoding) read.sample.push(...sample(decoded.text));
    } else if (picked.length > 1) {
      read.warnings.push({ message: `\`${name}\` is left out: ${decoded.whyNoText}` });
    } else {
      throw new Refusal({
        message: `\`${name}\`: ${decoded.whyNoText}`,
        help: "a theory is a plain text file, and a spreadsheet is xlsx, CSV or TSV",
      });
    }
  }
  if (read.files.length === 0) throw new Refusal({ message: "none of these files is text" });
  return { ...read, sample: read.sample.slice(0, SAMPLE_LINES) };
}

function doubt(name: string, encoding: string): Failure {
  return {
    message: `\`${name}\` is not in ${encoding.trim() || "UTF-8"}, so some letters may be wrong`,
    help: "choose the encoding that makes them right",
  };
}

function sample(text: string): string[] {
  const lines = [];
  for (const [line] of text.matchAll(/^.*[^\0-\x7f].*$/gm)) {
    const start = Math.max(0, line.search(/[^\0-\x7f]/) - SAMPLE_CHARACTERS / 2);
    if (lines.push(line.slice(start, start + SAMPLE_CHARACTERS)) === SAMPLE_LINES) break;
  }
  return lines;
}

/** A theory with its files in order, or else one that is imported from tables. */
export async function readTheory(
  picked: readonly Picked[],
  { encoding, columns }: ReadOptions,
  signal?: AbortSignal,
): Promise<Read> {
  const read = await decodeAll(picked, encoding, signal);
  const { files } = read;
  const imported = async () =>
    withImport(read, await engine.ask(signal, "importTables", files, columns));
  const named = files.filter(({ name }) => isTheoryName(name));
  const theories = named.length > 0 ? named : files.filter(({ name }) => !isTableName(name));
  if (theories.length === 0) return imported();
  if (files.length === 1 && named.length === 1) return read;

  const tried = [];
  for (const file of theories) {
    tried.push({ file, ...(await engine.ask(signal, "tryRoot", files, file.name)) });
  }
  // UniMorph's tables have no extension, and others end in `.txt`.
  if (named.length === 0 && tried.every((it) => it.diagnostics.some(({ isError }) => isError))) {
    if (columns.trim()) return imported();
    const table = await imported().catch(() => undefined);
    if (table) return table;
  }
  // A file reads all that the files it loads do, so it comes before them.
  tried.sort((a, b) => b.files.length - a.files.length || b.file.text.length - a.file.text.length);
  return { ...read, files: [...new Set([...tried.map(({ file }) => file), ...files])] };
}

function withImport(read: Read, { source, warnings, ...made }: Imported): Read {
  const counts = [
    counted(made.words, "word"),
    counted(made.classes, "class", "classes"),
    counted(made.exceptions, "exception"),
  ];
  return {
    files: [{ name: `${stem(read.files[0]?.name ?? "")}.dtr`, text: source }],
    warnings: [...read.warnings, ...warnings],
    sample: read.sample,
    summary: `Imported ${counted(made.forms, "form")}: ${counts.join(", ")}.`,
  };
}
