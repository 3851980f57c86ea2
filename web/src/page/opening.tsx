// Opening files. The user is asked only about what is in doubt.

import { signal, type Signal } from "@preact/signals";
import { editable, isTableName, isTheoryName } from "../engine/source";
import { importWithUser } from "../importing/importing";
import { missingFiles } from "../live/compiled";
import { follow, type Followed } from "../live/follow";
import { fileNamed, filesWith, loadFiles } from "../work/files";
import { project, start } from "../work/keeping";
import { notLoaded } from "../work/loading";
import { listed, tell, warn } from "../work/notice";
import { readPicked, type Picked, type Picking } from "../work/picking";
import { listsItsWords, versionOf, wantedAs } from "../work/placing";
import { stem } from "../work/project";
import { decodeAll, readTheoryOrTables, type Read } from "../work/reading";
import { putJointly } from "../work/undoing";
import { choose, confirm, showDialog } from "../widgets/Dialog";
import { OpenDialog } from "./OpenDialog";

type Items = Parameters<typeof readPicked>[0];
type Reader = (encoding: string, signal: AbortSignal) => Promise<Read>;

/** Reading that is quick and clean shows no dialog. */
const QUICK_MS = 300;

/** What is being opened, if anything. */
const job = signal<{ read: Reader; encoding: Signal<string> }>();
const reading = follow((signal) => job.value?.read(job.value.encoding.value, signal));

const isClean = ({ answer }: Followed<Read>) => answer?.warnings.length === 0;

async function readWithUser(
  picked: Picked[],
  read: Reader,
  asks: boolean,
): Promise<Read | undefined> {
  const encoding = signal("");
  job.value = undefined;
  job.value = { read, encoding };
  let stop = () => {};
  const settled = new Promise<Followed<Read>>((resolve) => {
    stop = reading.subscribe((now) => now.isBusy || resolve(now));
  });
  const timeout = new Promise((resolve) => setTimeout(resolve, QUICK_MS));
  try {
    await Promise.race([settled, timeout]);
    if (!asks && isClean(reading.value)) return reading.value.answer;
    return await showDialog<Read>((close) => {
      void settled.then((first) => !asks && isClean(first) && close(first.answer));
      return <OpenDialog picked={picked} reading={reading} encoding={encoding} close={close} />;
    });
  } finally {
    stop();
    job.value = undefined;
  }
}

const placeOf = (file: Picked) => wantedAs(file, missingFiles.value) ?? versionOf(file);

function lossOf(replaced: string[]): string {
  const undo = replaced.some((name) => fileNamed(name)?.isBinary)
    ? "A workbook that is replaced is gone for good."
    : "Undo can bring back the text that is replaced.";
  return `“${project.value.name}” has ${listed(replaced)} already. ${undo}`;
}

/** Files that belong to the open theory join it. Any others are imported, or become a project. */
export async function openFiles(items: Items, asks = false): Promise<void> {
  if (items.length === 0) return;
  const picking = await readPicked(items);
  const picked = picking.files;
  const home = await homeOf(picked);
  if (home === "open") await add(picked);
  if (home === "new") await openAsNew(picking, asks);
}

/** Which theory the files are for. Undefined if the user cancels. */
async function homeOf(picked: Picked[]): Promise<"open" | "new" | undefined> {
  const [theory, names] = [`“${project.value.name}”`, picked.map(({ name }) => name)];
  if (picked.every((file) => wantedAs(file, missingFiles.value))) return "open";
  const replaced = picked.flatMap((file) => versionOf(file) ?? []);
  // A folder that has all of the theory's files may have gained some.
  const hasAll = project.value.files.every(({ name }) => replaced.includes(name));
  if (picked.every(placeOf) || (hasAll && replaced.length > 1)) {
    // A word list by itself would make no theory.
    const apart = names.every(isTableName) ? {} : { new: "Open as a new theory" };
    return choose("Replace?", lossOf(replaced), { ...apart, open: "Replace" });
  }
  if (!names.every(isTableName)) return "new";
  for (const file of picked) if (!placeOf(file) && !(await listsItsWords(file))) return "new";
  return choose("Add these words?", `${listed(names)} lists words of the classes of ${theory}.`, {
    new: "Import as a table of forms",
    open: "Add to this theory",
  });
}

async function openAsNew(picking: Picking, asks: boolean): Promise<void> {
  const reader: Reader = (...how) => readTheoryOrTables(picking, ...how);
  const read = await readWithUser(picking.files, reader, asks);
  if (!read) return;
  const { files, areTables, leftovers = [] } = read;
  if (areTables) return importWithUser({ tables: files, title: picking.title, leftovers });
  const first = files[0]?.name ?? "";
  await start({ name: picking.title ?? stem(first), files: files.map(editable) }, "kept");
  if (leftovers.length > 0) {
    const message = `the theory starts at \`${first}\`, which does not load ${listed(leftovers)}`;
    warn({ message, help: "choose the tab of such a file to make it part of the theory" });
  }
}

export async function addFiles(items: Items): Promise<void> {
  if (items.length === 0) return;
  const picked = (await readPicked(items)).files;
  const replaced = picked.flatMap((file) => placeOf(file) ?? []).filter((name) => fileNamed(name));
  if (replaced.length === 0 || (await confirm("Replace?", lossOf(replaced), "Replace")))
    await add(picked);
}

async function add(given: Picked[]): Promise<void> {
  const picked = given.map((file) => ({ ...file, name: placeOf(file) ?? file.name }));
  const decode: Reader = (...how) => decodeAll(picked, ...how);
  const files = (await readWithUser(picked, decode, false))?.files.map(editable);
  if (!files) return;
  const names = files.map(({ name }) => name);
  const fresh = names.filter((it) => !fileNamed(it) && (isTheoryName(it) || isTableName(it)));
  const unloaded = await notLoaded(filesWith(files), fresh);
  putJointly(files);
  loadFiles(unloaded);
  const how = unloaded.length > 0 ? ", with a `#load` line in its first file" : "";
  tell(`Put ${listed(names)} into this theory${how}.`);
}
