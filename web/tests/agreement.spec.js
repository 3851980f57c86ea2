// The page, the editor server and the command list the same problems, with the same fixes.

import { copyFileSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inThePagesWords } from "../src/widgets/wording.ts";
import { inWeb } from "./browser.js";
import { buildCommand, cargo, EditorServer, saidByCommand } from "./datrc.js";
import { expect, test } from "./fixtures.js";

/** The page sets code in another type, and starts a sentence with a capital. */
const plain = (text) =>
  inThePagesWords(text)
    .replace(/[`\s\u2066-\u2069]/g, "")
    .toLowerCase();
const sorted = (problems, ...parts) =>
  problems
    ?.map((it) =>
      parts
        .flatMap((part) => it[part])
        .map(plain)
        .join(" | "),
    )
    .sort();

const FOR_THE_COMMAND = /--[a-z]|datrc (check|dump|explain|import|table|analyze|guess)/;

const saidByPage = (app) =>
  app.problems.locator(".finding").evaluateAll((all) =>
    all.map((it) => {
      const texts = (selector) => [...it.querySelectorAll(selector)].map((it) => it.textContent);
      return {
        message: texts(".message")[0].replace(/^\w+: /, ""),
        help: texts(".faint:not(:has(.link))"),
        fixes: texts(".fixes button"),
      };
    }),
  );

const THEORIES = {
  case(folder) {
    const cases = inWeb("../tests/cases");
    const names = readdirSync(cases).filter((name) => !name.endsWith(".md"));
    for (const name of names) copyFileSync(join(cases, name), join(folder, name));
  },
  "lint example"(folder) {
    cargo("test --test suite -- lints::findings lints::stems lints::blame", {
      DATR_LINT_EXAMPLES: folder,
    });
  },
};

for (const [kind, write] of Object.entries(THEORIES)) {
  test(`all three say the same of every ${kind} @chromium`, async ({ app }, info) => {
    test.setTimeout(1_800_000);
    const [datrc, folder] = [buildCommand(), info.outputPath("theories")];
    mkdirSync(folder);
    write(folder);
    const [server, names] = [new EditorServer(datrc), readdirSync(folder)];
    expect(names.length).toBeGreaterThan(30);
    for (const name of names) {
      const file = join(folder, name);
      server.open(file);
      await app.open({ [name]: readFileSync(file) });
      await expect(app.page.getByRole("tab", { name })).toBeVisible();
      await app.page.waitForFunction(() => document.querySelector(".problems[aria-busy=false]"));
      const [page, command] = [await saidByPage(app), saidByCommand(datrc, file)];
      expect
        .soft(sorted(page, "message", "help"), name)
        .toEqual(sorted(command, "message", "help"));
      expect.soft(JSON.stringify(page), name).not.toMatch(FOR_THE_COMMAND);
      const whole = (problems) => sorted(problems, "message", "help", "fixes");
      await expect.poll(async () => whole(await server.said(file)), name).toEqual(whole(page));
    }
    server.child.kill();
  });
}
