// Right-to-left words within left-to-right DATR.
//
// Left to itself, a browser would reverse a run of such atoms and mirror the brackets between them,
// so each atom is isolated. But a comment or a quoted atom is a phrase, whose words must run from
// right to left too.

/** The blocks that Unicode keeps for such scripts. */
const LETTER =
  "\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc\\u{10800}-\\u{10fff}\\u{1e800}-\\u{1efff}";
const WORD = `[${LETTER}](?:[${LETTER}\\p{M}\\p{Join_Control}]|[-_](?=[${LETTER}]))*`;
const QUOTED = "(?<![\\p{L}\\p{M}\\\\])'(?:[^'\\\\\\n]|\\\\.)*'";

const WORDS = new RegExp(WORD, "gu");
const PHRASES = new RegExp(`${WORD}(?:[^\\p{L}<>=\\n]+${WORD})*`, "gu");
const CELLS = new RegExp(`${WORD}(?: +${WORD})*`, "gu");
const PIECES = new RegExp(`%.*|${QUOTED}|${WORD}`, "gu");

export type Run = [from: number, to: number];

function runsOf(pattern: RegExp, text: string, start = 0): Run[] {
  return [...text.matchAll(pattern)].map(({ 0: run, index }) => [
    start + index,
    start + index + run.length,
  ]);
}

/** The stretches of DATR that each run from right to left. */
export function runsInDatr(text: string): Run[] {
  return [...text.matchAll(PIECES)].flatMap(({ 0: piece, index }): Run[] => {
    const isProse = piece.startsWith("%") && isRightToLeft(piece) && !piece.includes("<");
    if (isProse) return [[index + piece.search(/[^%\s]/), index + piece.trimEnd().length]];
    // A comment may hold DATR, too.
    return runsOf(piece.includes("==") ? WORDS : PHRASES, piece, index);
  });
}

/** The same in a row of a table, where a cell may have several words. */
export const runsInTable = (text: string) => runsOf(CELLS, text);

/** The text in parts, of which every second runs from right to left. */
export function partsOf(datr: string): string[] {
  const cuts = [0, ...runsInDatr(datr).flat()];
  return cuts.map((from, at) => datr.slice(from, cuts[at + 1]));
}

/** For a tooltip, which can have no elements: with Unicode's marks of isolation around each run. */
export function isolated(datr: string): string {
  return partsOf(datr)
    .map((part, at) => (at % 2 ? `\u2067${part}\u2069` : part))
    .join("");
}

/** Whether most of the letters are. */
export function isRightToLeft(text: string): boolean {
  const others = text.replace(WORDS, "");
  return text.length - others.length > others.replace(/\P{L}/gu, "").length;
}
