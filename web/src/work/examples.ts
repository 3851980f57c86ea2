// Theories to start from.

import english from "../../../examples/english.dtr?raw";
import keller from "../../../examples/keller.dtr?raw";
import latin from "../../../examples/latin.csv?raw";
import swahili from "../../../examples/swahili.katr?raw";
import arabic from "../../examples/arabic.dtr?raw";
import skeleton from "../../examples/new.dtr?raw";
import turkish from "../../examples/turkish.dtr?raw";
import { engines } from "../engine/engine";
import { editable, isTheoryName, type SourceFile } from "../engine/source";
import { start } from "./keeping";
import { stem } from "./project";

interface Example {
  name: string;
  about: string;
  file: string;
  content: string;
  /** To analyse. */
  text: string;
}

export const firstExample: Example = {
  name: "Turkish nouns",
  about: "a first theory, with things to try",
  file: "turkish.dtr",
  content: turkish,
  text: "Kitaplar okulda, kuşlar evlerde.",
};

export const examples: Example[] = [
  firstExample,
  {
    name: "Arabic verbs",
    about: "roots and patterns, right to left",
    file: "arabic.dtr",
    content: arabic,
    text: "درسنا ثم كتبنا، وهم يقولون ما قلتم.",
  },
  {
    name: "English",
    about: "irregular classes and spelling rules",
    file: "english.dtr",
    content: english,
    text: "The children stopped, and the wolves were watching the sheep.",
  },
  {
    name: "Latin nouns",
    about: "imported from a spreadsheet",
    file: "latin.csv",
    content: latin,
    text: "Dominus deābus rosās dat.",
  },
  {
    name: "Swahili verbs",
    about: "KATR, with sets and sandhi rules",
    file: "swahili.katr",
    content: swahili,
    text: "Ninasoma, lakini husomi.",
  },
  {
    name: "Keller’s verbs",
    about: "from his paper of 1995",
    file: "keller.dtr",
    content: keller,
    text: "She walks while he is mowing.",
  },
];

export const newTheory: Example = {
  name: "My theory",
  about: "one class and one word",
  file: "theory.dtr",
  content: skeleton,
  text: "",
};

async function imported(table: SourceFile): Promise<SourceFile> {
  const tables = { files: [table], settled: new Map() };
  const { source } = await engines.files.ask(undefined, "importTables", tables, false);
  return { name: `${stem(table.name)}.dtr`, text: source };
}

export async function openExample({ name, file, content, text }: Example): Promise<void> {
  const given = editable({ name: file, text: content });
  await start({ name, files: [isTheoryName(file) ? given : await imported(given)], text }, "draft");
}
