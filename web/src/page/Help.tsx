// DATR and the page, on one screen.

import { Dialog, showDialog } from "../widgets/Dialog";
import { Prose } from "../widgets/Words";

const NOTATION = {
  "Dog:": "A node: a word or a class. It starts with a capital, and a full stop ends it.",
  "<pl> == dog s": "A sentence. The path `<pl>` has a value of two atoms.",
  "<> == Noun": "For all that is not stated here, ask `Noun`. The longest path that fits wins.",
  '"<root>"': "In double quotes, a path is asked of the word that you started from.",
  "'Ankara'": "An atom with a capital or a space needs single quotes.",
  "#vars $n: sg pl.": "Names a set of atoms.",
  "#show <$n>.": "Says which paths the tables have.",
  "#hide Noun.": "Marks a node as no word.",
  "#load 'words.csv'.": "Reads another file of the theory, or a word list.",
  "Dog:<pl> = dog s.": "With one `=`, a goal. Check tells you if it fails.",
  "% note": "A comment.",
};

const COMMAND = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";
const KEYS = {
  Tab: "Move on, also out of the editor. Arrow keys move within tabs, menus, lists and each view.",
  [`${COMMAND} Enter`]: "Go to the query box.",
  "Ctrl Space": "List the nodes or atoms that could come next. Tab takes one.",
  [`${COMMAND} F`]: "Find and replace, in the editor.",
  [`${COMMAND} /`]: "Turn lines into comments, and back.",
  [`${COMMAND} S`]: "Download the theory.",
  F8: "Go to the next problem, in the editor.",
};

function Glossary({ entries, Term }: { entries: Record<string, string>; Term: "code" | "kbd" }) {
  return (
    <dl class="glossary">
      {Object.entries(entries).flatMap(([term, meaning]) => [
        <dt>
          <Term>{term}</Term>
        </dt>,
        <dd>
          <Prose text={meaning} />
        </dd>,
      ])}
    </dl>
  );
}

export function showHelp(): Promise<unknown> {
  return showDialog((close) => (
    <Dialog title="DATR in a minute" onCancel={close}>
      <p tabindex={-1} autofocus>
        A theory states each rule once, and lets words inherit it unless they say otherwise. Change
        it, and the tables follow. Click a form to see how it was made.
      </p>
      <Glossary entries={NOTATION} Term="code" />
      <h3>Your own data</h3>
      <p>
        Open or drop a theory with the files that it loads, or a spreadsheet. A spreadsheet needs a
        row for each word, under a header such as <code>lemma, nom sg, nom pl</code>; or a row for
        each form, with its lemma and features. The page shows what it has understood before it
        imports, and can also bring the open theory up to date with a spreadsheet that has grown.
      </p>
      <p>
        Nothing leaves your computer. Your theories are kept in this browser, so download those that
        matter: clearing its data clears them too, and Safari does that after seven days without a
        visit.
      </p>
      <h3>Keys</h3>
      <Glossary entries={KEYS} Term="kbd" />
    </Dialog>
  ));
}
