// Making a theory of tables, or bringing the open one up to date with them.

import { batch } from "@preact/signals";
import type { Imported, Updated } from "../engine/imports";
import { isLexiconName, type SourceFile } from "../engine/source";
import { side } from "../live/view";
import { showDialog } from "../widgets/Dialog";
import { edited } from "../work/edits";
import { fileNamed, files } from "../work/files";
import { project, start } from "../work/keeping";
import { counted, tell } from "../work/notice";
import { original } from "../work/placing";
import { stem } from "../work/project";
import { putJointly, tellWithUndo } from "../work/undoing";
import { ImportDialog } from "./ImportDialog";
import * as plan from "./plan";

export interface Given {
  tables: SourceFile[];
  /** The name of the folder or archive that they came in. */
  title?: string;
  /** The other files of that. */
  leftovers: string[];
}

export async function importWithUser({ tables, title, leftovers }: Given): Promise<void> {
  const [name, first] = [stem(tables[0]?.name ?? ""), files.value[0]?.name ?? ""];
  const theory = isLexiconName(first) ? undefined : project.value.name;
  batch(() => {
    plan.tables.value = { files: tables, settled: new Map() };
    plan.fillsGaps.value = false;
    // A theory is named after the table that it was made of.
    plan.isUpdate.value = !!theory && stem(original(tables[0]?.name ?? "")) === stem(first);
  });
  const outcome = await showDialog<plan.Outcome>((close) => (
    <ImportDialog tables={tables} leftovers={leftovers} theory={theory} close={close} />
  ));
  plan.tables.value = undefined;
  if (!outcome) return;
  if ("changes" in outcome) update(outcome);
  else await startWith(outcome, title ?? name, `${name}.dtr`);
}

async function startWith(imported: Imported, name: string, file: string): Promise<void> {
  const { source, predicted } = imported;
  await start({ name, files: [{ name: file, text: source }] }, "kept");
  side.value = "results";
  const offer = {
    label: `Download ${counted(predicted.forms, "predicted form")}`,
    action: () => plan.downloadPredicted(predicted),
  };
  tell(`Imported ${plan.summaryOf(imported)}.`, predicted.forms > 0 ? offer : undefined);
}

function update(updated: Updated): void {
  const changed = updated.files.flatMap(({ name, edits }) => {
    const file = fileNamed(name);
    return file ? edited(file, edits) : [];
  });
  tellWithUndo(`Updated the theory: ${updated.summary}.`, putJointly(changed));
}
