// The page shows what it has understood of a table, and imports only then.

import { readdirSync, readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { inWeb } from "./browser.js";
import { expect, NOUNS, test } from "./fixtures.js";
import { workbook } from "./workbook.js";

const lines = (...rows) => `${rows.join("\n")}\n`;
const cells = (...rows) => rows.map((row) => row.split(","));

const HORSES = lines(
  "lemma,gloss,class no,sg,pl",
  "hestur,horse,a1,hestur,hestar",
  "hundur,dog,a1,hundur,hundar",
  "bátur,boat,a1,bátur,bátar",
);

const role = (app, column) => app.dialog.getByLabel(`Role of ${column}`, { exact: true });
const example = (app) => app.dialog.getByRole("group", { name: "Example" });
const importButton = (app) => app.dialog.getByRole("button", { name: "Import", exact: true });

const expectRoles = (app, roles) =>
  expect
    .poll(() => app.dialog.locator("th select").evaluateAll((all) => all.map((it) => it.value)))
    .toEqual(roles.split(" "));

test("it shows the roles, the rows and a word, and a role can be changed", async ({ app }) => {
  await app.open({ "horses.csv": HORSES });
  await expect(app.dialog).toContainText("a row for each word");
  await expect(app.dialog.getByRole("cell", { name: "hundar" })).toBeVisible();
  await role(app, "class no").selectOption("Forms of one cell");
  await expectRoles(app, "lemma fact cell cell cell");
  await expect(app.dialog).toContainText("9 forms: 3 words");
  await role(app, "class no").selectOption("Left out");
  await expect(example(app)).toContainText("hestur (gloss: horse)");
  await expect(example(app).getByRole("listitem")).toHaveText(["hestur sg", "hestar pl"]);
  await expect(app.dialog).toContainText("6 forms: 3 words");
  await app.import();
  await expect(app.forms("Hestur")).toHaveText(["hestur", "hestar"]);
  await app.ask("Hestur:<gloss>");
  await expect(app.derivation.getByRole("status")).toContainText("horse");
});

test("nothing is imported until the user agrees", async ({ app }) => {
  await app.open({ "horses.csv": HORSES });
  await role(app, "class no").selectOption("Left out");
  await expect(app.dialog).toContainText("6 forms");
  await app.dialog.getByRole("button", { name: "Cancel" }).click();
  await expect(app.library).toHaveText("Turkish nouns");
});

test("a table that is refused is shown too, and can be settled", async ({ app }) => {
  const verbs = lines("Infinitiv;Präteritum;Partizip", "gehen;ging;gegangen", "sagen;sagte;gesagt");
  await app.open({ "verben.csv": verbs });
  await expect(app.dialog.locator(".callout.error")).toContainText("verben.csv");
  await expect(importButton(app)).toBeDisabled();
  await app.dialog.getByRole("button", { name: "Read it as shown" }).click();
  await app.import();
  await expect(app.form("gegangen")).toBeVisible();
});

test("every awkward table is shown, and no advice names an option @chromium", async ({ app }) => {
  test.slow();
  const folder = inWeb("../tests/tests/tables/faults/");
  const names = readdirSync(folder);
  expect(names.length).toBeGreaterThan(15);
  for (const name of names) {
    await app.open({ [name]: readFileSync(folder + name) });
    await expect(app.dialog.locator(".outcome, .callout.error"), name).toBeVisible();
    await expect(app.dialog.locator("th select").first(), name).toBeVisible();
    await expect(app.dialog, name).not.toContainText(/--[a-z]|datrc [a-z]/);
    await app.page.keyboard.press("Escape");
  }
});

test("columns without headings can be given any roles", async ({ app }) => {
  await app.open({ odd: lines("a\tpl\toxen\tox", "b\tsg\tox\tox") });
  await app.dialog.getByLabel("The first row has headings").uncheck();
  for (const [at, name] of ["Left out", "Features", "Form", "Lemma"].entries()) {
    await role(app, `column ${at + 1}`).selectOption({ label: name });
  }
  await expectRoles(app, "- features form lemma");
  await app.import();
  await expect(app.forms("Ox")).toHaveText(["ox", "oxen"]);
});

test("a role that only one column can have changes places", async ({ app }) => {
  await app.open({ "oxen.csv": lines("lemma,form,features", "ox,oxen,pl") });
  await role(app, "form").selectOption("Lemma");
  await expectRoles(app, "form lemma features");
  await expect(example(app)).toContainText("the word oxen");
  await app.button("Reset the columns").click();
  await expectRoles(app, "lemma form features");
});

test("an id tells homonyms apart, and features may have a column", async ({ app }) => {
  const banks = ["Nr,lemma,case,sg,pl", "a,Bank,nom,Bank,Bänke", "b,Bank,nom,Bank,Banken"];
  await app.open({ "banks.csv": lines(...banks) });
  await role(app, "Nr").selectOption("Id");
  await role(app, "case").selectOption("Features");
  await expect(example(app).getByRole("listitem")).toHaveText(["Bank nom sg", "Bänke nom pl"]);
  await app.import();
  await expect(app.page.getByRole("article")).toHaveText([/Bänke/, /Banken/]);
});

test("each sheet of each file is shown, and can be left out", async ({ app }) => {
  await app.open({
    "book.xlsx": workbook({
      Nouns: cells("lemma,sg,pl", "cat,cat,cats"),
      Drafts: cells("lemma,sg,pl", "wug,wug,wugs"),
    }),
    "verbs.tsv": lines("go\twent\tV;PST", "go\tgoes\tV;PRS"),
    "README.md": "Collected in spring.",
  });
  const sheets = app.dialog.getByRole("tab");
  await expect(sheets).toHaveText(["book.xlsx[Nouns]", "book.xlsx[Drafts]", "verbs.tsv"]);
  await expect(app.dialog).toContainText("Left out: README.md");
  await sheets.nth(2).click();
  await expect(app.dialog).toContainText("a row for each form");
  await sheets.nth(1).click();
  await app.button("Leave this sheet out").click();
  await app.import();
  await expect(app.page.getByRole("article")).toHaveText([/^Cat/, /^Go/]);
});

test("a row that cannot be read is named, and warnings are shown", async ({ app }) => {
  await app.open({ "cats.csv": lines("lemma,sg,pl", "cat,cat,cats", "dog,dog,#NAME?") });
  await expect(app.dialog.locator(".callout.error")).toContainText("row 3");
  await expect(importButton(app)).toBeDisabled();
  await app.page.keyboard.press("Escape");
  await app.open({ "cats.csv": lines("lemma,sg,pl", "cat,cat,cats", "arm,arm,?", "dog,,") });
  await expect(app.dialog.locator(".callout.warning")).toContainText(["row 3", "has no forms"]);
  await expect(importButton(app)).toBeEnabled();
});

test("an empty cell is a gap, or is predicted", async ({ app }) => {
  const table = `${HORSES}gestur,guest,a1,gestur,\n`.replace(/,(a1|class no)/g, "");
  await app.open({ "gaps.csv": table });
  await app.import();
  await expect(app.forms("Gestur").first()).toHaveText("gestur");
  await expect(app.form("gestar")).toBeHidden();

  await app.open({ "unknown.csv": table });
  await app.dialog.getByLabel("has not been collected yet").check();
  const download = () => app.button("Download 1 predicted form").click();
  const before = await app.downloaded(download);
  expect(before.text).toMatch(/^\ufefflemma,gloss,form,features.*\s+gestur,guest,gestar,pl/);
  await app.import();
  await expect(app.forms("Gestur")).toHaveText(["gestur", "gestar"]);
  await expect(app.page.getByText("Imported 7 forms: 4 words")).toBeVisible();
  expect((await app.downloaded(download)).text).toBe(before.text);
});

const OX = "% 🐂 größer\nOx: <> == Noun  <root> == ox.\n";
const NEWS = lines("lemma,sg,pl", "ox,ox,oxen", "wug,wug,wugs");
const updateButton = (app) => app.dialog.getByRole("button", { name: "Update the theory" });

test("a table brings the open theory up to date, as one edit", async ({ app }) => {
  const forms = app.page.locator("td button");
  await app.open({ "main.dtr": `${NOUNS}#load more.\n`, "more.dtr": OX });
  await expect(app.form("oxs")).toBeVisible();
  const [before, stored] = [await forms.allTextContents(), await app.link()];
  await app.open({ "news.csv": NEWS });
  await app.dialog.getByLabel("bring “main” up to date").check();
  await expect(app.dialog).toContainText("1 word added, 1 form changed");
  await expect(app.dialog).toContainText("changed Ox:<pl> from oxs to oxen");
  await app.show("The edits");
  await expect(app.dialog.locator(".added").filter({ hasText: "<pl> == oxen" })).toBeVisible();
  await updateButton(app).click();
  await expect(app.forms("Ox")).toHaveText(["ox", "oxen"]);
  await expect(app.forms("Wug")).toHaveText(["wug", "wugs"]);
  await expect(app.library).toHaveText("main");

  await app.editor.press("ControlOrMeta+z");
  await expect(forms).toHaveText(before);
  expect(await app.link()).toBe(stored);
});

test("a sheet that has grown updates its own theory, and a button undoes that", async ({ app }) => {
  const table = lines("lemma,sg,pl", "cat,cat,cats", "dog,dog,dogs");
  await app.open({ "pets.csv": table });
  await app.import();
  await app.append("% My own note.\n");
  await app.open({ "pets.csv": table });
  await expect(app.dialog).toContainText("Nothing to change");
  await expect(updateButton(app)).toBeDisabled();
  await app.page.keyboard.press("Escape");

  await app.open({ "pets (1).csv": `${table}wug,wug,\n` });
  await app.dialog.getByLabel("has not been collected yet").check();
  await expect(app.button("Download 1 predicted form")).toBeVisible();
  await updateButton(app).click();
  await expect(app.forms("Wug")).toHaveText(["wug", "wugs"]);
  await expect(app.editor).toContainText("% My own note.");
  await app.button("Undo").click();
  await expect(app.page.getByRole("article")).toHaveText([/^Cat/, /^Dog/]);
  await expect(app.editor).toContainText("% My own note.");
  await expect(app.button("Undo")).toBeHidden();
});

test("a theory with errors is not updated", async ({ app }) => {
  await app.write(`${NOUNS}Ox: <`);
  await app.open({ "news.csv": NEWS });
  await app.dialog.getByLabel("up to date").check();
  await expect(app.dialog).toContainText("The theory has errors");
  await expect(updateButton(app)).toBeDisabled();
});

test("it is labelled, and fits a phone @chromium", async ({ app }) => {
  await app.open({ "horses.csv": HORSES });
  await app.page.setViewportSize({ width: 340, height: 640 });
  await role(app, "class no").selectOption("Left out");
  await expect(app.dialog).toContainText("6 forms");
  await expect(app.dialog.locator('[aria-busy="true"]')).toHaveCount(0);
  await expect(importButton(app)).toBeInViewport({ ratio: 1 });
  expect(await app.dialog.evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
  const { violations } = await new AxeBuilder({ page: app.page }).include("dialog").analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual(
    [],
  );
});
