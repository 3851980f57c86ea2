// How each version of a file came from the one before.
//
// The compiler's places are in the version that it read, and the user has typed on since. If it
// has a sentence at 40–60, and a line of 12 characters has been put above that, the steps from its
// version to the present one move the place to 52–72.

import { diff } from "@codemirror/merge";
import { ChangeSet, Text, type ChangeSpec } from "@codemirror/state";
import type { SourceFile } from "../engine/source";

export interface Step {
  changes: ChangeSet;
  /** Whether it was made in this tab, and so is this tab's to undo. */
  isOwn: boolean;
  /** The edit of several files that it is a part of. */
  joint?: JointEdit;
}

/** Each file of one edit, before it and after it. */
export interface JointEdit {
  versions: [before: SourceFile, after: SourceFile][];
}

/** It holds no text, so that a long chain of them costs little. */
interface Version {
  next?: { step: Step; version: Version };
}

/** Past this, a difference is found roughly. */
const DIFF_MS = 200;
const versions = new WeakMap<SourceFile, Version>();

function versionOf(file: SourceFile): Version {
  const version = versions.get(file) ?? {};
  versions.set(file, version);
  return version;
}

function link(before: SourceFile, after: SourceFile, step: Step): void {
  versionOf(before).next = { step, version: versionOf(after) };
}

/** The next version of a file. A caller that has its `text` already saves working that out. */
export function edited(file: SourceFile, spec: ChangeSpec, text?: string): SourceFile {
  const changes = ChangeSet.of(spec, file.text.length);
  const after = { ...file, text: text ?? changes.apply(Text.of(file.text.split("\n"))).toString() };
  link(file, after, { changes, isOwn: true });
  return after;
}

/** Works out the step to each file that has been replaced whole, as by another tab. */
export function noteReplaced(
  before: readonly SourceFile[],
  after: readonly SourceFile[],
  isOwn: boolean,
): void {
  for (const now of after) {
    const then = before.find(({ name }) => name === now.name);
    if (!then || then.isBinary || now.isBinary || stepsBetween(then, now)) continue;
    const differences = diff(then.text, now.text, { timeout: DIFF_MS }).map((it) => ({
      from: it.fromA,
      to: it.toA,
      insert: now.text.slice(it.fromB, it.toB),
    }));
    link(then, now, { changes: ChangeSet.of(differences, then.text.length), isOwn });
  }
}

/** Undefined if `now` did not come from `then`. */
export function stepsBetween(then: SourceFile, now: SourceFile): Step[] | undefined {
  const steps = [];
  for (let version = versionOf(then); version !== versionOf(now); version = version.next.version) {
    if (!version.next) return undefined;
    steps.push(version.next.step);
  }
  return steps;
}
