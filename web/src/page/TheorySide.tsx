// The files of the theory, the editor, and what the compiler says.

import { useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { mountEditor } from "../editor/editor";
import { isLexiconName } from "../engine/source";
import { report } from "../live/compiled";
import {
  chosenFile,
  fileNamed,
  files,
  openFile,
  putFiles,
  removeFile,
  renameFile,
} from "../work/files";
import { attempt, counted } from "../work/notice";
import { chooseFiles } from "../work/picking";
import { baseName } from "../work/project";
import { askName, confirm } from "../widgets/Dialog";
import { Finding } from "../views/Finding";
import { Icon } from "../widgets/Icon";
import { Item, Menu } from "../widgets/Menu";
import { addFiles } from "./opening";
import { Tabs } from "../widgets/Tabs";

export function TheorySide() {
  return (
    <section class="theory" aria-label="Theory">
      <FileBar />
      <Editor />
      <Problems />
    </section>
  );
}

/** `.dtr` is assumed, as it is by `#load`. */
const withExtension = (name: string) => (baseName(name).includes(".") ? name : `${name}.dtr`);

async function askFileName(title: string, initial: string): Promise<string | undefined> {
  const objection = (typed: string) => {
    const name = withExtension(typed);
    if (name !== initial && fileNamed(name)) return `there is already a file \`${name}\``;
    return isLexiconName(name) ? "`.dbc` is for compiled lexicons" : undefined;
  };
  const name = await askName({ title, initial, objection });
  return name && withExtension(name);
}

async function create(): Promise<void> {
  const name = await askFileName("New file in this theory", "");
  if (!name) return;
  putFiles([{ name, text: "" }]);
  chosenFile.value = name;
}

async function rename(name: string): Promise<void> {
  const to = await askFileName("Rename this file", name);
  if (to) renameFile(name, to);
}

async function remove(name: string): Promise<void> {
  if (await confirm(`Remove ${name}?`, "What is in it will be lost.", "Remove")) removeFile(name);
}

const add = async () => addFiles(await chooseFiles());

function FileBar() {
  const open = openFile.value?.name ?? "";
  const errors = report.value?.diagnostics.filter((it) => it.isError) ?? [];
  const tabs = files.value.map(({ name }) => ({
    key: name,
    label: (
      <bdi class={errors.some((it) => it.labels[0]?.place.file === name) ? "faulty" : ""}>
        {name}
      </bdi>
    ),
    isSelected: name === open,
    select: () => (chosenFile.value = name),
  }));
  return (
    <div class="bar">
      <Tabs name="Files" tabs={tabs} />
      {!isLexiconName(files.value[0]?.name ?? "") && (
        <Menu name="Files of this theory" face={<Icon name="more" />}>
          <Item label="New file…" action={create} />
          <Item label="Add files…" about="more DATR, or word lists to load" action={add} />
          <Item label={`Rename ${open}…`} action={() => rename(open)} />
          <Item label={`Remove ${open}…`} disabled={tabs.length < 2} action={() => remove(open)} />
        </Menu>
      )}
    </div>
  );
}

function Editor() {
  const parent = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (parent.current ? mountEditor(parent.current) : undefined), []);
  const file = openFile.value;
  return (
    <>
      <div class="editor" ref={parent} hidden={file?.isBinary} />
      {file?.isBinary && (
        <p class="empty">
          {isLexiconName(file.name)
            ? "A compiled lexicon has no source to edit, but it has tables and answers queries."
            : "A workbook cannot be edited here. Change it in your spreadsheet program, and add it again."}
        </p>
      )}
    </>
  );
}

/** Errors come first, and open the list even if the user has folded the warnings away. */
function Problems() {
  const { diagnostics = [], files: read = [], source } = report.value ?? {};
  const missing = read.filter((name) => !fileNamed(name));
  const errors = diagnostics.filter((it) => it.isError);
  const warnings = diagnostics.filter((it) => !it.isError);
  const counts = [
    errors.length > 0 && counted(errors.length, "error"),
    warnings.length > 0 && counted(warnings.length, "warning"),
  ];
  const isFolded = useSignal(false);
  return (
    <div class="problems" role="log" aria-label="Problems">
      {source && diagnostics.length > 0 && (
        <details
          key={errors.length > 0}
          open={errors.length > 0 || !isFolded.value}
          onToggle={({ currentTarget }) => {
            if (errors.length === 0) isFolded.value = !currentTarget.open;
          }}
        >
          <summary>{counts.filter(Boolean).join(", ")}</summary>
          {missing.length > 0 && (
            <p class="fixes">
              <button class="outlined" onClick={() => attempt(add)}>
                <Icon name="open" /> Add {missing.slice(0, 3).join(", ")}…
              </button>
            </p>
          )}
          <ul>
            {[...errors, ...warnings].map((diagnostic) => (
              <Finding diagnostic={diagnostic} source={source} />
            ))}
          </ul>
        </details>
      )}
    </div>
  );
}
