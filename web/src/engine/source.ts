// The files of a theory, as the page and the workers share them.

import theoryExtensions from "../../../workbench/src/theory_extensions.txt?raw";

export interface SourceFile {
  name: string;
  /** In base 64 if the file is binary, so that it can be kept and linked as JSON. */
  text: string;
  isBinary?: boolean;
}

/**
 * One version of the files. As for the command, the theory is the first and what that loads.
 * Workers remember what they compiled by its number.
 */
export interface Source {
  version: number;
  files: readonly SourceFile[];
}

let versions = 0;

export function sourceOf(files: readonly SourceFile[]): Source {
  return { version: ++versions, files };
}

const theoryEnding = new RegExp(`\\.(${theoryExtensions.trim().replaceAll(" ", "|")})$`, "i");

export const isTheoryName = (name: string) => theoryEnding.test(name);
export const isTableName = (name: string) => /\.(csv|tsv|tab|xlsx?|xlsm|ods)$/i.test(name);
export const isLexiconName = (name: string) => /\.dbc$/i.test(name);

/** With the line ends of the editor, which all files of a project have. */
export function editable(file: SourceFile): SourceFile {
  return { ...file, text: file.text.replace(/\r\n?/g, "\n") };
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}

export function bytesOf(file: SourceFile): Uint8Array<ArrayBuffer> {
  return file.isBinary ? fromBase64(file.text) : new TextEncoder().encode(file.text);
}
