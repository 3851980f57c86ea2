// The page never calls a broken theory sound, nor an unchanged form new.

import { expect, NOUNS, test } from "./fixtures.js";

test("there is no tick while there is a warning or a failure", async ({ app }) => {
  await app.write(NOUNS);
  for (const slip of ["Nuon", "<more>"]) {
    await expect(app.tick).toBeVisible();
    await app.append(`Cat: <> == ${slip}.`);
    expect(await app.tick.count()).toBe(0);
    await expect(app.problems).toHaveAttribute("aria-busy", "false");
    await expect(app.problems).not.toBeEmpty();
    await expect(app.tick).toBeHidden();
    await app.write(NOUNS);
  }
});

test("nor while a form of the tables fails that the theory does not show", async ({ app }) => {
  await app.write('Ox: <sg> == ox  <pl> == "<pl>".');
  await app.show("Check");
  await expect(app.page.getByRole("tabpanel")).toContainText("A form in the tables fails");
  await expect(app.tick).toBeHidden();
  await app.append(" #show <sg>.");
  await expect(app.page.getByRole("tabpanel")).not.toContainText("A form in the tables fails");
  await app.show("Tables");
  await app.button("Layout").click();
  await app.page.getByLabel("Paths, in place").fill("<pl>");
  await app.show("Check");
  await expect(app.page.getByRole("tabpanel")).toContainText("A form in the tables fails");
});

test("a definition with one sign is a problem, with a button", async ({ app }) => {
  await app.write(`${NOUNS}Ox: <> == Noun  <root> == ox  <pl> = oxen.`);
  await expect(app.problems).toContainText("only checks a value");
  await app.problems.locator(".fixes button").click();
  await expect(app.forms("Ox")).toHaveText(["ox", "oxen"]);
  await expect(app.tick).toBeVisible();
});

test("without #show, what the tables use is used", async ({ app }) => {
  await app.write("Ox: <sg> == ox  <pl> == ox en.");
  await app.show("Check");
  await expect(app.page.getByText("Every sentence is used")).toBeVisible();
});

test("a pause in the middle of an edit makes no form new, and lost forms are listed", async ({
  app,
}) => {
  await app.open({
    "nouns.dtr": `${NOUNS}Mass: <> == Noun  <pl> == UNDEF.\n#hide Mass.\nAir: <> == Mass <root> == air.`,
  });
  await expect(app.form("air")).toBeVisible();
  await app.replace("Dog: <> == Noun", "Dog: <> == Ma");
  await expect(app.page.locator(".changes")).toContainText("2 forms lost");
  await app.page.waitForTimeout(3000);
  await app.page.keyboard.type("ss");
  await expect(app.page.locator(".changes")).toContainText("1 form lost in Dog");
  await expect(app.changed).toHaveCount(0);
  await app.button("List them").click();
  await expect(app.dialog.getByRole("cell")).toHaveText(["Dog:<pl>", "dogs", "—"]);
});

test("a layout that has outlived its paths says so", async ({ app }) => {
  await app.button("Layout").click();
  await app.page.getByLabel("Paths, in place").fill("<dual>");
  await app.button("Reset the layout").click();
  await expect(app.form("evler")).toBeVisible();
});

test("the compiler is fetched again until it comes", async ({ browser, site }) => {
  const page = await browser.newPage();
  await page.route("**/*.wasm", (route) => route.fulfill({ status: 503 }));
  await page.goto(site);
  await expect(page.getByText("keeps trying")).toBeVisible();
  await page.unrouteAll();
  await expect(page.getByRole("article", { name: "Ev" })).toBeVisible();
  await page.close();
});
