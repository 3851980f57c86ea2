// The theories that this browser keeps. All its tabs share them.

import { signal } from "@preact/signals";
import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import type { Project } from "./project";

interface Schema extends DBSchema {
  projects: { key: string; value: Project; indexes: { listing: [number, string] } };
}

export type Listed = Pick<Project, "id" | "name" | "changedAt">;

let connection: Promise<IDBPDatabase<Schema>> | undefined;

/** Whether the browser lets the page store nothing at all. */
export const isForbidden = signal(false);
/** Whether the browser has promised not to clear what is stored by itself. */
export const isLasting = signal(false);
let hasAskedToLast = false;

// A page on a plain HTTP server has no `navigator.storage`.
const storage = navigator.storage as StorageManager | undefined;
const noteLasting = (answer?: Promise<boolean>) =>
  answer?.then((it) => (isLasting.value = it)).catch(() => undefined);
void noteLasting(storage?.persisted());

/** A connection that fails or is closed is tried again next time. */
async function database(): Promise<IDBPDatabase<Schema>> {
  try {
    connection ??= openDB<Schema>("datrc-playground", 1, {
      upgrade(database) {
        const projects = database.createObjectStore("projects", { keyPath: "id" });
        projects.createIndex("listing", ["changedAt", "name"]);
      },
      terminated: () => (connection = undefined),
    });
    return await connection;
  } catch (thrown) {
    connection = undefined;
    throw thrown;
  } finally {
    isForbidden.value = !connection;
  }
}

/** The latest first. */
export async function list(): Promise<Listed[]> {
  const index = (await database()).transaction("projects").store.index("listing");
  const listed = [];
  for (let at = await index.openKeyCursor(null, "prev"); at; at = await at.continue()) {
    listed.push({ id: at.primaryKey, changedAt: at.key[0], name: at.key[1] });
  }
  return listed;
}

export async function read(id: string): Promise<Project | undefined> {
  return (await database()).get("projects", id);
}

/** False, with nothing written, if what is stored is not among the revisions that this one follows. */
export async function write(project: Project, follows: readonly string[]): Promise<boolean> {
  const { store, done } = (await database()).transaction("projects", "readwrite");
  // Only now, because Firefox asks the user, who by now has something to lose.
  if (!hasAskedToLast) void noteLasting(storage?.persist());
  hasAskedToLast = true;
  const writeIfSafe = async () => {
    const stored = await store.get(project.id);
    if (stored && ![project.revision, ...follows].includes(stored.revision)) return false;
    await store.put(project);
    return true;
  };
  return (await Promise.all([writeIfSafe(), done]))[0];
}

export async function remove(id: string): Promise<void> {
  await (await database()).delete("projects", id);
}
