// Starts `datrc lsp`, which does all the work.

import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

let client: LanguageClient | undefined;
// Restarts take turns, so that two servers never run at once.
let restarting = Promise.resolve();

async function start(): Promise<void> {
  const settings = workspace.getConfiguration("datr");
  const command = settings.get("path", "").trim() || "datrc";
  const args = ["lsp", ...settings.get<string[]>("arguments", [])];
  client = new LanguageClient(
    "datr",
    "DATR",
    { command, args, transport: TransportKind.stdio },
    {
      documentSelector: [
        { language: "datr", scheme: "file" },
        { language: "datr", scheme: "untitled" },
        { language: "katr", scheme: "file" },
        // A theory may load these as word lists.
        { pattern: "**/*.{csv,tsv}", scheme: "file" },
      ],
    },
  );
  try {
    await client.start();
  } catch {
    void offerSettings(command);
  }
}

async function offerSettings(command: string): Promise<void> {
  const message = `Cannot run "${command} lsp". Install datrc, or give its place in the setting datr.path.`;
  if (await window.showErrorMessage(message, "Open settings")) {
    await commands.executeCommand("workbench.action.openSettings", "datr.path");
  }
}

async function stop(): Promise<void> {
  // A client whose server never started, or has died, refuses to stop.
  await client?.dispose().catch(() => undefined);
  client = undefined;
}

function restart(): Promise<void> {
  restarting = restarting.then(stop).then(start);
  return restarting;
}

export function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    commands.registerCommand("datr.restart", restart),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("datr")) await restart();
    }),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return restarting.then(stop);
}
