// One visit in WebKitGTK. Playwright cannot drive that, so this speaks WebDriver.

import { spawn, spawnSync } from "node:child_process";
import { expect, test } from "@playwright/test";
import { inWeb, serve } from "./browser.js";

const TYPED = "\nYol: <> == Noun <root> == yol <vowel> == a. ";

/** `ask` sends a command of a new session. */
async function startWebKit() {
  // The system has just found this port free.
  const probe = await serve("");
  const { origin, port } = new URL(probe.url);
  probe.close();
  const driver = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  async function post(path, body) {
    const { value } = await (
      await fetch(origin + path, { method: "POST", body: JSON.stringify(body) })
    ).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  const stop = () => process.kill(-driver.pid);
  await expect(() => fetch(`${origin}/status`)).toPass();
  const { sessionId } = await post("/session", { capabilities: {} });
  return { ask: (path, body = {}) => post(`/session/${sessionId}/${path}`, body), stop };
}

// The tag only keeps it from running twice.
test("WebKit compiles what is typed, explains it, and keeps it @chromium", async () => {
  test.skip(spawnSync("WebKitWebDriver", ["--help"]).error !== undefined, "needs WebKitWebDriver");
  const [server, { ask, stop }] = [await serve(inWeb("dist")), await startWebKit()];
  const find = async (value) =>
    `element/${Object.values(await ask("element", { using: "css selector", value }))[0]}`;
  const script = "return document.querySelector(arguments[0])?.textContent ?? ''";
  const textOf = (selector) => expect.poll(() => ask("execute/sync", { script, args: [selector] }));
  try {
    await ask("window/rect", { width: 1200, height: 800 });
    await ask("url", { url: server.url });
    await textOf(".paradigms").toContain("evlerden");
    await ask(`${await find(".editor .cm-content")}/value`, {
      text: TYPED,
    });
    await textOf(".paradigms").toContain("yollardan");
    await ask(`${await find("[aria-label=Yol] td button")}/click`);
    await textOf(".query .verdict").toBe("Yol:<sg nom> = yol");
    await textOf("[data-state=saved]").toContain("Saved");
    await ask("refresh");
    await textOf(".paradigms").toContain("yollardan");
  } finally {
    stop();
    server.close();
  }
});
