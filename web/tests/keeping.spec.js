import { randomBytes } from "node:crypto";
import { expect, NOUNS, test } from "./fixtures.js";

const withRoot = (root) => NOUNS.replace("dog", root);

async function kept(app) {
  await app.library.click();
  await app.page.locator(".kept").first().waitFor();
  const names = await app.page.locator(".kept bdi").allTextContents();
  await app.page.keyboard.press("Escape");
  return names.sort();
}

async function writeAndSave(app, root) {
  await app.write(withRoot(root));
  await expect(app.forms("Dog").first()).toHaveText(root);
  await expect(app.page.locator(".save-state")).toHaveAttribute("data-state", "saved");
}

test("work survives a reload at once, and the closing of its tab", async ({ app, newTab }) => {
  await app.write(withRoot("hound"));
  await app.page.reload();
  await expect(app.forms("Dog")).toHaveText(["hound", "hounds"]);
  await writeAndSave(app, "pup");
  await app.page.close();
  const next = await newTab();
  await expect(next.forms("Dog")).toHaveText(["pup", "pups"]);
  expect(await kept(next)).toEqual(["Turkish nouns"]);
});

test("an example, a file or a link opens beside the work", async ({ app }) => {
  await writeAndSave(app, "theirs");
  const link = await app.link();
  await writeAndSave(app, "mine");

  await app.choose("a first theory");
  await expect(app.library).toHaveText("Turkish nouns 2");
  await app.open({ "other.dtr": withRoot("other") });
  await expect(app.forms("Dog")).toHaveText(["other", "others"]);
  await app.page.goto(link);
  await expect(app.forms("Dog")).toHaveText(["theirs", "theirss"]);
  await writeAndSave(app, "ours");
  await app.page.reload();
  await expect(app.forms("Dog")).toHaveText(["ours", "ourss"]);

  expect(await kept(app)).toEqual(["Turkish nouns", "Turkish nouns 2", "other"]);
  await app.library.click();
  await app.page.locator(".kept .item").last().click();
  await expect(app.forms("Dog")).toHaveText(["mine", "mines"]);
});

test("a link carries a small theory to another browser", async ({ app, browser }) => {
  await app.open({ "main.dtr": "#load rules.", "rules.dtr": withRoot("σκύλο") });
  await expect(app.library).toHaveText("main");
  const link = await app.link();
  const other = await browser.newPage();
  await other.goto(link);
  await expect(other.locator("td button")).toHaveText(["σκύλο", "σκύλοs"]);
  await other.goto(link.slice(0, -20));
  await expect(other.getByText("This link is damaged")).toBeVisible();
  await other.close();

  await app.write(`% ${randomBytes(20_000).toString("hex")}`);
  await app.button("Share").click();
  await expect(app.dialog).toContainText("Too large for a link");
});

test("two tabs follow each other", async ({ app, newTab }) => {
  await writeAndSave(app, "one");
  const second = await newTab();
  await writeAndSave(second, "two");
  await expect(app.editor).toContainText("two");
  await writeAndSave(app, "three");
  await expect(second.editor).toContainText("three");
  expect(await kept(app)).toEqual(["Turkish nouns"]);
});

test("two tabs that change the same version both keep theirs", async ({ app, newTab, context }) => {
  await writeAndSave(app, "one");
  // As when the news comes too late.
  await context.addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
  const second = await newTab();
  await writeAndSave(second, "two");
  await writeAndSave(app, "three");
  await expect(app.page.getByText("yours is kept as “Turkish nouns 2”")).toBeVisible();
  await Promise.all([app.page.reload(), second.page.reload()]);
  await expect(second.forms("Dog").first()).toHaveText("two");
  await expect(app.forms("Dog").first()).toHaveText("three");
});

