// Every test starts on the first page, and fails if the page throws or reaches beyond its own files.

import { test as base, expect } from "@playwright/test";
import { inWeb, serve } from "./browser.js";
import { Playground } from "./playground.js";

export { expect };

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern.
    async ({}, use) => {
      const server = await serve(inWeb("dist"));
      await use(server.url);
      server.close();
    },
    { scope: "worker" },
  ],

  async newTab({ context, site }, use) {
    const faults = [];
    context.on("weberror", (thrown) => faults.push(thrown.error().stack));
    context.on("console", (said) => said.type() === "error" && faults.push(said.text()));
    context.on("request", (request) => {
      const url = request.url().replace(/#.*/, "");
      const isOwn = url === site || url.startsWith(`${site}assets/`) || url.startsWith("blob:");
      if (!isOwn || url.includes("?") || request.method() !== "GET") faults.push(`sent ${url}`);
    });
    await use(async (url = site) => {
      const app = new Playground(await context.newPage());
      await app.page.goto(url);
      await app.page.locator(".word").first().waitFor({ state: "attached" });
      return app;
    });
    expect(faults).toEqual([]);
  },

  app: async ({ newTab }, use) => use(await newTab()),
});

export const NOUNS = `Noun: <sg> == "<root>"  <pl> == "<root>" s.
Dog: <> == Noun  <root> == dog.
#show <sg> <pl>.
#hide Noun.
`;
