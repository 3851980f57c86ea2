// Going to the compiler's places, which are in a version that may have been edited since.

import { batch, signal } from "@preact/signals";
import { engines } from "../engine/engine";
import type { Fix, Place, Range } from "../engine/replies";
import type { Source } from "../engine/source";
import { good } from "../live/compiled";
import { side } from "../live/view";
import { edited, stepsBetween, type Step } from "../work/edits";
import { chosenFile, fileNamed, putFiles } from "../work/files";

/** The edits to a file since `source`. Undefined if it is gone, or is no text. */
function stepsSince(source: Source, file: string): Step[] | undefined {
  const [then, now] = [fileNamed(file, source.files), fileNamed(file)];
  return then && now && !now.isBinary ? stepsBetween(then, now) : undefined;
}

/** What is typed just before it or just after it stays outside. */
function moved({ from, to }: Range, { changes }: Step): Range {
  const end = changes.mapPos(to, -1);
  return { from: Math.min(changes.mapPos(from, 1), end), to: end };
}

/** Where a place is now. */
export function locate(
  { file, range }: Pick<Place, "file" | "range">,
  source: Source,
): Range | undefined {
  return range ? stepsSince(source, file)?.reduce(moved, range) : undefined;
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

export function goTo(place: Place, source: Source): void {
  const range = locate(place, source);
  if (range) show(place.file, range);
}

/** Goes to the heading of a node, or to its cell in a word list. */
export async function goToNode(node: string): Promise<void> {
  const source = good.value?.source;
  const place = source && (await engines.tables.ask(undefined, "heading", source, node));
  if (place) goTo(place, source);
}

/** Where the text that a fix replaces is now. Undefined once an edit has touched that. */
export function placeOfFix({ file, range }: Fix, source: Source): Range | undefined {
  const untouched = (at: Range | undefined, step: Step) =>
    at && !step.changes.touchesRange(at.from, at.to) ? moved(at, step) : undefined;
  return stepsSince(source, file)?.reduce(untouched, range);
}

export function applyFix(fix: Fix, source: Source): void {
  const [file, range] = [fileNamed(fix.file), placeOfFix(fix, source)];
  if (!file || !range) return;
  const end = range.from + fix.text.length;
  batch(() => {
    putFiles([edited(file, { ...range, insert: fix.text })]);
    show(file.name, { from: end, to: end });
  });
}
