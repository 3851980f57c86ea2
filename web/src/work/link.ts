// A theory in the fragment of an address, which browsers do not send to the server.
// Links outlive releases, so what they hold may gain fields but never change its meaning.

import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { editable, fromBase64, toBase64, type SourceFile } from "../engine/source";
import type { Content, Seed } from "./project";

const KEY = "#theory=";
/** Mail and chat programs break longer ones. */
const MAX_LENGTH = 16_000;

/** Undefined if the theory is too large. */
export function linkTo({ name, files, layout, goalsAsWords }: Content): string | undefined {
  const sent = { name, files, layout, goalsAsWords, loadsItsFiles: true };
  const packed = deflateSync(strToU8(JSON.stringify(sent)));
  const code = toBase64(packed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return code.length > MAX_LENGTH ? undefined : new URL(KEY + code, location.href).href;
}

export const isLink = (fragment: string) => fragment.startsWith(KEY);

/** Undefined if the link is damaged. */
export function readLink(fragment: string): Seed | undefined {
  // Mail and chat programs take a full stop or a bracket after a link for part of it.
  const [written = ""] = /^[\w-]*/.exec(fragment.slice(KEY.length)) ?? [];
  const code = written.replaceAll("-", "+").replaceAll("_", "/");
  if (code.length > MAX_LENGTH) return undefined;
  try {
    const sent = fields(JSON.parse(strFromU8(inflateSync(fromBase64(code)))));
    const files = (sent.files as unknown[]).map(readFile);
    if (files.length === 0 || new Set(files.map(({ name }) => name)).size < files.length) return;
    const { paths, columns, join } = fields(sent.layout);
    return {
      name: text(sent.name),
      files,
      layout: { paths: text(paths), columns: text(columns), join: text(join) },
      goalsAsWords: sent.goalsAsWords === true,
      ...(sent.loadsItsFiles === true && { loadsItsFiles: true }),
    };
  } catch {
    return undefined;
  }
}

const fields = (sent: unknown) => sent as Record<string, unknown>;

function text(sent: unknown): string {
  if (typeof sent !== "string") throw new TypeError("not text");
  return sent;
}

function readFile(sent: unknown): SourceFile {
  const [name, content] = [text(fields(sent).name), text(fields(sent).text)];
  return fields(sent).isBinary
    ? { name, text: toBase64(fromBase64(content)), isBinary: true }
    : editable({ name, text: content });
}
