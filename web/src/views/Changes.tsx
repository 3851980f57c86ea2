// What the last change did to all the words: a line under the tables, and the whole list.

import { useSignal } from "@preact/signals";
import { engines } from "../engine/engine";
import type { Changes as Found } from "../engine/replies";
import { baseline } from "../live/baseline";
import { good } from "../live/compiled";
import { changes, reveal } from "../live/tables";
import { Dialog, showDialog } from "../widgets/Dialog";
import { Code } from "../widgets/Words";
import { layout } from "../work/keeping";
import { attempt, counted } from "../work/notice";

const WORDS_NAMED = 5;
const ROWS_AT_ONCE = 500;

export function Changes() {
  const { forms = 0, lost = 0, words = [] } = changes.value.answer ?? {};
  const counts = [
    forms > lost && `${counted(forms - lost, "form")} changed`,
    lost > 0 && `${counted(lost, "form")} lost`,
  ];
  return (
    <p role="status" class="changes">
      {forms > 0 && (
        <>
          <mark>{counts.filter(Boolean).join(" and ")}</mark> in{" "}
          {words.slice(0, WORDS_NAMED).map((node, at) => [
            at > 0 && ", ",
            <button class="link" onClick={() => reveal(node)}>
              <bdi>{node}</bdi>
            </button>,
          ])}
          {words.length > WORDS_NAMED && ` and ${counted(words.length - WORDS_NAMED, "more word")}`}
          {". "}
          <button class="link" onClick={() => attempt(() => listAll(forms))}>
            List them
          </button>
        </>
      )}
    </p>
  );
}

async function listAll(forms: number): Promise<void> {
  const [source, before] = [good.value?.source, baseline.value];
  if (!source || !before) return;
  const found = await engines.checks.ask(undefined, "changes", source, before, layout.value, forms);
  await showDialog((close) => <ChangeList list={found?.list ?? []} close={close} />);
}

function ChangeList({ list, close }: { list: Found["list"]; close: () => void }) {
  const shown = useSignal(ROWS_AT_ONCE);
  const cell = (form: string | null) => <td>{form === null ? "—" : <bdi>{form}</bdi>}</td>;
  const more = (
    <button type="button" class="outlined" onClick={() => (shown.value *= 4)}>
      Show more
    </button>
  );
  return (
    <Dialog
      title={counted(list.length, "change")}
      onCancel={close}
      buttons={list.length > shown.value && more}
    >
      <table class="change-list" tabindex={-1} autofocus>
        <thead>
          <tr>
            <th>Query</th>
            <th>Was</th>
            <th>Is now</th>
          </tr>
        </thead>
        <tbody>
          {list.slice(0, shown.value).map(({ query, was, now }) => (
            <tr>
              <td>
                <Code text={query} />
              </td>
              {[was, now].map(cell)}
            </tr>
          ))}
        </tbody>
      </table>
    </Dialog>
  );
}
