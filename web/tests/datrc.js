// What the command and the editor server say of a file.

import { execFileSync, spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { inWeb } from "./browser.js";

export function cargo(words, env = {}) {
  const options = {
    cwd: inWeb(".."),
    encoding: "utf8",
    env: { ...process.env, ...env },
    stdio: "pipe",
  };
  return execFileSync("cargo", words.split(" "), options);
}

export function buildCommand() {
  // With the examples, it is the build that `cargo test` has made.
  const lines = cargo("build --bin datrc --examples --message-format=json").trim().split("\n");
  return lines.map(JSON.parse).find((it) => it.executable && it.target.name === "datrc").executable;
}

/** Each problem as `{ message, help }`. Compiling warns of goals, and `check` has the lints. */
export function saidByCommand(datrc, file) {
  const run = (...words) => spawnSync(datrc, words, { encoding: "utf8" }).stderr;
  const blocks = (text) => text.split(/^(?:error|warning): /m).slice(1);
  const [compiled, checked] = [run(file, "-o", "/dev/null"), run("check", file)].map(blocks);
  const problems = new Set([...compiled, ...checked].map((block) => block.trim()));
  return [...problems].map((block) => ({
    message: block.split("\n")[0],
    help: [...block.matchAll(/^ *= help: (.*)/gm)].map(([, help]) => help),
  }));
}

export class EditorServer {
  #waiting = new Map();
  #diagnostics = new Map();

  constructor(datrc) {
    this.child = spawn(datrc, ["lsp"], { stdio: ["pipe", "pipe", "inherit"] });
    let unread = Buffer.alloc(0);
    this.child.stdout.on("data", (bytes) => {
      unread = Buffer.concat([unread, bytes]);
      for (let header; (header = /^Content-Length: (\d+)\r\n\r\n/.exec(unread.subarray(0, 40)));) {
        const end = header[0].length + Number(header[1]);
        if (unread.length < end) break;
        const { id, result, params } = JSON.parse(unread.subarray(header[0].length, end));
        unread = unread.subarray(end);
        if (params?.diagnostics) this.#diagnostics.set(params.uri, params.diagnostics);
        else this.#waiting.get(id)?.(result);
      }
    });
    void this.#ask("initialize", { capabilities: {} });
  }

  #send(message) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  #ask(method, params) {
    const id = this.#waiting.size;
    this.#send({ id, method, params });
    return new Promise((resolve) => this.#waiting.set(id, resolve));
  }

  open(file) {
    const [uri, text] = [pathToFileURL(file).href, readFileSync(file, "utf8")];
    const textDocument = { uri, languageId: "datr", version: 1, text };
    this.#send({ method: "textDocument/didOpen", params: { textDocument } });
  }

  /** Each problem so far, as `{ message, help, fixes }`. Undefined before the first news. */
  async said(file) {
    const uri = pathToFileURL(file).href;
    const diagnostics = this.#diagnostics.get(uri);
    const range = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };
    const asked = { textDocument: { uri }, range, context: { diagnostics: [] } };
    const actions = await this.#ask("textDocument/codeAction", asked);
    const isFor = (action, it) => isDeepStrictEqual(action.diagnostics[0], it);
    return diagnostics?.map((it) => ({
      message: it.message.split("\n")[0],
      help: [...it.message.matchAll(/^help: (.*)/gm)].map(([, help]) => help),
      fixes: actions.filter((action) => isFor(action, it)).map(({ title }) => title),
    }));
  }
}
