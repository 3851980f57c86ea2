// Zip archives, as the page writes them and as other programs do.

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { bytesOf, type SourceFile } from "../engine/source";

/** Starts the comment of our own archives, which names the file at which the theory starts. */
const START = "The theory starts at ";
const MAX_COMMENT_BYTES = 1024;
/** The upper half of the code page in which Windows writes names. */
const CP437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

export function zip(files: readonly SourceFile[]): Blob {
  const archive = zipSync(Object.fromEntries(files.map((file) => [file.name, bytesOf(file)])));
  const comment = strToU8(START + (files[0]?.name ?? ""));
  // An archive ends with the length of its comment, and then that.
  new DataView(archive.buffer).setUint16(archive.length - 2, comment.length, true);
  return new Blob([archive, comment]);
}

/** The file at which the theory starts, if the page wrote the archive. */
export function startOf(archive: Uint8Array): string | undefined {
  return strFromU8(archive.subarray(-MAX_COMMENT_BYTES)).split(START)[1];
}

/** The bytes of each file that `isWanted`, by its name. */
export function unzip(
  archive: Uint8Array,
  isWanted: (name: string, bytes: number) => boolean,
): [string, Uint8Array][] {
  const nameOf = (read: string) => decoded(read, archive).replaceAll("\\", "/");
  const files = unzipSync(archive, {
    filter: ({ name, originalSize }) =>
      !/[/\\]$/.test(name) && isWanted(nameOf(name), originalSize),
  });
  return Object.entries(files).map(([name, bytes]) => [nameOf(name), bytes]);
}

/** Info-ZIP and macOS write UTF-8 without saying so, and fflate then gives a character a byte. */
function decoded(name: string, archive: Uint8Array): string {
  if (!/^[\0-\xff]*$/.test(name) || /^[\0-\x7f]*$/.test(name)) return name;
  const bytes = strToU8(name, true);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Unless these very bytes stand in the archive, the name was marked as UTF-8 and is right.
    const standsAt = (at: number) => bytes.every((byte, nth) => archive[at + nth] === byte);
    if (archive.findLastIndex((_, at) => standsAt(at)) < 0) return name;
    return name.replace(/[\x80-\xff]/g, (byte) => CP437.charAt(byte.charCodeAt(0) - 0x80));
  }
}
