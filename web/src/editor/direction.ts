// Right-to-left words within left-to-right DATR. Left to itself, a browser would reverse a run of
// such atoms and mirror the brackets between them.

import { Prec, type Extension } from "@codemirror/state";
import { Decoration, Direction, EditorView, MatchDecorator, ViewPlugin } from "@codemirror/view";
import type { ViewUpdate } from "@codemirror/view";
import { RIGHT_TO_LEFT_WORD } from "../widgets/direction";

const words = new MatchDecorator({
  regexp: new RegExp(RIGHT_TO_LEFT_WORD),
  decoration: Decoration.mark({ attributes: { dir: "rtl" }, bidiIsolate: Direction.RTL }),
});

export const isolateRightToLeft: Extension = ViewPlugin.define(
  (view) => ({
    isolates: words.createDeco(view),
    update(update: ViewUpdate) {
      this.isolates = words.updateDeco(update, this.isolates);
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
