// Where a file that the user brings belongs in the open theory.

import { engines } from "../engine/engine";
import { isTableName } from "../engine/source";
import { files } from "./files";
import { loading } from "./loading";
import type { Picked } from "./picking";
import { baseName } from "./project";

/** Without the ` (2)` that a browser adds to a second download. */
export const original = (name: string) => baseName(name).replace(/ ?\(\d+\)(?=\.[^.]*$)/, "");

/** As `#load` reads `*`, `?` and `[a-z]`. */
function matches(pattern: string, name: string): boolean {
  const parts: Record<string, string> = { "*": ".*", "?": ".", "[!": "[^" };
  const source = pattern.replace(/\[!|[$()*+.?\\^{|}]/g, (sign) => parts[sign] ?? `\\${sign}`);
  try {
    return new RegExp(`^${source}$`, "u").test(name);
  } catch {
    return false;
  }
}

/** The name under which the theory would find a file, given those that it has looked for in vain. */
export function wantedAs({ name }: Picked, missing: readonly string[]): string | undefined {
  const own = baseName(name);
  const wanted = missing.find((it) => baseName(it) === own || matches(baseName(it), own));
  const folder = wanted?.slice(0, wanted.lastIndexOf("/") + 1).replaceAll("**/", "");
  return folder === undefined ? undefined : /[*?[]/.test(folder) ? name : folder + own;
}

/** The file of the theory of which this is another version. */
export function versionOf({ name }: Picked): string | undefined {
  const names = files.value.map((file) => file.name);
  const alike = names.filter((it) => [baseName(name), original(name)].includes(baseName(it)));
  return names.includes(name) ? name : alike.length === 1 ? alike[0] : undefined;
}

/** Whether it is a word list whose classes are the open theory's, and no table of forms. */
export async function listsItsWords({ name, bytes }: Picked): Promise<boolean> {
  const decoded = await engines.files.ask(undefined, "decode", bytes, "");
  const text = isTableName(name) && "text" in decoded ? decoded.text : "";
  if (!/^.*[,;\t]"?(class|parent)"?[,;\t\r\n]/i.test(text)) return false;
  const all = loading([...files.value, { name, text }], [name]);
  const { diagnostics } = await engines.files.ask(undefined, "tryRoot", all, all[0]?.name ?? "");
  return diagnostics.every(({ labels }) => labels[0]?.place.file !== name);
}
