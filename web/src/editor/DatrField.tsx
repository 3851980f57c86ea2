// A field for one line of DATR. An `input` would reverse its right-to-left atoms.

import { history, historyKeymap, standardKeymap } from "@codemirror/commands";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { useLayoutEffect, useRef } from "preact/hooks";
import { isolated, runsInDatr } from "../widgets/direction";
import { isolateRightToLeft } from "./direction";

interface DatrFieldProps {
  id?: string;
  label: string;
  /** What it shows while it is empty. */
  hint: string;
  value: string;
  onInput: (value: string) => void;
  onEnter?: () => void;
}

const hinting = new Compartment();

/** Lines that are pasted in become one. */
const oneLine = EditorState.transactionFilter.of((transaction) => {
  if (transaction.newDoc.lines === 1) return transaction;
  const insert = transaction.newDoc.toString().trim().replaceAll("\n", " ");
  const changes = { from: 0, to: transaction.startState.doc.length, insert };
  return { changes, selection: { anchor: insert.length } };
});

export function DatrField(props: DatrFieldProps) {
  const [parent, view] = [useRef<HTMLDivElement>(null), useRef<EditorView>(null)];
  const latest = useRef(props);
  latest.current = props;
  useLayoutEffect(() => {
    const { id, label } = latest.current;
    const enter = () => (latest.current.onEnter?.(), true);
    const made = (view.current = new EditorView({
      parent: parent.current ?? undefined,
      extensions: [
        oneLine,
        history(),
        hinting.of([]),
        isolateRightToLeft(runsInDatr),
        keymap.of([
          { key: "Enter", run: enter, shift: enter },
          ...standardKeymap,
          ...historyKeymap,
        ]),
        EditorView.contentAttributes.of({
          "aria-label": label,
          "aria-multiline": "false",
          tabindex: "0",
          ...(id && { id }),
        }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          const text = state.doc.toString();
          if (docChanged && text !== latest.current.value) latest.current.onInput(text);
        }),
      ],
    }));
    return () => made.destroy();
  }, []);
  useLayoutEffect(() => {
    const text = view.current?.state.doc.toString() ?? "";
    if (text === props.value) return;
    view.current?.dispatch({ changes: { from: 0, to: text.length, insert: props.value } });
  }, [props.value]);
  useLayoutEffect(() => {
    view.current?.dispatch({ effects: hinting.reconfigure(placeholder(isolated(props.hint))) });
  }, [props.hint]);
  return <div class="datr-field" ref={parent} />;
}
