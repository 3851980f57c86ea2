// What a user does on the page.

import { readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { firefoxOptions } from "./browser.js";

async function nextFileOfFirefox() {
  for (const folder = firefoxOptions.downloadsPath; ; await setTimeout(100)) {
    const [name, ...parts] = await readdir(folder).catch(() => []);
    if (!name || name.endsWith(".part") || parts.length > 0) continue;
    const bytes = await readFile(join(folder, name));
    if (bytes.length > 0) return rm(join(folder, name)).then(() => ({ name, bytes }));
  }
}

async function nextFile(page) {
  if (page.context().browser().browserType().name() === "firefox") return nextFileOfFirefox();
  const download = await page.waitForEvent("download");
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

export class Playground {
  constructor(page) {
    this.page = page;
    this.editor = page.locator(".editor .cm-content");
    this.problems = page.getByRole("log", { name: "Problems" });
    this.derivation = page.getByRole("region", { name: "Derivation" });
    this.dialog = page.getByRole("dialog");
    this.library = page.getByRole("button", { name: /theories and examples/ });
    this.tick = page.getByRole("tab", { name: "Check" }).locator(".icon");
    this.pager = page.locator(".pager");
    this.changed = page.locator("td .changed");
  }

  word = (node) => this.page.getByRole("article", { name: node, exact: true });
  forms = (node) => this.word(node).locator("td button");
  form = (text) => this.page.getByRole("cell").getByRole("button", { name: text, exact: true });
  button = (name) => this.page.getByRole("button", { name });
  show = (name) => this.page.getByRole("tab", { name }).click();
  selection = () => this.page.evaluate(() => getSelection().toString());

  async write(text) {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  /** Selects the first `text` after the cursor, with the editor's own search. */
  async select(text) {
    await this.editor.press("ControlOrMeta+f");
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Enter");
    await this.page.keyboard.press("Escape");
  }

  async replace(text, by) {
    await this.select(text);
    await this.page.keyboard.insertText(by);
  }

  async append(text) {
    await this.editor.press("ControlOrMeta+End");
    await this.page.keyboard.insertText(text);
  }

  async onFiles(item) {
    await this.button("Files of this theory").click();
    await this.button(item).click();
  }

  async ask(query) {
    await this.page.getByRole("textbox", { name: "Query" }).fill(query);
    await this.page.keyboard.press("Enter");
  }

  async choose(item) {
    await this.library.click();
    await this.page.locator(".item", { hasText: item }).first().click();
  }

  /** `files` has the content of each name. */
  async open(
    files,
    click = () => this.page.getByRole("button", { name: "Open", exact: true }).click(),
  ) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), click()]);
    const given = Object.entries(files);
    await chooser.setFiles(
      given.map(([name, it]) => ({ name, mimeType: "", buffer: Buffer.from(it) })),
    );
  }

  /** Agrees to what the page has understood of a table. */
  async import() {
    await this.dialog.getByRole("button", { name: "Import", exact: true }).click();
    await this.dialog.waitFor({ state: "hidden" });
  }

  /** Drops files or folders of this machine on the editor. */
  async drop(...paths) {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: paths, dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await session.send("Input.dispatchDragEvent", { type, x: 200, y: 300, data });
    }
  }

  async download(item) {
    await this.page.getByRole("button", { name: "Download", exact: true }).click();
    return this.downloaded(() =>
      this.page.locator(".item:visible", { hasText: item }).first().click(),
    );
  }

  async downloaded(click) {
    const [{ name, bytes }] = await Promise.all([nextFile(this.page), click()]);
    return { name, bytes, text: bytes.toString() };
  }

  async link() {
    await this.button("Share").click();
    const link = await this.dialog.getByLabel("Link", { exact: true }).inputValue();
    await this.page.keyboard.press("Escape");
    return link;
  }
}
