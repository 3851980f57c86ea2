import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { strToU8, unzipSync, zipSync } from "fflate";
import { inWeb } from "./browser.js";
import { expect, NOUNS, test } from "./fixtures.js";
import { workbook } from "./workbook.js";

const ROWS = [
  ["lemma", "sg", "pl"],
  ["żaba", "żaba", "żaby"],
  ["łapa", "łapa", "łapy"],
];
const separated = (separator) => ROWS.map((row) => row.join(separator)).join("\r\n");
const latin2 = (text) =>
  Buffer.from(text.replaceAll("ż", "\xbf").replaceAll("ł", "\xb3"), "latin1");

const SPREADSHEETS = {
  "commas.csv": `\ufeff${separated(",")}`,
  "semicolons.CSV": separated(";"),
  "excel.txt": Buffer.from(`\ufeff${separated("\t")}`, "utf16le"),
  "book.xlsx": workbook({ Nouns: ROWS }),
  unimorph: "żaba\tżaba\tsg\nżaba\tżaby\tpl\n",
};

test("a spreadsheet is imported, however it was saved", async ({ app }) => {
  for (const [name, content] of Object.entries(SPREADSHEETS)) {
    await app.open({ [name]: content });
    await app.import();
    await expect(app.page.getByRole("tab", { name: `${name.split(".")[0]}.dtr` })).toBeVisible();
    await expect(app.forms("Żaba")).toHaveText(["żaba", "żaby"]);
  }
});

test("an encoding that is in doubt is chosen by sight", async ({ app }) => {
  const files = [
    { "frogs.csv": latin2(separated(",")) },
    {
      "toads.dtr": latin2("#show <sg> <pl>. Żaba: <sg> == żaba <pl> == żaby.".replace("Ż", "\xaf")),
    },
  ];
  for (const file of files) {
    await app.open(file);
    await expect(app.dialog).toContainText("is not in UTF-8");
    await expect(app.dialog).toContainText("¿aby");
    await app.dialog.getByLabel("Encoding").selectOption("windows-1251");
    await expect(app.dialog).toContainText("їaby");
    await app.dialog.getByLabel("Encoding").selectOption("Another…");
    await app.dialog.getByLabel("Its name").fill("latin-99");
    await expect(app.dialog).toContainText("no encoding called latin-99");
    await app.dialog.getByLabel("Its name").fill("cp28592");
    await expect(app.dialog).toContainText("żaby");
    await app.dialog.getByRole("button", { name: "Open" }).click();
    if ("frogs.csv" in file) await app.import();
    await expect(app.dialog).toBeHidden();
    await expect(app.forms("Żaba")).toHaveText(["żaba", "żaby"]);
  }
});

test("a faulty theory is no table, whatever its name", async ({ app }) => {
  await app.open({ "notes.txt": `${NOUNS}Cat: <> == Noun, <root> == cat` });
  await expect(app.problems).toContainText("error");
  await expect(app.library).toHaveText("notes");
});

test("what is no theory is refused by name, and nothing changes", async ({ app }) => {
  await app.open({ "paper.pdf": "%PDF-1.7" });
  await expect(app.dialog).toContainText("paper.pdf: this file is a PDF document");
  await app.dialog.getByRole("button", { name: "Cancel" }).click();
  await expect(app.library).toHaveText("Turkish nouns");
});

test("a dropped folder opens at its root file, and comes back as a zip @chromium", async ({
  app,
}, info) => {
  const files = {
    "a-rules.dtr": NOUNS,
    "main.dtr": "#load 'a-rules'.\n#load 'words/more'.",
    "words/more.dtr": "#load '../pets.csv'.\n#load 'farm.xlsx'.",
    "pets.csv": "word,class,root\nCat,Noun,cat\n",
    "words/farm.xlsx": workbook({
      Farm: ["word,class,root", "Cow,Noun,cow"].map((row) => row.split(",")),
    }),
  };
  mkdirSync(info.outputPath("nouns/words"), { recursive: true });
  for (const [name, content] of Object.entries(files))
    writeFileSync(info.outputPath("nouns", name), content);
  await app.drop(info.outputPath("nouns"));
  await expect(app.library).toHaveText("nouns");
  await expect(app.forms("Cow")).toHaveText(["cow", "cows"]);

  await app.form("cats").click();
  await app.derivation.getByRole("button", { name: /^Cat:<root>/ }).click();
  await expect(app.page.getByRole("tab", { name: "pets.csv" })).toHaveAttribute(
    "aria-selected",
    "true",
  );
  await app.replace(",cat\\n", ",kitten\n");
  await expect(app.forms("Cat")).toHaveText(["kitten", "kittens"]);

  const archive = await app.download("Theory");
  expect(Object.keys(unzipSync(archive.bytes)).sort()).toEqual(Object.keys(files).sort());
  await app.open({ [archive.name]: archive.bytes });
  await app.dialog.getByRole("button", { name: "Open as a new theory" }).click();
  await expect(app.library).toHaveText("nouns 2");
  await expect(app.page.locator("td button")).toHaveText(
    "dog dogs kitten kittens cow cows".split(" "),
  );
});

