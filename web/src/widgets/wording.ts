// The compiler's messages name options and commands. These are what the page has instead.

const INSTEAD: [RegExp, string][] = [
  [/`datrc explain`/g, "the query box"],
  [/`datrc check` goes further/, "mend those first"],
  [/`datrc dump` can list them/, "choose fewer paths under Layout"],
  [
    /, or compare written words with `datrc check --join[^`]*`/,
    ", or compare goals as whole words",
  ],
  [/, or raise `--max-steps`.*/, ""],
  [/, put (`% datrc: dialect katr` in it), or use `--dialect katr`/, ", or put $1"],
  [/name its encoding, as in `--encoding[^`]*`/, "open it with a choice of encoding"],
  [/`--columns ([^`]*)`/g, "`$1` in the field Columns"],
  [/`--columns`/g, "the field Columns"],
];

export function inThePagesWords(message: string): string {
  return INSTEAD.reduce((text, [pattern, instead]) => text.replace(pattern, instead), message);
}
