// Getting the bytes of what the user chooses or drops: files, folders and zip archives.

import { Refusal } from "../engine/engine";
import { startOf, unzip } from "./archive";
import { stem } from "./project";

export interface Picked {
  /** With its folders. */
  name: string;
  bytes: Uint8Array;
}

export interface Picking {
  files: Picked[];
  /** The name of the folder or archive that they came in. */
  title?: string;
  /** The file at which the theory starts, if the archive says. */
  start?: string;
}

const MAX_FILES = 500;
const MAX_BYTES = 64 << 20;

/** Counts what is about to be read, and refuses too much. */
function meter(): (bytes: number) => void {
  let [files, total] = [0, 0];
  return (bytes) => {
    [files, total] = [files + 1, total + bytes];
    if (files <= MAX_FILES && total <= MAX_BYTES) return;
    throw new Refusal({
      message: `the playground opens at most ${MAX_FILES} files and ${MAX_BYTES >> 20} MiB at once`,
      help: "the command `datrc` takes more",
    });
  };
}

const isHidden = (path: string) => /(^|\/)(\.[^./]|__MACOSX\/)/.test(path);

/** Asks for files. It gives none if the user cancels. */
export function chooseFiles(): Promise<File[]> {
  const input = document.createElement("input");
  Object.assign(input, { type: "file", multiple: true, hidden: true });
  // On iOS, one that is not in the page never tells what was chosen.
  document.body.append(input);
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => {
      resolve([...(input.files ?? [])]);
      input.remove();
    };
    input.click();
  });
}

/** It must be called during the event. */
export function droppedFiles(transfer: DataTransfer): (File | FileSystemEntry)[] {
  return [...transfer.items].flatMap((item) => {
    const entry = item.webkitGetAsEntry();
    return (entry?.isDirectory ? entry : item.getAsFile()) ?? [];
  });
}

async function* within(entry: FileSystemEntry): AsyncGenerator<[string, File]> {
  if (isHidden(entry.name)) return;
  if (entry.isFile) {
    const file = entry as FileSystemFileEntry;
    yield [entry.fullPath.slice(1), await new Promise<File>(file.file.bind(file))];
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const next = () => new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader));
  for (let entries; (entries = await next()).length > 0;) {
    for (const inner of entries) yield* within(inner);
  }
}

function unpack(archive: Picked, admit: (bytes: number) => void): Picked[] {
  try {
    const files = unzip(archive.bytes, (name, bytes) => {
      if (!isHidden(name)) admit(bytes);
      return !isHidden(name);
    });
    return files.map(([name, bytes]) => ({ name, bytes }));
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown;
    throw new Refusal({ message: `\`${archive.name}\` is not a zip archive that can be read` });
  }
}

export async function readPicked(items: readonly (File | FileSystemEntry)[]): Promise<Picking> {
  const [admit, picking] = [meter(), { files: [] } as Picking];
  for (const item of items) {
    for await (const [name, file] of item instanceof File
      ? [[item.name, item] as const]
      : within(item)) {
      admit(file.size);
      const read = { name, bytes: new Uint8Array(await file.arrayBuffer()) };
      const isArchive = /\.zip$/i.test(name) && item === file;
      picking.files.push(...(isArchive ? unpack(read, admit) : [read]));
      if (isArchive) [picking.title, picking.start] = [stem(name), startOf(read.bytes)];
    }
  }
  // A Mac decomposes the accents in names.
  const files = picking.files.map((it) => ({ ...it, name: it.name.normalize() }));
  const twin = files.find((one, at) => files.findIndex(({ name }) => name === one.name) < at);
  if (twin) throw new Refusal({ message: `two of the files are called \`${twin.name}\`` });
  if (files.length === 0) throw new Refusal({ message: "there are no files in it" });
  return withoutSharedFolder({ ...picking, files, title: picking.title?.normalize() });
}

function withoutSharedFolder(picking: Picking): Picking {
  const { files, title, start } = picking;
  const folder = /^[^/]*\//.exec(files[0]?.name ?? "")?.[0];
  if (!folder || start || !files.every(({ name }) => name.startsWith(folder))) return picking;
  return withoutSharedFolder({
    files: files.map((it) => ({ ...it, name: it.name.slice(folder.length) })),
    title: title ?? folder.slice(0, -1),
  });
}
