// What a guess in Text rests on, and the way to make it a word of the theory.

import { batch } from "@preact/signals";
import { goToNode, show } from "../editor/places";
import { engines } from "../engine/engine";
import type { Guess } from "../engine/replies";
import { isLexiconName, isTableName, type Source } from "../engine/source";
import { hasErrors } from "../live/compiled";
import { ask } from "../live/question";
import { Isolated } from "../widgets/Words";
import { fileNamed, files, putFiles } from "../work/files";
import { appended, endOf } from "../work/loading";
import { attempt, tell } from "../work/notice";
import { FormList } from "./FormList";

/** At the end of the file that has its model, unless that is a word list. */
async function add({ node, model, entry }: Guess, source: Source): Promise<void> {
  const home = (await engines.tables.ask(undefined, "heading", source, model))?.file ?? "";
  const beside = fileNamed(home);
  const file = beside && !beside.isBinary && !isTableName(home) ? beside : files.value[0];
  if (!file) return;
  const longer = appended(file, entry);
  batch(() => {
    putFiles([longer]);
    ask("");
    show(file.name, { from: endOf(longer) - entry.length, to: endOf(longer) - entry.length });
  });
  tell(`Added \`${node}\` to \`${file.name}\`.`);
}

export function GuessPanel({ guess, source }: { guess: Guess; source: Source }) {
  const { lemma, model, known, entry, forms } = guess;
  const link = (node: string) => (
    <button class="link" onClick={() => attempt(() => goToNode(node))}>
      <bdi>{node}</bdi>
    </button>
  );
  return (
    <div class="stack">
      <p class="verdict" role="status">
        A guess: <bdi class="value">{lemma}</bdi> inflects like {link(model)}.{" "}
        {known && <>{link(known)} has this lemma already.</>}
      </p>
      <pre class="sample">
        <Isolated text={entry.trimEnd()} />
      </pre>
      {!isLexiconName(source.files[0]?.name ?? "") && (
        <p>
          <button
            class="primary"
            disabled={hasErrors.value}
            onClick={() => attempt(() => add(guess, source))}
          >
            Add this entry to the theory
          </button>
        </p>
      )}
      <FormList forms={forms} label="Its forms" />
    </div>
  );
}
