// One edit to several files, which undo in any of them takes back in all.

import { ChangeSet, Text } from "@codemirror/state";
import type { SourceFile } from "../engine/source";
import { edited, noteReplaced, stepsBetween, type JointEdit } from "./edits";
import { fileNamed, files, putFiles } from "./files";
import { notice, tell, withdraw } from "./notice";

type Versions = JointEdit["versions"][number];

/** Puts files into the theory. The text that they replace can be had back with `reverse`. */
export function putJointly(added: readonly SourceFile[]): JointEdit {
  noteReplaced(files.value, added, true);
  const versions = added.flatMap((after): Versions[] => {
    const before = fileNamed(after.name);
    return before ? [[before, after]] : [];
  });
  const joint = { versions };
  markSteps(joint);
  putFiles(added);
  return joint;
}

/** Says what an edit did, with a button that undoes it. The remark goes at the next change. */
export function tellWithUndo(message: string, joint: JointEdit): void {
  tell(message, { label: "Undo", action: () => reverse(joint) });
  const [said, told] = [notice.value, files.value];
  const stop = files.subscribe((now) => {
    if (now === told) return;
    withdraw(said);
    stop();
  });
}

/** Undoes it, or does it again if it is undone. The editor has `done` so in its own file. */
export function reverse(joint: JointEdit, done?: Versions): void {
  joint.versions = joint.versions.flatMap(([before, after]): Versions[] => {
    if (done?.[0].name === after.name) return [done];
    const now = fileNamed(after.name);
    const [made, since] = [changesBetween(before, after), now && changesBetween(after, now)];
    if (!now || !made || !since) return [];
    return [[now, edited(now, made.invert(Text.of(before.text.split("\n"))).map(since))]];
  });
  markSteps(joint);
  putFiles(joint.versions.map(([, after]) => after));
}

function markSteps(joint: JointEdit): void {
  for (const versions of joint.versions) {
    for (const step of stepsBetween(...versions) ?? []) step.joint = joint;
  }
}

function changesBetween(then: SourceFile, now: SourceFile): ChangeSet | undefined {
  const none = ChangeSet.empty(then.text.length);
  return stepsBetween(then, now)?.reduce((all, { changes }) => all.compose(changes), none);
}
