// The system's browsers, and the plainest of file servers for them to visit.

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** A path relative to `web/`. */
export const inWeb = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const onPath = (...names) =>
  names
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

export const firefoxOptions = {
  executablePath: process.env.FIREFOX ?? onPath("firefox", "firefox-esr"),
  // It tells of no download, so the tests look here.
  downloadsPath: inWeb(`test-results/downloads-${process.pid}`),
  // That panel would take the focus, and Firefox then cancels the next choice of files.
  firefoxUserPrefs: { "browser.download.alwaysOpenPanel": false },
};

export const launchOptions = {
  executablePath: process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome"),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
};

// Like many servers, it does not know `.wasm`.
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const FOLDER = "/some/folder/";

/** Serves `root` some way below the top of a site on this machine. */
export async function serve(root) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname.replace(/\/$/, "/index.html");
    const file = path.startsWith(FOLDER) && join(root, path.slice(FOLDER.length));
    const content = file && (await readFile(file).catch(() => undefined));
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    response.writeHead(content ? 200 : 404, { "content-type": type }).end(content || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}${FOLDER}`,
    close: () => server.close().closeAllConnections(),
  };
}
