// What the first release stored opens whole. It compiled every DATR file, loaded or not.

import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { inWeb } from "./browser.js";
import { expect, NOUNS, test } from "./fixtures.js";
import { workbook } from "./workbook.js";

const CAT = "Cat: <> == Noun  <root> == cat.";
const LIST = ["word,class,root", "Cat,Noun,cat"];
const BOOK = workbook({ Pets: LIST.map((row) => row.split(",")) });

/** The files of theories that all have the word `Cat`. */
const THEORIES = {
  "a file that nothing loads": { "main.dtr": NOUNS, "more words.dtr": CAT },
  "one that is loaded": { "main.dtr": `${NOUNS}#load 'a/b'.`, "a/b.dtr": CAT },
  "files in other folders": { "a/main.dtr": NOUNS, "b/l'été [2].datr": CAT },
  "a last line that is a comment": { "main.dtr": `${NOUNS}% the end`, "more.dtr": CAT },
  "notes after #eof": { "main.dtr": `${NOUNS}#eof.\nNotes <`, "more.dtr": CAT },
  "#eof within a line": { "main.dtr": `${NOUNS.trim()} #eof. Notes <`, "more.dtr": CAT },
  "another dialect": { "main.dtr": `% datrc: dialect zdatr\n${NOUNS}`, "l'eau.dtr": CAT },
  KATR: { "main.katr": NOUNS, "more.katr": CAT },
  "a workbook": { "main.dtr": NOUNS, "more.dtr": "#load 'pets.xlsx'.", "pets.xlsx": BOOK },
  "a word list first": { "pets.csv": LIST.join("\n"), "rules.dtr": NOUNS },
};

function stored(name, contents) {
  const files = Object.entries(contents).map(([name, it]) =>
    typeof it === "string"
      ? { name, text: it }
      : { name, text: Buffer.from(it).toString("base64"), isBinary: true },
  );
  return { name, files, layout: { paths: "", columns: "", join: "-" }, goalsAsWords: true };
}

const linkTo = (theory) =>
  `#theory=${deflateRawSync(JSON.stringify(theory)).toString("base64url")}`;

async function expectWhole(app, name) {
  await expect(app.library).toHaveText(name);
  await expect(app.forms("Cat"), name).toHaveText(["cat", "cat-s"]);
  await expect(app.forms("Dog"), name).toHaveText(["dog", "dog-s"]);
  await expect(app.tick, name).toBeVisible();
}

test("its projects open", async ({ app }) => {
  const projects = Object.entries(THEORIES).map(([name, files], at) => ({
    ...stored(name, files),
    ...{ text: "cats", id: `old-${at}`, revision: "first", changedAt: at },
  }));
  await app.page.evaluate(async (projects) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = resolve));
    const { target } = await done(indexedDB.open("datrc-playground", 1));
    const store = target.result.transaction("projects", "readwrite").objectStore("projects");
    for (const project of projects) await done(store.put(project));
  }, projects);
  for (const name of Object.keys(THEORIES)) {
    await app.choose(name);
    await expectWhole(app, name);
  }
  // Once it is changed and stored again, it gains no second `#load` line.
  await app.append("% changed");
  const text = await app.editor.textContent();
  await app.page.reload();
  await expect(app.editor).toHaveText(text);
  await app.show("Text");
  await expect(app.page.getByLabel("Paste or type")).toHaveValue("cats");
  await app.show("Check");
  await expect(app.page.getByLabel("Compare goals")).toBeChecked();
});

test("its links open", async ({ app, site }) => {
  for (const [name, files] of Object.entries(THEORIES)) {
    await app.page.goto(site + linkTo(stored(name, files)));
    await expectWhole(app, name);
  }
  const lexicon = readFileSync(inWeb("../tests/frozen/v1/keller.dbc"));
  await app.page.goto(site + linkTo(stored("compiled", { "keller.dbc": lexicon })));
  await expect(app.form("c-a-t-s").first()).toBeVisible();
});

test("a link that it wrote itself opens", async ({ newTab, site }) => {
  const app = await newTab(
    `${site}#theory=PYwxDoMwFEOvEnlOOUBUKvUEHTtUHaLyKaBPPiJBCkK5Ox8GNtvP9obgR4LDK8Oi7Zki3OdKJVdNmpUkyulsOXOf-GHq2kg2FCqUrwX7VRblGyafOn3AUdLZT3gZwxGoGaQPqm4oFn_xHJ_xLXOjtFVDZQc`,
  );
  await expect(app.forms("Ox")).toHaveText(["ox-en"]);
});
