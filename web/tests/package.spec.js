// The npm package as users get it: installed from its tarball into an empty project.

import { execFileSync } from "node:child_process";
import {
  copyFileSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { expect, test } from "@playwright/test";
import { inWeb, serve } from "./browser.js";

const read = (path) => readFileSync(path, "utf8");
const readme = read(inWeb("package/README.md"));
const example = (language, nth = 1) => readme.split(`\`\`\`${language}\n`)[nth].split("```")[0];
const run = (command, ...args) => execFileSync(command, args, { cwd: project, encoding: "utf8" });
let project, datr;

test.beforeAll(async () => {
  project = mkdtempSync(join(tmpdir(), "datr-"));
  const { version } = JSON.parse(read(inWeb("package/package.json")));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  run("npm", "install", "--offline", "--no-audit", "--no-fund", inWeb(`datr-${version}.tgz`));
  copyFileSync(inWeb("../vm/fixtures/keller.dbc"), join(project, "keller.dbc"));
  datr = await import(pathToFileURL(join(project, "node_modules/datr/index.js")));
});

test.afterAll(() => rmSync(project, { recursive: true }));

test("the README's five lines work in Node", () => {
  expect(example("js").trimEnd().split("\n").length).toBeLessThanOrEqual(5);
  writeFileSync(join(project, "main.js"), example("js"));
  expect(stripVTControlCharacters(run("node", "main.js"))).toBe("[ 'walk', 'ed' ]\n");
});

test("the README's five lines work in a page", async ({ page }) => {
  expect(example("html").trimEnd().split("\n").length).toBeLessThanOrEqual(5);
  writeFileSync(join(project, "index.html"), example("html"));
  const server = await serve(project);
  await page.goto(server.url);
  await expect(page.locator("body")).toHaveText("walked");
  server.close();
});

test("a bundler reaches its module", async ({ page }) => {
  const script = `import { load } from "datr";
    import wasm from "datr/datr.wasm?url";
    import address from "./keller.dbc?url&no-inline";
    const lexicon = await load(await (await fetch(address)).arrayBuffer(), { wasm });
    document.body.append(lexicon.query("Walk:<mor past>").join(""));`;
  writeFileSync(join(project, "index.html"), `<script type="module">${script}</script>`);
  run(inWeb("node_modules/.bin/vite"), "build", "--base=./");
  const server = await serve(join(project, "dist"));
  await page.goto(server.url);
  await expect(page.locator("body")).toHaveText("walked");
  server.close();
});

test("its types describe it", () => {
  const program = `import { load, DatrError, type Lexicon, type Theorem } from "datr";
    const lexicon: Lexicon = await load(new Uint8Array());
    export const found: [Theorem[], string[], string] = [lexicon.analyze("a"), lexicon.nodes(), DatrError.prototype.kind];
    // @ts-expect-error A query may be undefined.
    export const value: string[] = lexicon.query("A", ["b"]);`;
  writeFileSync(join(project, "typed.ts"), program);
  const options = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2022"];
  expect(run(inWeb("node_modules/.bin/tsc"), ...options, "typed.ts")).toBe("");
  expect(Object.keys(datr).sort()).toEqual(["DatrError", "load"]);
});

test("it answers, and says what is wrong", async () => {
  const bytes = readFileSync(join(project, "keller.dbc"));
  const lexicon = await datr.load(bytes);
  expect(lexicon.query("Mow", ["mor", "past", "part"])).toEqual(["mow", "en"]);
  expect(lexicon.query("Mow:<meaning>")).toBeUndefined();
  expect(lexicon.analyze("mowen")).toEqual([
    { node: "Mow", path: ["mor", "past", "part"], value: ["mow", "en"] },
  ]);
  expect(lexicon.nodes()).toContain("EnVerb");

  expect(() => lexicon.query("Mow")).toThrow(expect.objectContaining({ kind: "Malformed" }));
  for (const wrong of [[7], ["Mow", "mor past"], ["Mow", [7]]]) {
    expect(() => lexicon.query(...wrong)).toThrow(TypeError);
  }
  await expect(datr.load("keller.dbc")).rejects.toThrow(TypeError);
  await expect(datr.load(bytes.subarray(0, 99))).rejects.toMatchObject({
    name: "DatrError",
    kind: "Load",
  });
  expect(lexicon.query("Can:<mor past>")).toEqual(["could"]);
});

test("the README's analyzer works", () => {
  writeFileSync(join(project, "text.js"), example("js") + example("js", 2));
  expect(run("node", "text.js")).toContain("Walking walk loose\nblorping blorp guess\n");
});

test("every kind of match gives the same kind of reading", async () => {
  const lexicon = await datr.load(readFileSync(join(project, "keller.dbc")));
  const options = { lemma: ["mor", "root"], strip: ["mor"] };
  const mow = { node: "Mow", path: ["mor", "past", "part"], lemma: "mow" };
  const reading = {
    ...mow,
    features: ["past", "part"],
    weight: 1,
    parts: [{ ...mow, form: "mowen" }],
  };
  const exact = lexicon.analyzer(options);
  expect(exact.analyze("mowen")).toEqual([{ ...reading, match: "exact" }]);
  expect([exact.analyze("MOWEN"), exact.failures]).toEqual([[], []]);
  const lenient = lexicon.analyzer({ ...options, loose: true, guess: true });
  expect(lenient.analyze("MOWEN")).toEqual([{ ...reading, match: "loose" }]);
  expect(lenient.analyze("blorping")[0]).toMatchObject({ lemma: "blorp", match: "guess" });

  const text = "🐕 Mowen,\n𐐀 mowen";
  const words = exact.analyzeText(text);
  expect(words.map(({ start, end }) => text.slice(start, end))).toEqual(["Mowen", "𐐀", "mowen"]);
  expect(words[2]).toMatchObject({ line: 2, readings: [{ ...reading, match: "exact" }] });
  expect(lexicon.analyzer({ punctuation: true }).analyzeText(text)).toHaveLength(5);
  expect(() => exact.analyzeText(7)).toThrow(TypeError);
  expect(() => lexicon.analyzer({ lemma: "<mor root>" })).toThrow(TypeError);
});

test("it guesses an entry", async () => {
  const lexicon = await datr.load(readFileSync(join(project, "keller.dbc")));
  const guess = lexicon.guess("stalk");
  expect(guess).toMatchObject({ node: "Stalk", model: "Walk", known: null });
  expect(guess.forms).toContainEqual({ path: ["mor", "past"], text: "stalked" });
  expect(lexicon.guess("stalk", { like: "Mow" }).entry).toContain("EnVerb");
  const unknown = expect.objectContaining({ kind: "UnknownNode" });
  expect(() => lexicon.guess("stalk", { like: "Nothing" })).toThrow(unknown);
});

test("the files that releases wrote give their answers", async () => {
  const frozen = inWeb("../tests/frozen");
  const names = readdirSync(frozen, { recursive: true }).filter((name) => name.endsWith(".dbc"));
  expect(names.length).toBeGreaterThan(5);
  // Quoting is the command's business.
  const bare = (text) => text.replace(/\\n|['\\\s]/g, "");
  for (const name of names) {
    const lines = (extension) =>
      read(join(frozen, name.replace(/dbc$/, extension)))
        .trimEnd()
        .split("\n");
    const lexicon = await datr.load(readFileSync(join(frozen, name)));
    const expected = lines("expected");
    for (const [at, query] of lines("queries").entries()) {
      const [, value] = /^[^%].*?> = (.*)\.$/.exec(expected[at]) ?? [];
      if (value !== undefined) expect(bare(lexicon.query(query).join("")), query).toBe(bare(value));
      else if (expected[at].endsWith("is undefined"))
        expect(lexicon.query(query), query).toBeUndefined();
      else expect(() => lexicon.query(query), query).toThrow(datr.DatrError);
    }
  }
});