test("full storage is reported, and loses nothing @chromium", async ({ newTab, context, site }) => {
  const session = await context.newCDPSession(await context.newPage());
  const limit = (quotaSize) =>
    session.send("Storage.overrideQuotaForOrigin", { origin: new URL(site).origin, quotaSize });
  await limit(50_000);
  const app = await newTab();
  const theory = `% ${randomBytes(100_000).toString("hex")}\n${NOUNS}`;
  await app.open({ "large.dtr": theory });
  const alert = app.page.getByRole("alert");
  await expect(alert).toContainText("not saved");
  expect((await app.downloaded(() => alert.getByText("Download the theory").click())).text).toBe(
    theory,
  );

  await app.choose("Keller");
  await expect(app.library).toHaveText(/Keller/);
  const asked = app.page.waitForEvent("dialog").then((dialog) => dialog.accept());
  await Promise.all([app.page.reload(), asked]);
  await app.choose("large");
  await expect(app.forms("Dog")).toHaveText(["dog", "dogs"]);

  await limit(undefined);
  await alert.getByText("Try again").click();
  await expect(alert).toBeHidden();
  await expect((await newTab()).library).toHaveText("large");
});

test("undo takes back only this tab's typing", async ({ app, newTab }) => {
  await writeAndSave(app, "one");
  const second = await newTab();
  await app.replace("== one", "== two");
  await expect(second.form("twos")).toBeVisible();
  await second.append("Cat: <> == Noun  <root> == cat.");
  await expect(app.form("cats")).toBeVisible();
  await app.editor.press("ControlOrMeta+z");
  for (const tab of [app, second]) {
    await expect(tab.page.locator("td button")).toHaveText(["one", "ones", "cat", "cats"]);
  }
});

test("a theory that another tab deletes is not called saved", async ({ app, newTab }) => {
  await writeAndSave(app, "hound");
  const second = await newTab();
  await second.library.click();
  await second.button("Delete Turkish nouns").click();
  await second.dialog.getByRole("button", { name: "Delete" }).click();
  await expect(app.page.getByRole("alert")).toContainText("deleted in another tab");
  await app.button("Keep it after all").click();
  await expect(app.page.locator(".save-state")).toHaveAttribute("data-state", "saved");
  await expect((await newTab()).form("hounds")).toBeVisible();
});

test("a link is kept once, though a full stop follows it", async ({ app: sender, newTab }) => {
  await sender.choose("Keller");
  await expect(sender.form("mowen")).toBeVisible();
  const link = await sender.link();
  for (const end of [").", ""]) {
    const app = await newTab(link + end);
    await expect(app.form("mowen")).toBeVisible();
    await expect(app.page.locator(".save-state")).toHaveAttribute("data-state", "saved");
    await app.page.close();
  }
  expect(await kept(await newTab())).toEqual(["Keller’s verbs"]);
});

test("a reload keeps the file, the view and its options", async ({ app }) => {
  await app.open({ "main.dtr": "#load rules.", "rules.dtr": NOUNS });
  await app.show("rules.dtr");
  await app.show("Hierarchy");
  await app.page.getByLabel("All links").check();
  await app.page.reload();
  await expect(app.editor).toContainText("#hide Noun");
  await expect(app.page.getByLabel("All links")).toBeChecked();
});

test("a theory is deleted only when the user confirms it", async ({ app }) => {
  await writeAndSave(app, "hound");
  for (const answer of ["Cancel", "Delete"]) {
    await expect(app.form("hounds")).toBeVisible();
    await app.library.click();
    await app.button("Delete Turkish nouns").click();
    await app.dialog.getByRole("button", { name: answer }).click();
  }
  await expect(app.form("evler")).toBeVisible();
});

test("the page asks the browser to keep the work, and says if it will not", async ({
  newTab,
  context,
}) => {
  await context.addInitScript(() => {
    if (isSecureContext) StorageManager.prototype.persist = async () => !(window.hasAsked = true);
  });
  const app = await newTab();
  await writeAndSave(app, "hound");
  expect(await app.page.evaluate(() => window.hasAsked)).toBe(true);
  await app.library.click();
  await expect(app.page.getByText("has not promised to keep them")).toBeVisible();
});

test("two theories cannot have one name", async ({ app }) => {
  await writeAndSave(app, "hound");
  await app.choose("Keller");
  await expect(app.library).toHaveText(/Keller/);
  await app.choose("Rename this theory");
  await app.dialog.getByLabel("Name").fill("Turkish nouns");
  await expect(app.dialog).toContainText(/another theory has this name/i);
});
