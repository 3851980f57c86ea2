// What was understood of some tables and what would come of them, before anything is imported.

import { useSignal, type Signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import type { Sheet } from "../engine/imports";
import type { SourceFile } from "../engine/source";
import { Cancel, Dialog } from "../widgets/Dialog";
import { Tabs } from "../widgets/Tabs";
import { Callout } from "../widgets/Words";
import { listed } from "../work/notice";
import { OutcomeView } from "./OutcomeView";
import { fillsGaps, isUpdate, outcome, survey, type Outcome } from "./plan";
import { SheetView } from "./SheetView";

interface ImportProps {
  tables: SourceFile[];
  /** The files that came with them, and are no tables. */
  leftovers: string[];
  /** The name of the open theory, if it can be brought up to date. */
  theory?: string;
  close: (outcome?: Outcome) => void;
}

export function ImportDialog({ tables, leftovers, theory, close }: ImportProps) {
  const { answer: understood, failure: unread } = survey.value;
  const { answer, failure, isBusy } = outcome.value;
  const isIdle = answer && "changes" in answer && answer.files.length === 0;
  const ready = isBusy || isIdle ? undefined : answer;
  const trouble = unread ?? understood?.failure ?? failure;
  const submit = (
    <button class="primary" disabled={!ready}>
      {isUpdate.value ? "Update the theory" : "Import"}
    </button>
  );
  return (
    <Dialog
      title={`Importing ${tables.length === 1 ? tables[0]?.name : `${tables.length} files`}`}
      isWide
      onCancel={close}
      onSubmit={() => ready && close(ready)}
      buttons={[<Cancel onClick={close} />, submit]}
    >
      {understood ? <Sheets sheets={understood.sheets} /> : !unread && <p>Reading…</p>}
      {understood?.warnings.map((warning) => (
        <Callout {...warning} isMild />
      ))}
      {leftovers.length > 0 && <Callout message={`Left out: ${listed(leftovers)}.`} isMild />}
      <div class="either-or">
        <Either legend="An empty cell" chosen={fillsGaps}>
          <>is a gap: the word has no such form</>
          <>has not been collected yet: predict it</>
        </Either>
        {theory && (
          <Either legend="The words" chosen={isUpdate}>
            <>make a new theory</>
            <>
              bring “<bdi>{theory}</bdi>” up to date
            </>
          </Either>
        )}
      </div>
      <div role="status" aria-busy={isBusy || survey.value.isBusy} class="stack">
        {trouble && <Callout {...trouble} />}
        {answer ? <OutcomeView outcome={answer} /> : isBusy && <p class="working">Working…</p>}
      </div>
    </Dialog>
  );
}

function Sheets({ sheets }: { sheets: Sheet[] }) {
  const chosen = useSignal((sheets.find((it) => it.refusal) ?? sheets[0])?.name);
  const sheet = sheets.find(({ name }) => name === chosen.value);
  const tabs = sheets.map(({ name, refusal }) => ({
    key: name,
    label: <bdi class={refusal ? "faulty" : ""}>{name}</bdi>,
    isSelected: name === chosen.value,
    select: () => (chosen.value = name),
  }));
  return (
    <>
      {sheets.length > 1 && <Tabs name="Sheets" tabs={tabs} />}
      {sheet && <SheetView key={sheet.name} sheet={sheet} isAlone={sheets.length === 1} />}
    </>
  );
}

interface EitherProps {
  legend: string;
  /** Whether the second is. */
  chosen: Signal<boolean>;
  children: [ComponentChildren, ComponentChildren];
}

function Either({ legend, chosen, children }: EitherProps) {
  return (
    <fieldset>
      <legend>{legend}</legend>
      {children.map((label, at) => (
        <label class="choice">
          <input
            type="radio"
            name={legend}
            checked={chosen.value === at > 0}
            onChange={() => (chosen.value = at > 0)}
          />
          <span>{label}</span>
        </label>
      ))}
    </fieldset>
  );
}
