// Telling right-to-left words from others.

/** The blocks that Unicode keeps for such scripts. */
const LETTER =
  "\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc\\u{10800}-\\u{10fff}\\u{1e800}-\\u{1efff}";
export const RIGHT_TO_LEFT_WORD = new RegExp(
  `([${LETTER}](?:[${LETTER}\\p{M}\\p{Join_Control}]|[-_](?=[${LETTER}]))*)`,
  "gu",
);

/** Whether most of the letters are. */
export function isRightToLeft(text: string): boolean {
  const others = text.replace(RIGHT_TO_LEFT_WORD, "");
  return text.length - others.length > others.replace(/\P{L}/gu, "").length;
}
