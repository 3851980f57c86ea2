// Opening files. The user is asked only about what is in doubt.

import { signal, type Signal } from "@preact/signals";
import { report } from "../live/compiled";
import { follow, type Followed } from "../live/follow";
import { side } from "../live/view";
import { fileNamed, putFiles } from "../work/files";
import { start } from "../work/keeping";
import { tell } from "../work/notice";
import { readPicked, type Picked } from "../work/picking";
import { baseName, stem } from "../work/project";
import { decodeAll, readTheory, type Read, type ReadOptions } from "../work/reading";
import { confirm, showDialog } from "../widgets/Dialog";
import { OpenDialog } from "./OpenDialog";

type Items = Parameters<typeof readPicked>[0];
type Reader = (options: ReadOptions, signal: AbortSignal) => Promise<Read>;

/** Reading that is quick and clean shows no dialog. */
const QUICK_MS = 300;

/** What is being opened, if anything. */
const job = signal<{ read: Reader; options: Signal<ReadOptions> }>();
const reading = follow((signal) => job.value?.read(job.value.options.value, signal));

const isClean = ({ answer }: Followed<Read>) => answer?.warnings.length === 0;

async function readWithUser(
  picked: Picked[],
  read: Reader,
  asks: boolean,
): Promise<Read | undefined> {
  const initial: ReadOptions = { encoding: "", columns: "" };
  const options = signal(initial);
  job.value = undefined;
  job.value = { read, options };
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
      return <OpenDialog picked={picked} reading={reading} options={options} close={close} />;
    });
  } finally {
    stop();
    job.value = undefined;
  }
}

/** The name under which the open theory has looked for a file in vain. */
function wantedAs({ name }: Picked): string | undefined {
  const missing = report.value?.files.filter((wanted) => !fileNamed(wanted));
  return missing?.find((wanted) => baseName(wanted) === baseName(name));
}

/** Files that the open theory lacks join it. Any others become a project of their own. */
export async function openFiles(items: Items, asks = false): Promise<void> {
  if (items.length === 0) return;
  const picked = await readPicked(items);
  if (picked.every(wantedAs)) return add(picked);
  const read = await readWithUser(picked, (...how) => readTheory(picked, ...how), asks);
  if (!read) return;
  await start({ name: stem(read.files[0]?.name ?? ""), files: read.files }, "kept");
  if (read.summary) {
    side.value = "results";
    tell(read.summary);
  }
}

export async function addFiles(items: Items): Promise<void> {
  if (items.length > 0) await add(await readPicked(items));
}

async function add(given: Picked[]): Promise<void> {
  const picked = given.map((file) => ({ ...file, name: wantedAs(file) ?? file.name }));
  const decode: Reader = ({ encoding }, signal) => decodeAll(picked, encoding, signal);
  const files = (await readWithUser(picked, decode, false))?.files;
  if (!files) return;
  const replaced = files.map(({ name }) => name).filter((name) => fileNamed(name));
  const loss = `This theory already has ${replaced.join(", ")}. What is in it now will be lost.`;
  if (replaced.length > 0 && !(await confirm("Replace?", loss, "Replace"))) return;
  putFiles(files);
  tell(`Added ${files.map(({ name }) => `\`${name}\``).join(", ")} to this theory.`);
}
