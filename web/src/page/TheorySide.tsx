// The files of the theory, the editor, and what the compiler says.

import { useLayoutEffect, useRef } from "preact/hooks";
import { mountEditor } from "../editor/editor";
import { isLexiconName, isTableName } from "../engine/source";
import { isChecking, problems } from "../live/checked";
import { missingFiles, unloadedFiles } from "../live/compiled";
import { ProblemList } from "../views/Finding";
import { askName, confirm } from "../widgets/Dialog";
import { Icon } from "../widgets/Icon";
import { Item, Menu } from "../widgets/Menu";
import { Tabs } from "../widgets/Tabs";
import * as work from "../work/files";
import { attempt, counted } from "../work/notice";
import { chooseFiles } from "../work/picking";
import { baseName } from "../work/project";
import { remembered } from "../work/remembered";
import { addFiles } from "./opening";

const { chosenFile, fileNamed, files, openFile } = work;
const isFolded = remembered("folded", false);

export function TheorySide() {
  return (
    <section class="theory" aria-label="Theory">
      <FileBar />
      <Unloaded />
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
  work.putFiles([{ name, text: "" }]);
  work.loadFiles([name]);
  chosenFile.value = name;
}

async function rename(name: string): Promise<void> {
  const to = await askFileName("Rename this file", name);
  if (to) work.renameFile(name, to);
}

async function remove(name: string): Promise<void> {
  if (await confirm(`Remove ${name}?`, "What is in it will be lost.", "Remove"))
    work.removeFile(name);
}

const add = async () => addFiles(await chooseFiles());

function FileBar() {
  const open = openFile.value?.name ?? "";
  const errors = problems.value.map((it) => it.diagnostic).filter((it) => it.isError);
  const lookOf = (name: string) =>
    errors.some((it) => it.labels[0]?.place.file === name)
      ? "faulty"
      : unloadedFiles.value.includes(name)
        ? "unloaded"
        : "";
  const tabs = files.value.map(({ name }) => ({
    key: name,
    label: <bdi class={lookOf(name)}>{name}</bdi>,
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

function Unloaded() {
  const [file, first] = [openFile.value, files.value[0]];
  if (!file || !first || !unloadedFiles.value.includes(file.name)) return null;
  return (
    <div class="callout warning unloaded-note">
      <p>Nothing loads this file, so it is no part of the theory.</p>
      <p class="fixes">
        <button class="outlined" onClick={() => work.loadFiles([file.name])}>
          <span>
            Load it from <bdi>{first.name}</bdi>
          </span>
        </button>
        {!isTableName(file.name) && (
          <button class="outlined" onClick={() => work.startAt(file)}>
            Start the theory here
          </button>
        )}
      </p>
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

/** Errors open the list even if the user has folded the warnings away. */
function Problems() {
  const [all, missing] = [problems.value, missingFiles.value];
  const errors = all.filter((it) => it.diagnostic.isError).length;
  const counts = [
    errors > 0 && counted(errors, "error"),
    all.length > errors && counted(all.length - errors, "warning"),
  ];
  return (
    <div class="problems" role="log" aria-label="Problems" aria-busy={isChecking.value}>
      {all.length > 0 && (
        <details
          key={errors > 0}
          open={errors > 0 || !isFolded.value}
          onToggle={({ currentTarget }) => {
            if (errors === 0) isFolded.value = !currentTarget.open;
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
          <ProblemList list={all} />
        </details>
      )}
    </div>
  );
}
