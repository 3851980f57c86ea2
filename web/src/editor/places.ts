// Places in a version of the source that may have been edited since.

import { batch, signal } from "@preact/signals";
import type { Fix, Place, Range } from "../engine/replies";
import { isTableName, type Source, type SourceFile } from "../engine/source";
import { side } from "../live/view";
import { chosenFile, editFile, fileNamed, files } from "../work/files";
import { findDefinition } from "./colours";

/** The one replacement that makes `now` of `before`. */
export function difference(before: string, now: string): Range & { insert: string } {
  if (before === now) return { from: now.length, to: now.length, insert: "" };
  const shorter = Math.min(before.length, now.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === now[start]) start++;
  while (end < shorter - start && before.at(-1 - end) === now.at(-1 - end)) end++;
  return { from: start, to: before.length - end, insert: now.slice(start, now.length - end) };
}

/** A line without the space around it. */
function lineRange(text: string, line: number): Range {
  let start = 0;
  while (--line > 0 && text.includes("\n", start)) start = text.indexOf("\n", start) + 1;
  const end = text.indexOf("\n", start);
  const whole = text.slice(start, end < 0 ? undefined : end);
  const from = start + whole.length - whole.trimStart().length;
  return { from, to: from + whole.trim().length };
}

/** Remembered, since every underline of a large file asks. */
const edits = new WeakMap<SourceFile, { now: SourceFile; edit: Range }>();

function editBetween(then: SourceFile, now: SourceFile): Range {
  const known = edits.get(then);
  const edit = known?.now === now ? known.edit : difference(then.text, now.text);
  edits.set(then, { now, edit });
  return edit;
}

/** Where a place is now. Undefined if its file is gone or is no text. */
export function locate({ file, line, range }: Place, source: Source): Range | undefined {
  const [then, now] = [fileNamed(file, source.files), fileNamed(file)];
  if (!then || !now || now.isBinary) return undefined;
  const edit = editBetween(then, now);
  const shift = now.text.length - then.text.length;
  const moved = (at: number) =>
    at <= edit.from ? at : at >= edit.to ? at + shift : Math.min(at, edit.to + shift);
  const { from, to } = range ?? lineRange(then.text, line);
  return { from: moved(from), to: moved(to) };
}

/** What the editor is to select in the open file. It is a new object for each time. */
export const destination = signal<Range>();

export function show(file: string, range: Range): void {
  batch(() => {
    chosenFile.value = file;
    side.value = "theory";
    destination.value = { ...range };
  });
}

const literally = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

/** `words` narrow a whole line down, if they stand in it. */
export function goTo(place: Place, source: Source, words?: string): void {
  const range = locate(place, source);
  if (!range) return;
  const line = fileNamed(place.file)?.text.slice(range.from, range.to) ?? "";
  const anySpacing = words && literally(words.slice(0, line.length + 1)).replace(/ +/g, "\\s*");
  const found = anySpacing ? new RegExp(anySpacing).exec(line) : null;
  const from = range.from + (found?.index ?? 0);
  show(place.file, { from, to: found ? from + found[0].length : range.to });
}

/** Goes to the first block that defines a node, or else to where a word list has its name. */
export async function goToNode(node: string): Promise<void> {
  const texts = files.value.filter((file) => !file.isBinary);
  for (const file of texts) {
    const range = await findDefinition(file, node);
    if (range) return show(file.name, range);
  }
  const firstCell = new RegExp(`(?<=\\n"?)${literally(node)}"? *[,;\\t]`);
  for (const { name, text } of texts) {
    const from = isTableName(name) ? text.search(firstCell) : -1;
    if (from > 0) return show(name, { from, to: from + node.length });
  }
}

/** Does nothing if the file has changed since the fix was made. */
export function applyFix({ file, range, text }: Fix, source: Source): void {
  const now = fileNamed(file)?.text;
  if (now === undefined || now !== fileNamed(file, source.files)?.text) return;
  const end = range.from + text.length;
  batch(() => {
    editFile(file, { text: now.slice(0, range.from) + text + now.slice(range.to) });
    show(file, { from: end, to: end });
  });
}
