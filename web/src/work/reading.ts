// From the bytes of picked files to a theory, or to tables of forms.

import { engines, Refusal } from "../engine/engine";
import type { Failure } from "../engine/replies";
import {
  isLexiconName,
  isTableName,
  isTheoryName,
  toBase64,
  type SourceFile,
} from "../engine/source";
import type { Picked, Picking } from "./picking";
import { baseName, stem } from "./project";

export interface Read {
  files: SourceFile[];
  warnings: Failure[];
  /** Some lines whose letters depend on the encoding. */
  sample: string[];
  /** Whether the files are tables of forms, and no theory. */
  areTables?: boolean;
  /** The files that are no part of the theory, or no tables. */
  leftovers?: string[];
}

const SAMPLE_LINES = 6;
const SAMPLE_CHARACTERS = 120;
const LIKE_DATR = />\s*==|^\s*#load\b/m;
const engine = engines.files;

/** The files as they are, with their text decoded. An empty `encoding` is recognised. */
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

/** What stands in a folder of data, and is for people. */
const isNotes = (name: string) =>
  /^(readme|licen[cs]e|copying|citation|change)/i.test(baseName(name));

/** A theory with the file at which it starts first, or else tables. */
export async function readTheoryOrTables(
  picking: Picking,
  encoding: string,
  signal?: AbortSignal,
): Promise<Read> {
  const read = await decodeAll(picking.files, encoding, signal);
  const names = read.files.map(({ name }) => name);
  const named = names.filter((name) => isTheoryName(name) || name === picking.start);
  if (names.length === 1 && named.length === 1) return read;
  if (named.length > 0) return startingAt(read, await tryEach(read, named, signal), picking);

  const data = names.every(isNotes) ? names : names.filter((name) => !isNotes(name));
  const others = data.filter((name) => !isTableName(name));
  const tried = await tryEach(read, others, signal);
  if (tried.some((it) => !it.hasErrors)) return startingAt(read, tried, picking);
  // UniMorph's tables have no extension, and others end in `.txt`.
  const tables = data.some(isTableName) ? data.filter(isTableName) : others;
  const files = read.files.filter(({ name }) => tables.includes(name));
  const isFaultyTheory = !data.some(isTableName) && files.some(({ text }) => LIKE_DATR.test(text));
  if (isFaultyTheory) return startingAt(read, tried, picking);
  const leftovers = names.filter((name) => !tables.includes(name));
  return { ...read, files, areTables: true, leftovers };
}

/** What comes of starting the theory at one file. */
interface Trial {
  name: string;
  reads: string[];
  hasErrors: boolean;
}

async function tryEach({ files }: Read, names: string[], signal?: AbortSignal): Promise<Trial[]> {
  const trials = [];
  for (const name of names) {
    const report = await engine.ask(signal, "tryRoot", files, name);
    const reads = isLexiconName(name) ? [name] : report.files;
    trials.push({ name, reads, hasErrors: report.diagnostics.some(({ isError }) => isError) });
  }
  return trials;
}

function startingAt(read: Read, trials: Trial[], { start, title }: Picking): Read {
  const isLoaded = (name: string) =>
    trials.some((it) => it.name !== name && it.reads.includes(name));
  // The signs that a theory starts at a file, the surest first.
  const signs = ({ name, reads, hasErrors }: Trial) =>
    [name === start, !isLoaded(name), stem(name) === title, reads.length, !hasErrors].map(Number);
  const compare = (one: number[], other: number[]) =>
    other.map((sign, at) => sign - (one[at] ?? 0)).find(Boolean) ?? 0;
  const [first] = trials.toSorted((one, other) => compare(signs(one), signs(other)));
  const rank = ({ name }: SourceFile) =>
    name === first?.name ? 0 : first?.reads.includes(name) ? 1 : 2;
  const files = read.files.toSorted((one, other) => rank(one) - rank(other));
  return {
    ...read,
    files,
    leftovers: files.filter((it) => rank(it) === 2).map(({ name }) => name),
  };
}
