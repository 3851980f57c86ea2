// The open project, and keeping every change to it.
//
// A change stays in `unsaved` until the database has it. Whatever is there when the page goes is
// left in the tab's session storage, which can be written at once.

import { batch, computed, signal } from "@preact/signals";
import * as database from "./database";
import { noteReplaced } from "./edits";
import { upToDate } from "./loading";
import { notice, warn } from "./notice";
import { readSession, writeSession } from "./session";
import { onNews, sendNews } from "./tabs";
import { freeName, newId, newProject, type Content, type Project, type Seed } from "./project";

interface Unsaved {
  project: Project;
  /** The revisions that it may replace. */
  follows: string[];
}

interface Session {
  id: string;
  draft?: Project;
  unsaved: Unsaved[];
}

const SESSION = "datrc-playground";
const current = signal(newProject({ name: "", files: [] }));
const unsaved = new Map<string, Unsaved>();
const isSaving = signal(false);
const hasFailed = signal(false);
/** An example as it came, which is not kept until it is changed. */
const draft = signal<Project>();
/** The open project, if another tab has deleted it. */
const deleted = signal<Project>();

export const project = computed(() => current.value);
export const layout = computed(() => project.value.layout);
/** Counts the times that another project has taken the place of the open one. */
export const openings = signal(0);
export const saveState = computed(() => {
  if (hasFailed.value) return "failed";
  if (database.isForbidden.value) return "forbidden";
  if (current.value === deleted.value) return "deleted";
  if (current.value === draft.value) return "draft";
  return isSaving.value ? "saving" : "saved";
});

export function change(changes: Partial<Content>): void {
  const before = current.peek();
  const project = { ...before, ...changes, revision: newId(), changedAt: Date.now() };
  const follows = [...(unsaved.get(before.id)?.follows ?? []), before.revision];
  unsaved.set(project.id, { project, follows });
  noteReplaced(before.files, project.files, true);
  batch(() => {
    current.value = project;
    void save();
  });
  if (before === draft.peek() || before === deleted.peek()) void keepNameApart(project.id);
}

/** Another tab may have taken a project's name while it was not stored. */
async function keepNameApart(id: string): Promise<void> {
  const taken = await namesBeside(id);
  const { name } = current.peek();
  if (current.peek().id === id && taken.includes(name)) change({ name: freeName(name, taken) });
}

export async function save(): Promise<void> {
  if (isSaving.peek()) return;
  isSaving.value = true;
  const failed = new Set<Unsaved>();
  const next = () => [...unsaved.values()].find((entry) => !failed.has(entry));
  for (let entry; (entry = next());) await saveOne(entry).catch(failed.add.bind(failed, entry));
  hasFailed.value = unsaved.size > 0;
  isSaving.value = false;
}

async function saveOne(entry: Unsaved): Promise<void> {
  const { id } = entry.project;
  if (!(await database.write(entry.project, entry.follows))) return keepAsCopy(id);
  if (unsaved.get(id) === entry) unsaved.delete(id);
  sendNews(id);
}

/** Another tab has changed it too, and neither version may be lost. */
async function keepAsCopy(id: string): Promise<void> {
  const taken = await namesBeside();
  const mine = unsaved.get(id)?.project;
  if (!mine) return;
  const copy = { ...mine, id: newId(), name: freeName(mine.name, taken) };
  unsaved.delete(id);
  unsaved.set(copy.id, { project: copy, follows: [] });
  if (current.peek().id === id) current.value = copy;
  warn({ message: `Another tab has changed “${mine.name}”, so yours is kept as “${copy.name}”.` });
}

/** The latest first, with those that could not be saved. */
export async function list(): Promise<database.Listed[]> {
  const stored = await database.list().catch(() => []);
  const waiting = [...unsaved.values()].map((entry) => entry.project);
  const all = [...waiting, ...stored.filter(({ id }) => !unsaved.has(id))];
  return all.sort((one, other) => other.changedAt - one.changedAt);
}

export async function namesBeside(id?: string): Promise<string[]> {
  return (await list()).filter((it) => it.id !== id).map(({ name }) => name);
}

function show(project: Project, state: "draft" | "saved"): void {
  batch(() => {
    current.value = project;
    openings.value++;
    notice.value = undefined;
    draft.value = state === "draft" ? project : undefined;
  });
}

/** Opens a new project beside those that there are. */
export async function start(seed: Seed, as: "draft" | "kept"): Promise<void> {
  show(newProject({ ...seed, name: freeName(seed.name, await namesBeside()) }), "draft");
  if (as === "kept") change({});
}

/** Keeps the theory of a link and opens it. If it is kept already, and unchanged, that opens. */
export async function startOnce(sent: Seed): Promise<void> {
  const seed = await upToDate(sent);
  const content = ({ files, layout }: Seed) => JSON.stringify([files, layout]);
  for (const { id, name } of await list()) {
    const kept = name.startsWith(seed.name) && (await read(id));
    if (kept && content(kept) === content(seed)) return show(kept, "saved");
  }
  await start(seed, "kept");
}

async function read(id: string): Promise<Project | undefined> {
  const stored = unsaved.get(id)?.project ?? (await database.read(id).catch(() => undefined));
  return stored && upToDate(stored);
}

/** False if there is no such project. */
export async function reopen(id: string): Promise<boolean> {
  const project = await read(id);
  if (project) show(project, "saved");
  return project !== undefined;
}

export async function remove(id: string): Promise<void> {
  if (unsaved.delete(id)) await database.remove(id).catch(() => undefined);
  else await database.remove(id);
  sendNews(id);
  // There may be room now.
  if (hasFailed.peek()) await save();
}

/** Opens what this tab had, or else the latest project. False if there is none. */
export async function resume(): Promise<boolean> {
  const session = readSession<Session>(SESSION);
  for (const entry of session?.unsaved ?? []) unsaved.set(entry.project.id, entry);
  if (session?.draft) show(await upToDate(session.draft), "draft");
  const hasOwn = session && (session.draft !== undefined || (await reopen(session.id)));
  const isOpen = hasOwn || (await reopenLatest());
  if (unsaved.size > 0) void save();
  return isOpen;
}

export async function reopenLatest(): Promise<boolean> {
  const [latest] = await list();
  return latest !== undefined && reopen(latest.id);
}

function leaveSession(): void {
  const { id, files } = current.peek();
  if (files.length === 0) return;
  const untouched = [draft.peek(), deleted.peek()].find((it) => it === current.peek());
  // An older session must not outlive a failure to write the whole of this one.
  writeSession<Session>(SESSION, { id, unsaved: [] });
  writeSession<Session>(SESSION, { id, draft: untouched, unsaved: [...unsaved.values()] });
}

/** Takes in what another tab has done to a project. */
async function catchUp(id: string): Promise<void> {
  const before = current.peek();
  if (id !== before.id || unsaved.has(id) || before === draft.peek()) return;
  const stored = await database.read(id).then(
    (it) => it && upToDate(it),
    () => before,
  );
  if (current.peek() !== before) return catchUp(id);
  if (!stored) {
    deleted.value = before;
  } else if (stored.revision !== before.revision) {
    noteReplaced(before.files, stored.files, false);
    current.value = stored;
  }
}

onNews((id) => void catchUp(id));
addEventListener("pagehide", leaveSession);
// A phone may drop a hidden page without a word.
document.addEventListener("visibilitychange", () => {
  if (document.hidden) leaveSession();
  else void catchUp(current.peek().id);
});
addEventListener("beforeunload", (event) => {
  if (unsaved.size > 0) event.preventDefault();
});
