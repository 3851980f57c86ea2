import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./fixtures.js";

test("it works by keyboard alone", async ({ app }) => {
  const { keyboard } = app.page;
  async function tabTo(target, key = "Tab") {
    for (let presses = 0; presses < 30; presses++) {
      if (await target.evaluate((it) => it === document.activeElement)) break;
      await keyboard.press(key);
    }
    await expect(target).toBeFocused();
  }
  await tabTo(app.editor);
  await tabTo(app.word("Ev").getByRole("heading").getByRole("button"));
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight", "Enter"])
    await keyboard.press(key);
  await expect(app.derivation.getByRole("status")).toContainText("Ev:<pl loc>");

  await keyboard.press("ControlOrMeta+Enter");
  await expect(app.page.getByRole("textbox", { name: "Query" })).toBeFocused();
  await tabTo(app.derivation.locator(".step").first());
  await tabTo(app.derivation.getByRole("button", { name: /^Ev:<root/ }), "ArrowDown");
  await keyboard.press("Enter");
  await expect(app.editor).toBeFocused();
  await keyboard.type("<root> == el");
  await expect(app.form("ellerde")).toBeVisible();

  await tabTo(app.page.getByRole("tab", { name: "Tables" }));
  await keyboard.press("ArrowLeft");
  await expect(app.page.getByText("All 2 goals hold")).toBeVisible();
  await tabTo(app.library, "Shift+Tab");
  for (const key of ["Enter", "ArrowDown", "Enter"]) await keyboard.press(key);
  await expect(app.library).toHaveText("My theory");
});

for (const colorScheme of ["light", "dark"]) {
  test(`it is legible and labelled in ${colorScheme} @chromium`, async ({ app }) => {
    await app.page.emulateMedia({ colorScheme });
    const red = await app.page.evaluate(() =>
      parseInt(getComputedStyle(document.body).backgroundColor.slice(4)),
    );
    expect(red > 128).toBe(colorScheme === "light");
    await app.replace("== okul ", "== yol ");
    await app.form("yollar").click();
    await app.replace("== ev ", "== <ev ");
    await expect(app.problems).not.toBeEmpty();
    await expect(app.page.locator('[aria-busy="true"]')).toHaveCount(0);
    const { violations } = await new AxeBuilder({ page: app.page }).analyze();
    expect(
      violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
    ).toEqual([]);
  });
}

test("at a phone's width, each side takes the screen in turn", async ({ app }) => {
  await app.page.setViewportSize({ width: 340, height: 640 });
  await expect(app.word("Ev")).toBeHidden();
  await app.show("Results");
  await expect(app.editor).toBeHidden();
  await app.form("evlerde").click();
  for (const control of await app.page
    .locator(".top > button, .query form > *, .tools > *")
    .all()) {
    await expect(control).toBeInViewport({ ratio: 1 });
  }
  await app.derivation.getByRole("button", { name: /^Noun:<case loc>/ }).click();
  await expect.poll(app.selection).toBe('<case loc> == d "<vowel>"');
  await expect(app.editor).toBeFocused();
});

test("right-to-left atoms keep their order, and text its direction", async ({ app }) => {
  const isLeftToRight = async (parts) => {
    await expect(parts).toHaveCount(3);
    const lefts = await parts.evaluateAll((all) =>
      all.map((it) => it.getBoundingClientRect().left),
    );
    return lefts[0] < lefts[1] && lefts[1] < lefts[2];
  };
  await app.write("#show <יחיד> <רבים>.\nSefer: <יחיד> == ספר\n<רבים> == ספר ים.");
  await expect(app.forms("Sefer")).toHaveText(["ספר", "ספרים"]);
  await expect(app.form("ספרים")).toHaveCSS("text-align", "right");
  expect(await isLeftToRight(app.editor.locator(".cm-line").last().locator("[dir=rtl]"))).toBe(
    true,
  );
  await app.form("ספרים").click();
  expect(await isLeftToRight(app.derivation.locator(".rule bdi"))).toBe(true);

  await app.show("Text");
  await app.page.getByLabel("Paste or type").fill("ספר אחד, ספרים");
  await expect(app.page.getByText("knows 2 of 3")).toBeVisible();
  const [first, last] = await Promise.all(
    [0, 2].map((at) => app.page.locator(".glossed").nth(at).boundingBox()),
  );
  expect(first.x).toBeGreaterThan(last.x);
});

test("the focus returns from a dialog and from the derivation", async ({ app }) => {
  for (const opener of [app.button("Help"), app.button("Share"), app.form("evler")]) {
    await opener.press("Enter");
    if (await opener.evaluate((it) => it.closest("td") !== null)) {
      await app.button("Close the derivation").press("Enter");
    } else {
      await app.dialog.press("Escape");
    }
    await expect(opener).toBeFocused();
  }
});

test("a text is one stop for Tab, and the arrow keys move within it", async ({ app }) => {
  await app.show("Text");
  await app.page.getByLabel("Paste or type").fill("ev evler evde");
  const readings = app.page.locator(".glossed button");
  await expect(readings).toHaveCount(3);
  await readings.first().press("ArrowRight");
  await expect(readings.nth(1)).toBeFocused();
  await app.page.keyboard.press("Tab");
  await expect(app.page.getByRole("textbox", { name: "Query" })).toBeFocused();
});

test("Help can be closed on a phone, once scrolled", async ({ app }) => {
  await app.page.setViewportSize({ width: 340, height: 500 });
  await app.page.locator(".top > button").last().click();
  await app.dialog.locator("p").last().scrollIntoViewIfNeeded();
  await expect(app.dialog.getByRole("button", { name: "Close" }).first()).toBeInViewport();
});

test("Ctrl+S works on a Cyrillic keyboard", async ({ app }) => {
  const key = { key: "ы", code: "KeyS", ctrlKey: true, bubbles: true };
  const saved = await app.downloaded(() => app.editor.dispatchEvent("keydown", key));
  expect(saved.name).toBe("turkish.dtr");
});

test("a right-to-left comment or atom of two words is one run", async ({ app }) => {
  await app.write("% שם עצם\n#show <a>. A: <a> == 'בית ספר'.");
  await expect(app.editor.locator("[dir=rtl]")).toContainText(["שם עצם", "בית ספר"]);
  await app.ask("A:<a יחיד רבים>");
  const query = app.page.getByRole("textbox", { name: "Query" });
  await expect(query.locator("[dir=rtl]")).toHaveText(["יחיד", "רבים"]);
});
