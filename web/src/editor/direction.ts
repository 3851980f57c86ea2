// Showing the editor's right-to-left runs, and telling it of them so that the cursor moves rightly.

import { Prec, type Extension } from "@codemirror/state";
import { Decoration, Direction, EditorView, ViewPlugin } from "@codemirror/view";
import type { DecorationSet, ViewUpdate } from "@codemirror/view";
import type { Run } from "../widgets/direction";

const ISOLATE = Decoration.mark({ attributes: { dir: "rtl" }, bidiIsolate: Direction.RTL });

export function isolateRightToLeft(runsIn: (text: string) => Run[]): Extension {
  function find({ state, visibleRanges }: EditorView): DecorationSet {
    const runs = visibleRanges.flatMap(({ from, to }) =>
      runsIn(state.sliceDoc(from, to)).map(([start, end]) =>
        ISOLATE.range(from + start, from + end),
      ),
    );
    return Decoration.set(runs);
  }
  return ViewPlugin.define(
    (view) => ({
      isolates: find(view),
      update(update: ViewUpdate) {
        if (update.docChanged || update.viewportChanged) this.isolates = find(update.view);
      },
    }),
    {
      provide(plugin) {
        const isolates = (view: EditorView) => view.plugin(plugin)?.isolates ?? Decoration.none;
        return Prec.lowest([
          EditorView.outerDecorations.of(isolates),
          EditorView.bidiIsolatedRanges.of(isolates),
        ]);
      },
    },
  );
}
