// The bar at the top: which theory is open, and getting theories in and out.

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { TableFormat } from "../engine/methods";
import { good, hasErrors } from "../live/compiled";
import { found } from "../live/tables";
import { isLasting, type Listed } from "../work/database";
import {
  archiveName,
  downloadLexicon,
  downloadSource,
  downloadTables,
  nameWith,
} from "../work/downloads";
import { examples, firstExample, newTheory, openExample } from "../work/examples";
import * as keeping from "../work/keeping";
import { attempt, counted } from "../work/notice";
import { chooseFiles } from "../work/picking";
import { askName, confirm } from "../widgets/Dialog";
import { showHelp } from "./Help";
import { Icon } from "../widgets/Icon";
import { Item, Menu } from "../widgets/Menu";
import { openFiles } from "./opening";
import { share } from "./share";

const { layout, project, saveState } = keeping;

const SAVE_STATES = {
  draft: "Saved once you change it",
  saving: "Saved in this browser",
  saved: "Saved in this browser",
  failed: "Not saved",
  forbidden: "Not saved",
  deleted: "Not saved",
};

const TABLE_FORMATS: [TableFormat, string, string][] = [
  ["csv", "Spreadsheet", "CSV, with a row for each form"],
  ["html", "Web page", "HTML, which Word also opens"],
  ["latex", "LaTeX", ""],
  ["markdown", "Markdown", ""],
];

export function Header() {
  return (
    <header class="top">
      <h1>
        datrc <span>playground</span>
      </h1>
      <Library />
      <span class="save-state" data-state={saveState.value}>
        {SAVE_STATES[saveState.value]}
      </span>
      <button title="Open theories or a spreadsheet" onClick={() => attempt(() => open(false))}>
        <Icon name="open" /> <span class="label">Open</span>
      </button>
      <Downloads />
      <button title="Share this theory as a link" onClick={() => void share()}>
        <Icon name="link" /> <span class="label">Share</span>
      </button>
      <button onClick={() => void showHelp()}>
        <Icon name="help" /> <span class="label">Help</span>
      </button>
    </header>
  );
}

async function open(asks: boolean): Promise<void> {
  await openFiles(await chooseFiles(), asks);
}

async function rename(): Promise<void> {
  const taken = await keeping.namesBeside(project.value.id);
  const objection = (name: string) =>
    taken.includes(name) ? "another theory has this name" : undefined;
  const name = await askName({
    title: "Rename this theory",
    initial: project.value.name,
    objection,
  });
  if (name) keeping.change({ name });
}

async function remove({ id, name }: Listed): Promise<void> {
  const loss = "It will be gone from this browser for good. Files that you downloaded stay.";
  if (!(await confirm(`Delete “${name}”?`, loss, "Delete"))) return;
  await keeping.remove(id);
  if (id === project.value.id && !(await keeping.reopenLatest())) await openExample(firstExample);
}

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function Library() {
  const kept = useSignal<Listed[]>([]);
  const refresh = () => void keeping.list().then((listed) => (kept.value = listed));
  // Also ahead of time, so that the menu does not shift under the pointer.
  useEffect(refresh, [project.value.id, project.value.name, saveState.value === "draft"]);
  const face = (
    <>
      <bdi>{project.value.name}</bdi> <Icon name="down" />
    </>
  );
  return (
    <Menu
      name={`${project.value.name}: theories and examples`}
      class="library"
      face={face}
      onOpen={refresh}
    >
      <Item label="New theory" action={() => openExample(newTheory)} />
      <Item label="Rename this theory…" action={rename} />
      <Item label="Open with a choice of encoding…" action={() => open(true)} />
      {kept.value.length > 0 && <h2>Your theories</h2>}
      {kept.value.length > 0 && !isLasting.value && (
        <p class="faint">
          This browser has not promised to keep them, and Safari erases them after seven days
          without a visit. Download those that matter.
        </p>
      )}
      {kept.value.map((it) => (
        <div class="kept" key={it.id} aria-current={it.id === project.value.id}>
          <Item
            label={it.name}
            about={when.format(it.changedAt)}
            action={() => keeping.reopen(it.id)}
          />
          <button
            aria-label={`Delete ${it.name}`}
            onClick={() => attempt(() => remove(it).then(refresh))}
          >
            <Icon name="bin" />
          </button>
        </div>
      ))}
      <h2>Examples</h2>
      {examples.map((example) => (
        <Item label={example.name} about={example.about} action={() => openExample(example)} />
      ))}
    </Menu>
  );
}

function Downloads() {
  const source = hasErrors.value ? undefined : good.value?.source;
  const { files } = project.value;
  const face = (
    <>
      <Icon name="download" /> <span class="label">Download</span>
    </>
  );
  return (
    <Menu name="Download" face={face}>
      <Item
        label="Theory"
        about={files.length > 1 ? `${files.length} files in ${archiveName()}` : files[0]?.name}
        action={downloadSource}
      />
      <Item
        label="Compiled lexicon"
        about={source ? `${nameWith("dbc")}, for programs` : "once the theory has no errors"}
        disabled={!source}
        action={() => source && downloadLexicon(source)}
      />
      <h2>Tables of {counted(found.value.length, "word")}</h2>
      {TABLE_FORMATS.map(([format, label, about]) => (
        <Item
          label={label}
          about={about}
          disabled={!source || found.value.length === 0}
          action={() => source && downloadTables(source, found.value, layout.value, format)}
        />
      ))}
    </Menu>
  );
}
