// The page goes to the very text that the compiler means.

import { expect, NOUNS, test } from "./fixtures.js";

test("an unused sentence is selected alone, without the entry's full stop", async ({ app }) => {
  await app.write(`${NOUNS}Cat: <> == Noun  <root> == cat  <gloss> == feline.`);
  await app.show("Check");
  await app.page.locator(".sentences").getByRole("button").click();
  await expect.poll(app.selection).toBe("<gloss> == feline");
  await app.page.keyboard.press("Delete");
  await expect(app.editor).toContainText("Cat: <> == Noun  <root> == cat  .");
});

test("a step leads to its sentence, though that has two lines and a twin", async ({ app }) => {
  await app.write("#show <a>.\nA: <a> == x. B: <a> == x. C: <a> == one\n  two.");
  await app.word("C").locator("td button").click();
  await app.derivation.locator(".step").first().click();
  await expect.poll(app.selection).toMatch(/^<a> == one\s+two$/);

  await app.forms("B").click();
  await app.editor.press("ControlOrMeta+Home");
  await app.page.keyboard.insertText("<< A: <a> == x.\n");
  await expect(app.problems).toContainText("error");
  await app.derivation.getByRole("button", { name: /^B:/ }).click();
  await expect.poll(app.selection).toBe("<a> == x");
  await app.page.keyboard.type("<a> == y");
  await expect(app.editor).toContainText("A: <a> == x. B: <a> == y.");
});

test("typing over a selected sentence leaves its line in place", async ({ app }) => {
  await app.form("kitapta").click();
  await app.derivation.getByRole("button", { name: /^VoicelessNoun:/ }).click();
  await expect(app.editor).toBeFocused();
  const line = app.page.locator(".cm-activeLine");
  const [indent] = /^ +/.exec(await line.textContent());
  await app.page.keyboard.type("<sg loc> == x");
  expect(await line.textContent()).toBe(`${indent}<sg loc> == x`);
});

test("a cursor in a goal turns the tables to the goal's word", async ({ app }) => {
  await app.write(`${NOUNS}Cat: <> == Noun  <root> == cat.\nDog:<pl> = dog s.`);
  await app.select("dog s");
  await expect(app.page.locator(".word.revealed")).toHaveAccessibleName("Dog");
});

test("a large hierarchy opens whole, zooms, and leads to its words", async ({ app }) => {
  const classes = Array.from({ length: 200 }, (_, at) => {
    const words = [..."abcdefgh"].map((it) => `W${at}${it}: <> == C${at} <root> == ${it}.`);
    return `C${at}: <> == Noun <pl> == p${at}. #hide C${at}. ${words.join(" ")}`;
  });
  await app.open({ "large.dtr": NOUNS + classes.join("\n") });
  await expect(app.pager).toContainText("1,601");
  await app.show("Hierarchy");
  const picture = app.page.locator(".picture svg");
  await expect(picture).toBeInViewport({ ratio: 0.99 });
  const { width } = await picture.boundingBox();
  await app.button("Zoom in").click();
  expect((await picture.boundingBox()).width).toBeGreaterThan(1.5 * width);

  await picture.getByRole("button", { name: "C77", exact: true }).dispatchEvent("click");
  const words = app.page.getByRole("region", { name: "Words of the box" });
  await expect(words.getByRole("heading")).toHaveText("C77: 8 words");
  await words.getByRole("button", { name: "W77c" }).click();
  await expect(app.forms("W77c")).toHaveText(["c", "p77"]);
});
