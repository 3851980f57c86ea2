// Files for the user to keep.

import { engines } from "../engine/engine";
import type { Layout, TableFormat } from "../engine/methods";
import { bytesOf, type Source } from "../engine/source";
import { zip } from "./archive";
import { project } from "./keeping";
import { counted, warn } from "./notice";
import { baseName, stem } from "./project";

const EXTENSIONS = { csv: "csv", html: "html", latex: "tex", markdown: "md" };

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: baseName(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Excel takes CSV for UTF-8 only if it has the mark. */
export const downloadCsv = (name: string, text: string) => download(name, `\ufeff${text}`);

/** What to call a file that is made from the theory. */
export function nameWith(extension: string): string {
  return `${stem(project.value.files[0]?.name ?? "theory")}.${extension}`;
}

export const archiveName = () => `${project.value.name.replaceAll("/", "-")}.zip`;

/** It needs no worker, so it works whatever has gone wrong. */
export function downloadSource(): void {
  const { files } = project.value;
  const [only] = files;
  if (only && files.length === 1) return download(only.name, bytesOf(only));
  download(archiveName(), zip(files));
}

export async function downloadLexicon(source: Source): Promise<void> {
  download(nameWith("dbc"), await engines.files.ask(undefined, "lexiconFile", source));
}

export async function downloadTables(
  source: Source,
  nodes: string[],
  layout: Layout,
  format: TableFormat,
): Promise<void> {
  const asked = [source, nodes, layout, format] as const;
  const { text, failures } = await engines.files.ask(undefined, "tableFile", ...asked);
  (format === "csv" ? downloadCsv : download)(nameWith(EXTENSIONS[format]), text);
  const lacking = counted(failures.length, format === "csv" ? "form" : "word");
  if (failures.length > 0) warn({ message: `the file lacks ${lacking}`, help: failures[0] });
}
