// The grammars, run by the engine that VS Code uses.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";

import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const require = createRequire(import.meta.url);
const manifest = require("../package.json");

await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")).buffer);
const [datr, katr] = await Promise.all(
  manifest.contributes.grammars.map(({ scopeName, path }) => {
    const loadGrammar = async () => require(`../${path}`);
    return new textmate.Registry({ onigLib: oniguruma, loadGrammar }).loadGrammar(scopeName);
  }),
);

const KINDS = {
  "comment.": "comment",
  "keyword.control.directive": "directive",
  "keyword.operator": "sign",
  "entity.name.type.class": "head",
  "entity.name.type": "node",
  "variable.other.property": "feature",
  "variable.other": "variable",
  "string.unquoted.file": "file",
  "string.unquoted": "atom",
  "string.quoted": "quoted",
  "constant.character.escape": "escape",
  "punctuation.": "",
};

/** Each token but punctuation as `kind(text)`, and how many rules are open at the end. */
function read(source, grammar = datr) {
  let state = textmate.INITIAL;
  const found = [];
  for (const line of source.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens) {
      const text = line.slice(startIndex, endIndex).trim();
      const kind = Object.entries(KINDS).find(([scope]) => scopes.at(-1).startsWith(scope))?.[1] ?? "plain";
      if (text && kind) found.push(`${kind}(${text})`);
    }
  }
  return { tokens: found.join(" "), open: state.depth - 1 };
}

for (const [source, tokens] of [
  [
    'Verb:\n  <mor past> == "<mor root>" ed. % regular',
    'head(Verb) feature(mor) feature(past) sign(==) sign(") feature(mor) feature(root) sign(") atom(ed) comment(% regular)',
  ],
  ["Äiti: <$x> == Жук:<$x .> 猫.", "head(Äiti) variable($x) sign(==) node(Жук) variable($x) atom(猫)"],
  ["𐐀a: <> == 𐐨a.", "head(𐐀a) sign(==) atom(𐐨a)"],
  ["A: <> == 1.5 my.pkg.Node.B: .", "head(A) sign(==) atom(1.5) node(my.pkg.Node) head(B)"],
  ["A: <> == l'eau \\% #x.", "head(A) sign(==) atom(l'eau) atom(\\%) atom(#x)"],
  ["A: <> == '%\\'.'.", "head(A) sign(==) quoted(') quoted(%) escape(\\') quoted(.) quoted(')"],
  ["# vars $n: sg pl.#hide A.", "directive(# vars) variable($n) feature(sg) feature(pl) directive(#hide) node(A)"],
  ["#load Nouns verbs.dtr.", "directive(#load) file(Nouns) file(verbs.dtr)"],
  ["A:<b>?\n#show <c>.", "head(A) feature(b) directive(#show) feature(c)"],
  ["A: <b == c <d.\nE: .", "head(A) feature(b) sign(==) atom(c) feature(d) head(E)"],
]) {
  test(JSON.stringify(source), () => assert.deepEqual(read(source), { tokens, open: 0 }));
}

for (const [source, tokens] of [
  ["Ox: {$n#1} =+= d'a Noun ! % /*", "node(Ox) plain(: {) variable($n#1) plain(}) sign(=+=) plain(d'a) node(Noun) sign(!) comment(% /*)"],
  ["/* a\n% */ A", "comment(/*) comment(a) comment(%) comment(*/) node(A)"],
  [" #sandhi $v* a => $1 .", "directive(#sandhi) variable($v*) plain(a) sign(=>) variable($1) plain(.)"],
]) {
  test(`KATR ${JSON.stringify(source)}`, () => assert.deepEqual(read(source, katr), { tokens, open: 0 }));
}

test("what follows #eof is a comment", () => {
  assert.equal(read("#eof.\nA: <> == b.").tokens, "directive(#eof.) comment(A: <> == b.)");
});

test("every token of the examples has a colour, and every statement ends", () => {
  for (const name of ["english", "keller"]) {
    const { tokens, open } = read(readFileSync(require.resolve(`../../../examples/${name}.dtr`), "utf8"));
    assert.match(tokens, /head\(Verb\)/);
    assert.equal(tokens.match(/\bplain\(\S*/g), null);
    assert.equal(open, 0);
  }
});
