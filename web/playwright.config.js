import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/browser.js";

export default defineConfig({
  testDir: "tests",
  reporter: "list",
  forbidOnly: true,
  // No test times anything, so these only have to outlast a busy machine.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: { launchOptions, viewport: { width: 1280, height: 800 } },
});
