import { defineConfig } from "@playwright/test";
import { firefoxOptions, launchOptions } from "./tests/browser.js";

export default defineConfig({
  testDir: "tests",
  reporter: "list",
  forbidOnly: true,
  // No test times anything, so these only have to outlast a busy machine.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: { viewport: { width: 1280, height: 800 } },
  // A test whose title has `@chromium` or `@firefox` runs only there.
  projects: [
    { name: "chromium", use: { launchOptions }, grepInvert: /@firefox/ },
    {
      name: "firefox",
      // This channel drives an ordinary Firefox, by WebDriver BiDi. Playwright is held at 1.64,
      // since later ones send a command that Firefox 153 lacks.
      use: { browserName: "firefox", channel: "moz-firefox", launchOptions: firefoxOptions },
      grepInvert: /@chromium/,
    },
  ],
});
