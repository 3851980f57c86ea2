// Colouring by the compiler's own tokens, which arrive a moment after each change.

import { ChangeSet, StateEffect, StateField } from "@codemirror/state";
import type { ChangeDesc, EditorState, Extension } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { engines } from "../engine/engine";
import type { Range } from "../engine/replies";
import { files } from "../work/files";

/** In the order of `wasm/src/editing.rs`. */
const MARKS = "definition node comment directive variable path global atom sign"
  .split(" ")
  .map((name) => Decoration.mark({ class: `datr-${name}` }));
const [DEFINITION, NODE, COMMENT] = [0, 1, 2];

/** Three numbers for each, and the changes since they were read. */
class Tokens {
  constructor(
    readonly numbers: Uint32Array,
    readonly since: ChangeDesc,
  ) {}

  get count(): number {
    return this.numbers.length / 3;
  }

  kind(index: number): number {
    return this.numbers[3 * index + 2] ?? 0;
  }

  /** What is typed at its end takes its colour for now. */
  range(index: number): Range {
    const [from = 0, to = 0] = this.numbers.subarray(3 * index);
    return { from: this.since.mapPos(from, 1), to: this.since.mapPos(to, 1) };
  }

  /** The first that ends at or after a position. */
  indexAt(position: number): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.range(middle).to < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function tokensOf(name: string, text: string): Promise<Uint32Array> {
  return engines.colours.ask(undefined, "tokens", files.peek(), name, text);
}

const arrived = StateEffect.define<Tokens>();

const tokens = StateField.define<Tokens>({
  create: (state) => new Tokens(new Uint32Array(), ChangeSet.empty(state.doc.length)),
  update(old, { effects, changes, docChanged }) {
    const fresh = effects.find((effect) => effect.is(arrived));
    if (fresh) return fresh.value;
    return docChanged ? new Tokens(old.numbers, old.since.composeDesc(changes.desc)) : old;
  },
});

const reader = ViewPlugin.define((view, name: string) => {
  let [isReading, isGone] = [false, false];
  let since: ChangeDesc = ChangeSet.empty(0);
  async function read(): Promise<void> {
    isReading = true;
    since = ChangeSet.empty(view.state.doc.length);
    const numbers = await tokensOf(name, view.state.doc.toString())
      // Without colours it is still an editor, and the tables say what went wrong.
      .catch(() => new Uint32Array());
    if (isGone) return;
    view.dispatch({ effects: arrived.of(new Tokens(numbers, since)) });
    isReading = false;
    if (!since.empty) void read();
  }
  void read();
  return {
    update({ docChanged, changes }: ViewUpdate) {
      if (docChanged && isReading) since = since.composeDesc(changes.desc);
      else if (docChanged) void read();
    },
    destroy: () => (isGone = true),
  };
});

/** Only what is in sight, since a lexicon has hundreds of thousands of tokens. */
const marks = EditorView.decorations.of(({ state, viewport }) => {
  const all = state.field(tokens);
  const ranges = [];
  for (let index = all.indexAt(viewport.from); index < all.count; index++) {
    const { from, to } = all.range(index);
    if (from > viewport.to) break;
    const mark = MARKS[all.kind(index)];
    if (mark && from < to) ranges.push(mark.range(from, to));
  }
  return Decoration.set(ranges);
});

/** For the file of this name. */
export const colours = (name: string): Extension => [tokens, reader.of(name), marks];

/** The name of the node whose block of sentences or goals a position is in, or else follows. */
export function nodeAt(state: EditorState, position: number): string | undefined {
  const all = state.field(tokens, false);
  if (!all) return undefined;
  const text = (index: number) => state.sliceDoc(all.range(index).from, all.range(index).to);
  function startsStatement(index: number): boolean {
    while (index > 0 && all?.kind(index - 1) === COMMENT) index--;
    return index === 0 || text(index - 1) === ".";
  }
  for (let index = Math.min(all.indexAt(position), all.count - 1); index >= 0; index--) {
    const isHeading =
      all.kind(index) === DEFINITION || (all.kind(index) === NODE && startsStatement(index));
    if (isHeading && all.range(index).from <= position) return text(index).normalize();
  }
  return undefined;
}
