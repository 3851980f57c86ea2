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
  [/`datrc table` draws/, "Tables draws"],
  [/`datrc dump --format unimorph` writes/, "Spreadsheet, under Download, is"],
  [/`--keep [^`]*` makes it (.*), and `--skip .*/, "its role can make it $1, or leave it out"],
  [/give `--columns -,lemma`/, "leave this column out"],
  [/give `--columns [^`]*`; (?=if )/g, "or "],
  [/give `--columns [^`]*`/g, "give the columns those roles"],
  [/say what every column holds, as in .*/, "give every column its role"],
  [/; (for other layouts, see `--columns`|`--columns` can [^;]*)/, ""],
  [/as in `--lemma '([^']*)'`/, "in a comment such as `% datrc: lemma $1`"],
  [/dump with `--format unimorph`/, "give the table a column of lemmas"],
  [/with `--lemma`/, "in a `% datrc: lemma` comment"],
];

export function inThePagesWords(message: string): string {
  return INSTEAD.reduce((text, [pattern, instead]) => text.replace(pattern, instead), message);
}
