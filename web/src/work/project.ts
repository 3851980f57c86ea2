// A theory with what its author has set up around it.

import type { Layout } from "../engine/methods";
import type { SourceFile } from "../engine/source";

export interface Content {
  name: string;
  /** There is at least one, and the theory is the first and what that loads. */
  files: readonly SourceFile[];
  layout: Layout;
  /** The running text to analyse. */
  text: string;
  goalsAsWords: boolean;
  /** What the first release stored lacks this, and `loading.ts` brings it up to date. */
  loadsItsFiles?: true;
}

export interface Project extends Content {
  id: string;
  /** New with each change. */
  revision: string;
  changedAt: number;
}

export type Seed = Pick<Content, "name" | "files"> & Partial<Content>;

/** Not `randomUUID`, which a page on a plain HTTP server lacks. */
export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

export function newProject(seed: Seed): Project {
  const defaults = { layout: { paths: "", columns: "", join: "" }, text: "", goalsAsWords: false };
  const stamps = { id: newId(), revision: newId(), changedAt: Date.now() };
  return { ...defaults, ...seed, ...stamps, loadsItsFiles: true };
}

/** `name`, or else the first of `name 2`, `name 3` and so on that is free. */
export function freeName(name: string, taken: readonly string[]): string {
  let free = name;
  for (let number = 2; taken.includes(free); number++) free = `${name} ${number}`;
  return free;
}

export const baseName = (path: string) => path.slice(path.lastIndexOf("/") + 1);
export const stem = (path: string) => baseName(path).replace(/(.)\.[^.]*$/, "$1");