test("a file that the theory lacks joins it when it is dropped @chromium", async ({
  app,
}, info) => {
  await app.open({ "main.dtr": `${NOUNS}#load 'lists/pets.csv'.` });
  await expect(app.problems).toContainText("there is no file lists/pets.csv");
  writeFileSync(info.outputPath("pets.csv"), "word,class,root\nCat,Noun,cat\n");
  await app.drop(info.outputPath("pets.csv"));
  await expect(app.forms("Cat")).toHaveText(["cat", "cats"]);
  await expect(app.library).toHaveText("main");
});

test("files are made, renamed and removed", async ({ app }) => {
  await app.onFiles("New file");
  await app.dialog.getByLabel("Name").fill("turkish");
  await expect(app.dialog).toContainText("already a file turkish.dtr");
  await app.dialog.getByLabel("Name").fill("more");
  await app.page.keyboard.press("Enter");
  await app.write("Yol: <> == Okul  <root> == yol.");
  await expect(app.form("yollar")).toBeVisible();
  await app.onFiles("Rename more.dtr");
  await app.dialog.getByLabel("Name").fill("roads.dtr");
  await app.page.keyboard.press("Enter");
  await app.onFiles("Remove roads.dtr");
  await app.dialog.getByRole("button", { name: "Remove" }).click();
  await expect(app.word("Yol")).toBeHidden();
});

test("the source, the lexicon and the tables download", async ({ app }) => {
  const source = await app.download("Theory");
  expect(source).toMatchObject({
    name: "turkish.dtr",
    text: readFileSync(inWeb("examples/turkish.dtr"), "utf8"),
  });

  await app.page.getByLabel("Find a word").fill("kus");
  const rows = (await app.download("Spreadsheet")).text.split("\r\n");
  expect(rows.slice(0, 2)).toEqual(["\ufeffnode,path,value", "Kuş,sg nom,kuş"]);
  expect(rows).toHaveLength(10);
  expect((await app.download("Web page")).text).toContain("<td>kuşlar</td>");
  expect((await app.download("LaTeX")).text).toContain("kuşta & kuşlarda");
  expect((await app.download("Markdown")).text).toMatch(/\| kuşta +\| kuşlarda/);

  const lexicon = await app.download("Compiled lexicon");
  await app.open({ [lexicon.name]: lexicon.bytes });
  await expect(app.page.getByText("no source to edit")).toBeVisible();
  await expect(app.form("evlerden")).toBeVisible();
});

test("every example opens without a complaint", async ({ app }) => {
  const forms = {
    Arabic: "يقولون",
    English: "walked",
    Latin: "deābus",
    Swahili: "ninasoma",
    Keller: "mowen",
    "New theory": "dogs",
  };
  for (const [name, form] of Object.entries(forms)) {
    await app.choose(name);
    await expect(app.form(form).first()).toBeVisible();
    await expect(app.tick).toBeVisible();
    await expect(app.problems).toBeEmpty();
  }
});

test("a file that nothing loads is no part of the theory, and says so", async ({ app }) => {
  const leftover = "Cat: <> == Noun  <root> == cat.".padEnd(500);
  await app.open({ "main.dtr": `${NOUNS}#load more.`, "more.dtr": "", "old.dtr": leftover });
  await expect(app.page.getByText("which does not load")).toContainText("old.dtr");
  await expect(app.page.getByRole("article")).toHaveText([/^Dog/]);
  await app.show("old.dtr");
  await app.button("Load it from main.dtr").click();
  await expect(app.form("cats")).toBeVisible();
});

test("a downloaded theory starts at the same file, though another is longer", async ({ app }) => {
  await app.open({ "z.dtr": NOUNS });
  await expect(app.form("dogs")).toBeVisible();
  await app.onFiles("New file");
  await app.dialog.getByLabel("Name").fill("a");
  await app.page.keyboard.press("Enter");
  await app.write(`#load z.\nCat: <> == Noun  <root> == cat.\n% ${"long ".repeat(99)}`);
  const archive = await app.download("Theory");
  await app.choose("Keller");
  await expect(app.library).toHaveText(/Keller/);
  await app.open({ [archive.name]: archive.bytes });
  await expect(app.page.getByRole("tablist", { name: "Files" }).getByRole("tab")).toHaveText([
    "z.dtr",
    "a.dtr",
  ]);
  await expect(app.form("cats")).toBeVisible();
});

test("a new version of a file can replace the old", async ({ app }) => {
  const list = (root) => `word,class,root\nCat,Noun,${root}\n`;
  await app.open({ "main.dtr": `${NOUNS}#load 'pets.csv'.`, "pets.csv": list("cat") });
  await expect(app.form("cats")).toBeVisible();
  await app.open({ "pets (1).csv": list("kitten") });
  await app.dialog.getByRole("button", { name: "Replace" }).click();
  await expect(app.form("kittens")).toBeVisible();
  await expect(app.library).toHaveText("main");
});

