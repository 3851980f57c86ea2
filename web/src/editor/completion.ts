// Offering the workbench's completions. Enter always starts a line, and Tab takes the offer.

import * as cm from "@codemirror/autocomplete";
import { Prec, type Extension } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { engines } from "../engine/engine";
import { files, openFile } from "../work/files";

async function offer(context: cm.CompletionContext): Promise<cm.CompletionResult | null> {
  const [line, wanted] = [context.state.doc.lineAt(context.pos), new AbortController()];
  context.addEventListener("abort", () => wanted.abort(), { onDocChange: true });
  const place = [openFile.value?.name ?? "", line.number - 1, context.pos - line.from] as const;
  const found = await engines.colours
    .ask(wanted.signal, "completions", files.value, ...place)
    .catch(() => undefined);
  if (!found) return null;
  const [from, to] = [line.from + found.range.from, line.from + found.range.to];
  // Unasked, it offers only to finish a word.
  if (!context.explicit && (from === context.pos || to > context.pos)) return null;
  const texts = found.texts.filter((text) => text !== context.state.sliceDoc(from, to));
  return { from, to, options: texts.map((label) => ({ label })), filter: false };
}

export const completion: Extension = [
  cm.autocompletion({ override: [offer], icons: false, defaultKeymap: false }),
  Prec.highest(
    keymap.of([
      ...cm.completionKeymap.filter(({ key }) => key !== "Enter"),
      { key: "Tab", run: cm.acceptCompletion },
    ]),
  ),
];
