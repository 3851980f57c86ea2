// The files of the open project.

import { batch, computed, effect, signal } from "@preact/signals";
import { sourceOf, type SourceFile } from "../engine/source";
import { change, openings, project } from "./keeping";

export const files = computed(() => project.value.files);
export const source = computed(() => sourceOf(files.value));

export const chosenFile = signal("");
export const openFile = computed(
  () => files.value.find((file) => file.name === chosenFile.value) ?? files.value[0],
);

effect(() => {
  void openings.value;
  chosenFile.value = "";
});

export function fileNamed(name: string, among = files.value): SourceFile | undefined {
  return among.find((file) => file.name === name);
}

export function editFile(name: string, changes: Partial<SourceFile>): void {
  change({
    files: files.value.map((file) => (file.name === name ? { ...file, ...changes } : file)),
  });
}

export function renameFile(name: string, to: string): void {
  batch(() => {
    editFile(name, { name: to });
    chosenFile.value = to;
  });
}

/** Each takes the place of any that has its name. */
export function putFiles(added: readonly SourceFile[]): void {
  const kept = files.value.map((file) => fileNamed(file.name, added) ?? file);
  change({ files: [...kept, ...added.filter((file) => !fileNamed(file.name))] });
}

export function removeFile(name: string): void {
  change({ files: files.value.filter((file) => file.name !== name) });
}
