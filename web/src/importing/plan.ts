// The tables that are being imported, what the user has chosen, and what would come of that.

import { computed, signal } from "@preact/signals";
import { engines } from "../engine/engine";
import type { Imported, Predicted, SheetRoles, Tables, Updated } from "../engine/imports";
import { follow } from "../live/follow";
import { downloadCsv } from "../work/downloads";
import { source } from "../work/files";
import { counted } from "../work/notice";

/** Undefined while nothing is being imported. */
export const tables = signal<Tables>();
/** As `--gaps unknown`. */
export const fillsGaps = signal(false);
/** As `--into`, with the open theory. */
export const isUpdate = signal(false);

/** Without `roles`, the sheet is read as it was at first. */
export function settle(sheet: string, roles?: SheetRoles): void {
  if (!tables.value) return;
  const settled = new Map(tables.value.settled);
  if (roles) settled.set(sheet, roles);
  else settled.delete(sheet);
  tables.value = { ...tables.value, settled };
}

export const survey = follow(
  (signal) => tables.value && engines.files.ask(signal, "survey", tables.value),
);

const isReadable = computed(() => {
  const { answer, isBusy } = survey.value;
  return !isBusy && !!answer && !answer.failure && answer.sheets.every((it) => !it.refusal);
});

export type Outcome = Imported | Updated;

/** It is worked out ahead for the user to see, and again if another tab changes the theory. */
export const outcome = follow<Outcome>((signal) => {
  if (!tables.value || !isReadable.value) return undefined;
  return isUpdate.value
    ? engines.files.ask(signal, "update", source.value, tables.value, fillsGaps.value)
    : engines.files.ask(signal, "importTables", tables.value, fillsGaps.value);
});

export function summaryOf(outcome: Outcome): string {
  if ("summary" in outcome) return outcome.summary;
  const counts = [
    counted(outcome.words, "word"),
    counted(outcome.classes, "class", "classes"),
    counted(outcome.exceptions, "exception"),
  ];
  return `${counted(outcome.forms, "form")}: ${counts.join(", ")}`;
}

export const downloadPredicted = ({ csv }: Predicted) => downloadCsv("predicted.csv", csv);