test("undo takes back a replacement in every file, also one never looked at", async ({ app }) => {
  const files = (dog, cat) => ({
    "main.dtr": `${NOUNS.replace("dog", dog)}#load 'pets.csv'.`,
    "pets.csv": `word,class,root\nCat,Noun,${cat}\n`,
  });
  const [forms, singulars] = [
    app.page.locator("td button"),
    (...all) => all.flatMap((it) => [it, `${it}s`]),
  ];
  await app.open(files("dog", "cat"));
  await expect(app.form("cats")).toBeVisible();
  await app.open(files("pup", "kitten"));
  await app.dialog.getByRole("button", { name: "Replace" }).click();
  await expect(forms).toHaveText(singulars("pup", "kitten"));
  await app.editor.press("ControlOrMeta+z");
  await expect(forms).toHaveText(singulars("dog", "cat"));
  await app.editor.press("ControlOrMeta+Shift+Z");
  await expect(forms).toHaveText(singulars("pup", "kitten"));
  await app.show("pets.csv");
  await app.editor.press("ControlOrMeta+z");
  await expect(forms).toHaveText(singulars("dog", "cat"));
});

test("a folder that has gained a file can replace the theory's files too", async ({ app }) => {
  await app.open({ "main.dtr": "#load rules.", "rules.dtr": NOUNS });
  await expect(app.form("dogs")).toBeVisible();
  const cats = "Cat: <> == Noun  <root> == cat.";
  await app.open({ "main.dtr": "#load rules cats.", "rules.dtr": NOUNS, "cats.dtr": cats });
  await app.dialog.getByRole("button", { name: "Replace" }).click();
  await expect(app.form("cats")).toBeVisible();
  await expect(app.library).toHaveText("main");
});

test("files that a pattern asks for go into its folder", async ({ app }) => {
  await app.open({ "main.dtr": `${NOUNS}#load 'lex/*.dtr'.` });
  const add = () => app.button("Add lex/*.dtr").click();
  await app.open({ "cats.dtr": "Cat: <> == Noun  <root> == cat." }, add);
  await expect(app.page.getByRole("tab", { name: "lex/cats.dtr" })).toBeVisible();
  await expect(app.form("cats")).toBeVisible();
});

test("archives of other programs open, whatever they do to names", async ({ app }, info) => {
  const main = (root) => `${NOUNS.replace("dog", root)}#load 'wörter/größe'.`;
  for (const form of ["NFC", "NFD"]) {
    const inFolder = (name) => info.outputPath(form, name.normalize(form));
    mkdirSync(inFolder("wörter"), { recursive: true });
    writeFileSync(inFolder(`${form}.dtr`), main(form.toLowerCase()));
    writeFileSync(inFolder("wörter/größe.dtr"), "Cat: <> == Noun  <root> == cat.");
    const options = { cwd: info.outputPath(), env: { ...process.env, LC_ALL: "C" } };
    await app.open({ [`${form}.zip`]: execFileSync("zip", ["-qr", "-", form], options) });
    await expect(app.form(`${form.toLowerCase()}s`)).toBeVisible();
    await expect(app.form("cats")).toBeVisible();
  }
  const files = { "main.dtr": strToU8(main("window")), "wörter\\größe.dtr": strToU8("") };
  await app.open({ "windows.zip": zipSync(files) });
  await expect(app.form("windows")).toBeVisible();

  // Explorer writes names in its old code page, and a Mac adds a folder of its own.
  const old = { "old.dtr": main("explorer"), "wQrter/grQZe.dtr": "", "__MACOSX/._old.dtr": "\0" };
  const stored = Object.entries(old).map(([name, text]) => [name, strToU8(text)]);
  const archive = Buffer.from(zipSync(Object.fromEntries(stored))).toString("latin1");
  const renamed = archive.replaceAll("wQrter/grQZe", "w\x94rter/gr\x94\xe1e");
  await app.open({ "explorer.zip": Buffer.from(renamed, "latin1") });
  await expect(app.form("explorers")).toBeVisible();
});

test("a sheet is imported, though a README lies beside it", async ({ app }) => {
  await app.open({ "README.md": "# Frogs\n\nCollected in spring.", "frogs.csv": separated(",") });
  await app.import();
  await expect(app.forms("Żaba")).toHaveText(["żaba", "żaby"]);
});

test("the tables of the other words download when one fails", async ({ app }) => {
  await app.write(`${NOUNS}Ring: <> == <>.`);
  await expect(app.word("Ring")).toContainText("cycle");
  expect((await app.download("Markdown")).text).toContain("dogs");
  await expect(app.page.getByText("the file lacks 1 word")).toBeVisible();
});

test("the file input is in the page while it asks, as iOS needs @chromium", async ({ app }) => {
  const asked = app.page.waitForEvent("filechooser");
  await app.page.getByRole("button", { name: "Open", exact: true }).click();
  expect(await (await asked).element().evaluate((input) => input.isConnected)).toBe(true);
});
