// CodeMirror, kept in step with the open file.

import {
  defaultKeymap,
  history,
  historyKeymap,
  insertNewlineKeepIndent,
  invertedEffects,
  isolateHistory,
} from "@codemirror/commands";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, search, searchKeymap } from "@codemirror/search";
import {
  Annotation,
  EditorState,
  StateEffect,
  Transaction,
  type Extension,
} from "@codemirror/state";
import * as cm from "@codemirror/view";
import { computed, effect, untracked } from "@preact/signals";
import { isTableName, type SourceFile } from "../engine/source";
import { problems } from "../live/checked";
import { nodeAtCursor } from "../live/tables";
import { runsInDatr, runsInTable } from "../widgets/direction";
import { edited, stepsBetween, type JointEdit } from "../work/edits";
import { files, openFile, putFiles } from "../work/files";
import { openings } from "../work/keeping";
import { reverse } from "../work/undoing";
import { colours, nodeAt } from "./colours";
import { completion } from "./completion";
import { isolateRightToLeft } from "./direction";
import { destination } from "./places";
import { underlinesIn } from "./underlines";

/** Marks a change that the project already has. */
const known = Annotation.define<boolean>();
/** Marks a change that goes with changes to other files. Undo and redo bring the mark back. */
const partOf = StateEffect.define<JointEdit>();
const jointsIn = ({ effects }: Transaction) => effects.filter((effect) => effect.is(partOf));

const NO_FILE: SourceFile = { name: "", text: "" };

const common: Extension = [
  cm.lineNumbers(),
  lintGutter(),
  cm.highlightActiveLine(),
  cm.highlightActiveLineGutter(),
  cm.highlightSpecialChars(),
  cm.EditorView.lineWrapping,
  history(),
  invertedEffects.of(jointsIn),
  search({ top: true }),
  highlightSelectionMatches({ wholeWords: true, minSelectionLength: 2 }),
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
  isolateRightToLeft(runsInDatr),
  EditorState.languageData.of(() => [{ commentTokens: { line: "%" } }]),
];

/** Shows the editor in `parent`. It returns what takes it away again. */
export function mountEditor(parent: HTMLElement): () => void {
  /** Each file that is not on show keeps its cursor and what can be undone. */
  const resting = new Map<string, { file: SourceFile; state?: EditorState }>();
  /** The version that the editor has. */
  let shown = NO_FILE;
  let shownOpening = -1;
  let userHasMoved = false;

  const listener = cm.EditorView.updateListener.of(({ state, changes, transactions }) => {
    if (transactions.some((it) => it.selection ?? it.docChanged)) {
      userHasMoved = !transactions.some((it) => it.annotation(known));
    }
    if (transactions.length > 0) {
      nodeAtCursor.value = userHasMoved ? nodeAt(state, state.selection.main.head) : undefined;
    }
    if (!changes.empty && userHasMoved) {
      const [before, [joint]] = [shown, transactions.flatMap(jointsIn)];
      shown = edited(before, changes, state.doc.toString());
      if (joint) reverse(joint.value, [before, shown]);
      else putFiles([shown]);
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
    const extensions = [
      common,
      isTableName(name) ? isolateRightToLeft(runsInTable) : datr(name),
      label,
      listener,
    ];
    return EditorState.create({ doc: text, extensions });
  }

  /** Notes each file when it first appears, so that undo reaches back to then. */
  function noteFiles(opening: number): void {
    if (opening !== shownOpening) {
      [shown, shownOpening] = [NO_FILE, opening];
      resting.clear();
    }
    for (const file of files.value) {
      const rested = resting.get(file.name);
      if (!rested || !stepsBetween(rested.file, file)) resting.set(file.name, { file });
    }
  }

  function turnTo(file: SourceFile): void {
    const kept = resting.get(file.name) ?? { file };
    resting.set(shown.name, { file: shown, state: view.state });
    [shown, userHasMoved] = [kept.file, false];
    view.setState(kept.state ?? newState(kept.file));
    const { head } = view.state.selection.main;
    view.dispatch({ effects: cm.EditorView.scrollIntoView(head, { y: "center" }) });
  }

  function showFile(file: SourceFile): void {
    if (!stepsBetween(shown, file)) turnTo(file);
    const steps = stepsBetween(shown, file) ?? [];
    shown = file;
    for (const { changes, isOwn, joint } of steps) {
      // Undo must never take back what another tab did.
      const history = isOwn ? isolateHistory.of("full") : Transaction.addToHistory.of(false);
      const effects = joint && partOf.of(joint);
      view.dispatch({ changes, effects, annotations: [known.of(true), history] });
    }
  }

  const openName = computed(() => openFile.value?.name ?? "");
  const sync = () => {
    const file = openFile.value;
    noteFiles(openings.value);
    if (file && !file.isBinary) showFile(file);
  };
  const stops = [
    effect(() => {
      void [files.value, openFile.value, openings.value];
      untracked(sync);
    }),
    effect(() => {
      void [problems.value, openName.value];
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
