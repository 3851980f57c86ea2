// The open project, and keeping every change to it.
//
// A change stays in `unsaved` until the database has it. Whatever is there when the page goes is
// left in the tab's session storage, which can be written at once.

import { batch, computed, signal } from "@preact/signals";
import * as database from "./database";
import { notice, warn } from "./notice";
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
const otherTabs = new BroadcastChannel(SESSION);
const isSaving = signal(false);
const hasFailed = signal(false);
/** An example or a link as it came, which is not kept until it is changed. */
const draft = signal<Project>();

export const project = computed(() => current.value);
/** Counts the times that another project has taken the place of the open one. */
export const openings = signal(0);
export const saveState = computed(() => {
  if (hasFailed.value) return "failed";
  if (current.value === draft.value) return "draft";
  return isSaving.value ? "saving" : "saved";
});

export function change(changes: Partial<Content>): void {
  const before = current.peek();
  const project = { ...before, ...changes, revision: newId(), changedAt: Date.now() };
  const follows = [...(unsaved.get(before.id)?.follows ?? []), before.revision];
  unsaved.set(project.id, { project, follows });
  batch(() => {
    current.value = project;
    void save();
  });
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
  otherTabs.postMessage(id);
}

/** Another tab has changed it too, and neither version may be lost. */
async function keepAsCopy(id: string): Promise<void> {
  const taken = await names();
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

const names = async () => (await list()).map(({ name }) => name);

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
  show(newProject({ ...seed, name: freeName(seed.name, await names()) }), "draft");
  if (as === "kept") change({});
}

/** False if there is no such project. */
export async function reopen(id: string): Promise<boolean> {
  const project = unsaved.get(id)?.project ?? (await database.read(id).catch(() => undefined));
  if (project) show(project, "saved");
  return project !== undefined;
}

export async function remove(id: string): Promise<void> {
  if (unsaved.delete(id)) await database.remove(id).catch(() => undefined);
  else await database.remove(id);
  // There may be room now.
  if (hasFailed.peek()) await save();
}

/** Opens what this tab had, or else the latest project. False if there is none. */
export async function resume(): Promise<boolean> {
  const session = readSession();
  for (const entry of session?.unsaved ?? []) unsaved.set(entry.project.id, entry);
  if (session?.draft) show(session.draft, "draft");
  const hasOwn = session && (session.draft !== undefined || (await reopen(session.id)));
  const isOpen = hasOwn || (await reopenLatest());
  if (unsaved.size > 0) void save();
  return isOpen;
}

export async function reopenLatest(): Promise<boolean> {
  const [latest] = await list();
  return latest !== undefined && reopen(latest.id);
}

function readSession(): Session | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(SESSION) ?? "") as Session;
  } catch {
    return undefined;
  }
}

function writeSession(): void {
  const { id, files } = current.peek();
  if (files.length === 0) return;
  const untouched = current.peek() === draft.peek() ? draft.peek() : undefined;
  try {
    // An older session must not outlive a failure to write the whole of this one.
    sessionStorage.setItem(SESSION, JSON.stringify({ id, unsaved: [] } satisfies Session));
    const session: Session = { id, draft: untouched, unsaved: [...unsaved.values()] };
    sessionStorage.setItem(SESSION, JSON.stringify(session));
  } catch {
    // The browser has already asked whether to leave.
  }
}

async function catchUp(id: string): Promise<void> {
  const before = current.peek();
  if (id !== before.id || unsaved.has(id)) return;
  const stored = await database.read(id).catch(() => undefined);
  if (stored && current.peek() === before) current.value = stored;
  else if (stored) await catchUp(id);
}

otherTabs.onmessage = ({ data }: MessageEvent<string>) => void catchUp(data);
addEventListener("pagehide", writeSession);
// A phone may drop a hidden page without a word.
document.addEventListener("visibilitychange", () => {
  if (document.hidden) writeSession();
  else void catchUp(current.peek().id);
});
addEventListener("beforeunload", (event) => {
  if (unsaved.size > 0) event.preventDefault();
});
