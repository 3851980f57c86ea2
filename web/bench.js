// Measures the built playground: `node web/bench.js [CORPUS]`. See docs/playground.md.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { inWeb, launchOptions, serve } from "./tests/browser.js";
import { Playground } from "./tests/playground.js";

const KEYSTROKES = 30;
/** Both while the checks of the last keystroke are running, and before they start. */
const PAUSES_MS = [120, 500];

const corpus = process.argv[2] ?? process.env.DATR_CORPUS;
if (!corpus) throw new Error("name the corpus folder, or set DATR_CORPUS");
const read = (name) => readFileSync(join(corpus, name), "utf8");

const row = (what, figure) => console.log(`| ${what} | ${figure} |`);

/** From the key going down to the frame after the word's table has changed. */
function watch(card) {
  const before = card.textContent;
  window.timed = new Promise((resolve) => {
    let down, echo;
    const painted = (then) =>
      requestAnimationFrame(() => setTimeout(() => then(performance.now() - down)));
    const onKey = (event) => {
      down = event.timeStamp;
      painted((ms) => (echo = ms));
    };
    addEventListener("keydown", onKey, { once: true, capture: true });
    new MutationObserver((_, observer) => {
      if (card.textContent === before) return;
      observer.disconnect();
      painted((table) => resolve({ table, echo }));
    }).observe(card, { subtree: true, childList: true, characterData: true });
  });
}

/** Types at the end of `text` in the editor, which must change the forms of `node`. */
async function timeTyping(app, name, node, text) {
  await app.select(text);
  await app.page.keyboard.press("ArrowRight");
  await app.forms(node).first().waitFor();
  const times = [];
  for (let at = 0; at < KEYSTROKES; at++) {
    await app.page.waitForTimeout(PAUSES_MS[(at >> 1) % PAUSES_MS.length]);
    await app.word(node).evaluate(watch);
    await app.page.keyboard.press(at % 2 ? "Backspace" : "x");
    times.push(await app.page.evaluate(() => window.timed));
  }
  for (const [key, what] of [
    ["table", "table"],
    ["echo", "letter"],
  ]) {
    const sorted = times.map((it) => Math.round(it[key])).sort((one, other) => one - other);
    const [median, slowest] = [sorted[KEYSTROKES / 2], sorted.at(-1)];
    const figure = `${median} ms, at most ${slowest} ms`;
    row(`${name}: keystroke to ${what}`, figure);
  }
}

console.log("| What | Figure |\n|---|--:|");
const dist = inWeb("dist");
const bytes = readdirSync(dist, { recursive: true })
  .map((name) => join(dist, name))
  .filter((path) => statSync(path).isFile())
  .reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0);
row("The whole site, gzipped", `${(bytes / 1e6).toFixed(2)} MB`);

const [server, browser] = [await serve(dist), await chromium.launch(launchOptions)];
try {
  const app = new Playground(await browser.newPage({ viewport: { width: 1280, height: 800 } }));
  app.page.setDefaultTimeout(120_000);
  await app.page.goto(server.url);
  await app.word("Ev").waitFor();

  // The theory has no `#show` or `#hide`, so it gets those that list its published queries.
  const queries = read("finnish.queries")
    .trim()
    .split("\n")
    .map((line) => line.split(":"));
  const [words, paths] = [0, 1].map((part) => new Set(queries.map((query) => query[part])));
  const theory = read("finnish.dtr");
  const others = [...theory.matchAll(/^(\p{Lu}[^\s:]*):/gmu)]
    .map((it) => it[1])
    .filter((it) => !words.has(it));
  const shown = `\n#show ${[...paths].join(" ")}.\n#hide ${others.join(" ")}.\n`;
  await app.open({ "finnish.dtr": theory + shown });
  await app.word("Valo").waitFor();
  await timeTyping(app, "Finnish", "Valo", "<mor root> == valo");

  const started = performance.now();
  await app.open({ "isl.tsv": read("tables/isl.tsv") });
  await app.import();
  await app.page.getByText(/^Imported/).waitFor();
  await app.page.locator(".word").first().waitFor();
  row(
    "Icelandic: import to first tables",
    `${((performance.now() - started) / 1000).toFixed(1)} s`,
  );
  await timeTyping(app, "Icelandic", "Hestur", "== hest");
} finally {
  await browser.close();
  server.close();
}
