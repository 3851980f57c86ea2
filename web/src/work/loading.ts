// The `#load` lines by which the first file makes the others part of the theory.

import { engines } from "../engine/engine";
import { isTableName, isTheoryName, type SourceFile } from "../engine/source";
import { edited } from "./edits";
import { freeName, stem, type Content } from "./project";

/** How long an old theory waits for the compiler to say which files it loads already. */
const PATIENCE_MS = 5000;

export function loadLine(first: string, name: string): string {
  const [from, to] = [first.split("/").slice(0, -1), name.split("/")];
  while (from.length > 0 && to.length > 1 && from[0] === to[0]) [from, to].map((it) => it.shift());
  const path = "../".repeat(from.length) + to.join("/");
  // `?` matches any character, so it stands for those that some dialect would misread.
  return `#load '${path.replace(/[^\p{L}\p{M}\p{N}_./()+,-]/gu, "?")}'.\n`;
}

/** Where more DATR can go: at the end, or before an `#eof`, after which nothing is read. */
export function endOf({ text }: SourceFile): number {
  const before = /^(?:[^%\n]*?\.)?(?=[ \t]*#[ \t]*eof\b)/m.exec(text);
  return before ? before.index + before[0].length : text.length;
}

/** With whole lines added at its end, after an empty one unless they join others of their kind. */
export function appended(file: SourceFile, lines: string): SourceFile {
  const from = endOf(file);
  const [, last = "", breaks = ""] =
    /([^\n]*)(\n*)$/.exec(file.text.slice(0, from).slice(-200)) ?? [];
  const wanted = from === 0 ? 0 : last.startsWith("#load") && lines.startsWith("#load") ? 1 : 2;
  return edited(file, { from, insert: "\n".repeat(Math.max(0, wanted - breaks.length)) + lines });
}

/** The files, with the first loading each of `names`. */
export function loading(files: readonly SourceFile[], names: readonly string[]): SourceFile[] {
  const [first, ...others] = files;
  if (!first || names.length === 0) return [...files];
  if (isTableName(first.name)) {
    // A word list has no place for such lines, so a new file goes before it.
    const stems = files.map(({ name }) => stem(name));
    const start = { name: `${freeName("theory", stems)}.dtr`, text: "" };
    return loading([start, ...files], [first.name, ...names]);
  }
  return [appended(first, names.map((name) => loadLine(first.name, name)).join("")), ...others];
}

/** Those of `names` that the theory does not get to. */
export async function notLoaded(files: readonly SourceFile[], names: string[]): Promise<string[]> {
  const report = await engines.files.ask(undefined, "tryRoot", files, files[0]?.name ?? "");
  return names.filter((name) => !report.files.includes(name));
}

/** The first release compiled every DATR file, loaded or not. This keeps such a theory whole. */
export async function upToDate<Stored extends Pick<Content, "files">>(
  stored: Stored & { loadsItsFiles?: true },
): Promise<Stored & { loadsItsFiles: true }> {
  const others = stored.files
    .slice(1)
    .map(({ name }) => name)
    .filter(isTheoryName);
  if (stored.loadsItsFiles ?? others.length === 0) return { ...stored, loadsItsFiles: true };
  // To load a file twice does no harm.
  const late = new Promise<string[]>((resolve) => setTimeout(resolve, PATIENCE_MS, others));
  const names = await Promise.race([notLoaded(stored.files, others).catch(() => others), late]);
  return { ...stored, files: loading(stored.files, names), loadsItsFiles: true };
}
