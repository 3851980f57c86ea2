// CodeMirror, kept in step with the open file.

import {
  defaultKeymap,
  history,
  historyKeymap,
  insertNewlineKeepIndent,
} from "@codemirror/commands";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, search, searchKeymap } from "@codemirror/search";
import { Annotation, EditorState, type Extension } from "@codemirror/state";
import * as cm from "@codemirror/view";
import { computed, effect, untracked } from "@preact/signals";
import { isTableName, type SourceFile } from "../engine/source";
import { findings } from "../live/checked";
import { nodeAtCursor } from "../live/tables";
import { editFile, openFile } from "../work/files";
import { openings } from "../work/keeping";
import { colours, nodeAt } from "./colours";
import { completion } from "./completion";
import { isolateRightToLeft } from "./direction";
import { destination, difference } from "./places";
import { underlinesIn } from "./underlines";

/** Marks a change that the project already has. */
const known = Annotation.define<boolean>();

const common: Extension = [
  cm.lineNumbers(),
  lintGutter(),
  cm.highlightActiveLine(),
  cm.highlightActiveLineGutter(),
  cm.highlightSpecialChars(),
  cm.EditorView.lineWrapping,
  history(),
  search({ top: true }),
  highlightSelectionMatches({ wholeWords: true, minSelectionLength: 2 }),
  isolateRightToLeft,
  // Tab is left to move the focus.
  cm.keymap.of([
    { key: "Enter", run: insertNewlineKeepIndent },
    ...defaultKeymap,
    ...historyKeymap,
    ...searchKeymap,
    ...lintKeymap,
  ]),
  // The page opens a dropped file, which CodeMirror would paste in.
  cm.EditorView.domEventHandlers({ drop: (event) => event.dataTransfer?.types.includes("Files") }),
];

const datr = (name: string): Extension => [
  colours(name),
  completion,
  EditorState.languageData.of(() => [{ commentTokens: { line: "%" } }]),
];

/** Shows the editor in `parent`. It returns what takes it away again. */
export function mountEditor(parent: HTMLElement): () => void {
  /** Each file that is not on show keeps its cursor and what can be undone. */
  const resting = new Map<string, EditorState>();
  let shown = { opening: -1, name: "", text: "" };
  let userHasMoved = false;

  const listener = cm.EditorView.updateListener.of(({ state, docChanged, transactions }) => {
    if (transactions.some((it) => it.selection ?? it.docChanged)) {
      userHasMoved = !transactions.some((it) => it.annotation(known));
    }
    if (transactions.length > 0) {
      nodeAtCursor.value = userHasMoved ? nodeAt(state, state.selection.main.head) : undefined;
    }
    if (docChanged && userHasMoved) {
      shown.text = state.doc.toString();
      editFile(shown.name, { text: shown.text });
    }
  });
  const view = new cm.EditorView({ parent });
  // The list of problems, or a phone's keyboard, must not cover the line that is being written.
  const resizes = new ResizeObserver(() => {
    const effects = cm.EditorView.scrollIntoView(view.state.selection.main.head, { yMargin: 40 });
    if (view.hasFocus) view.dispatch({ effects });
  });
  resizes.observe(parent);

  function newState({ name, text }: SourceFile): EditorState {
    const label = cm.EditorView.contentAttributes.of({ "aria-label": name, tabindex: "0" });
    const extensions = [common, isTableName(name) ? [] : datr(name), label, listener];
    return EditorState.create({ doc: text, extensions });
  }

  function showFile(file: SourceFile, opening: number): void {
    if (opening !== shown.opening || file.name !== shown.name) {
      if (opening === shown.opening) resting.set(shown.name, view.state);
      else resting.clear();
      userHasMoved = false;
      view.setState(resting.get(file.name) ?? newState(file));
      const { head } = view.state.selection.main;
      view.dispatch({ effects: cm.EditorView.scrollIntoView(head, { y: "center" }) });
      shown = { opening, name: file.name, text: view.state.doc.toString() };
    }
    if (file.text === shown.text) return;
    const changes = difference(shown.text, file.text);
    shown.text = file.text;
    view.dispatch({ changes, annotations: known.of(true) });
  }

  const openName = computed(() => openFile.value?.name ?? "");
  const sync = () => {
    const file = openFile.value;
    if (file && !file.isBinary) showFile(file, openings.value);
  };
  const stops = [
    effect(() => {
      void [openFile.value, openings.value];
      untracked(sync);
    }),
    effect(() => {
      void [findings.value, openName.value];
      untracked(() => {
        sync();
        view.dispatch(setDiagnostics(view.state, underlinesIn(shown.name)));
      });
    }),
    effect(() => {
      const range = destination.value;
      // By the next frame the right file is in sight, and can take the focus.
      if (range) requestAnimationFrame(() => select(view, range.from, range.to));
    }),
  ];
  return () => {
    for (const stop of stops) stop();
    resizes.disconnect();
    view.destroy();
  };
}

function select(view: cm.EditorView, from: number, to: number): void {
  const end = view.state.doc.length;
  const [anchor, head] = [Math.min(from, end), Math.min(to, end)];
  view.dispatch({
    selection: { anchor, head },
    effects: cm.EditorView.scrollIntoView(anchor, { y: "center" }),
    annotations: known.of(true),
  });
  view.focus();
}
