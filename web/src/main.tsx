// Starting up, and the events that belong to the whole window.

import { effect } from "@preact/signals";
import { render } from "preact";
import { side } from "./live/view";
import { App, isDragging } from "./page/App";
import { dialog } from "./widgets/Dialog";
import { openFiles } from "./page/opening";
import { downloadSource } from "./work/downloads";
import { firstExample, openExample } from "./work/examples";
import { project, resume, startOnce } from "./work/keeping";
import { isLink, readLink } from "./work/link";
import { attempt, warn } from "./work/notice";
import { droppedFiles } from "./work/picking";
import "./styles/base.css";
import "./styles/frame.css";
import "./styles/overlays.css";
import "./styles/editor.css";
import "./styles/tables.css";
import "./styles/views.css";
import "./styles/importing.css";

async function followLink(): Promise<void> {
  if (!isLink(location.hash)) return;
  const seed = readLink(location.hash);
  // A reload must find the user's changes, and not the link again.
  history.replaceState(null, "", location.pathname + location.search);
  if (seed) await startOnce(seed);
  else warn({ message: "this link is damaged", help: "it may have been cut short on its way" });
}

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  isDragging.value = event.type === "dragover" && !dialog.value;
  if (event.type !== "drop" || dialog.value) return;
  const items = droppedFiles(event.dataTransfer);
  attempt(() => openFiles(items));
}

function onKey(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
  // On a keyboard of another script, the place of the key counts.
  if (/^[a-z]$/i.test(event.key) ? event.key.toLowerCase() === "s" : event.code === "KeyS") {
    downloadSource();
  } else if (event.key === "Enter") {
    side.value = "results";
    requestAnimationFrame(() => document.getElementById("query")?.focus());
  } else {
    return;
  }
  event.preventDefault();
  event.stopPropagation();
}

async function main(): Promise<void> {
  if (!(await resume())) await openExample(firstExample);
  await followLink();
  document.getElementById("starting")?.remove();
  render(<App />, document.body);
  effect(() => {
    document.title = `${project.value.name} · datrc playground`;
  });
  addEventListener("hashchange", () => void followLink());
  addEventListener("keydown", onKey, { capture: true });
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag);
}

void main();
