// The files of the open project.

import { batch, computed } from "@preact/signals";
import { sourceOf, type SourceFile } from "../engine/source";
import { edited } from "./edits";
import { change, project } from "./keeping";
import { loading, loadLine } from "./loading";
import { remembered } from "./remembered";

export const files = computed(() => project.value.files);
export const source = computed(() => sourceOf(files.value));

export const chosenFile = remembered("file", "");
export const openFile = computed(
  () => files.value.find((file) => file.name === chosenFile.value) ?? files.value[0],
);

export function fileNamed(name: string, among = files.value): SourceFile | undefined {
  return among.find((file) => file.name === name);
}

/** The files with those `added`, each in the place of any that has its name. */
export function filesWith(added: readonly SourceFile[]): SourceFile[] {
  const kept = files.value.map((file) => fileNamed(file.name, added) ?? file);
  return [...kept, ...added.filter((file) => !fileNamed(file.name))];
}

export function putFiles(added: readonly SourceFile[]): void {
  change({ files: filesWith(added) });
}

/** Makes these files part of the theory. */
export function loadFiles(names: readonly string[]): void {
  if (names.length > 0) change({ files: loading(files.value, names) });
}

/** Makes this the file at which the theory starts. */
export function startAt(first: SourceFile): void {
  change({ files: [first, ...files.value.filter((file) => file !== first)] });
}

/** The files, with the first one's `#load` line for `name` changed to one for `other`, or to none. */
function reloading(name: string, other?: string): SourceFile[] {
  return files.value.map((file, at) => {
    const line = loadLine(file.name, name);
    const from = at === 0 ? `\n${file.text}`.indexOf(`\n${line}`) : -1;
    const insert = other && loadLine(file.name, other);
    return from < 0 ? file : edited(file, { from, to: from + line.length, insert });
  });
}

export function renameFile(name: string, to: string): void {
  const renamed = reloading(name, to).map((it) => (it.name === name ? { ...it, name: to } : it));
  batch(() => {
    change({ files: renamed });
    chosenFile.value = to;
  });
}

export function removeFile(name: string): void {
  change({ files: reloading(name).filter((file) => file.name !== name) });
}
