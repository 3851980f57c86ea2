import { expect, NOUNS, test } from "./fixtures.js";

test("tables follow typing, and what changed is marked", async ({ app }) => {
  await expect(app.forms("Ev")).toHaveText(
    "ev evler eve evlere evde evlerde evden evlerden".split(" "),
  );
  await expect(app.word("Ev").getByRole("columnheader")).toHaveText(["sg", "pl"]);
  await expect(app.page.locator(".datr-definition").first()).toHaveText("Noun");
  await expect(app.changed).toHaveCount(0);

  await app.replace('t "<vowel>" n', 't "<vowel>" m');
  await expect(app.changed).toHaveText(["kuştam", "kitaptam"]);
  await expect(app.form("kuştam")).toHaveAttribute("title", "Kuş:<sg abl> was kuştan");
  await expect(app.page.locator(".changes")).toContainText("2 forms changed in Kuş, Kitap");
  await app.page.keyboard.press("ControlOrMeta+z");
  await expect(app.form("kuştan")).toBeVisible();
});

test("an error is underlined, the tables stay, and its fix mends it", async ({ app }) => {
  await app.write(`% 𐌰𐌱𐌲 é\n${NOUNS}`);
  await expect(app.forms("Dog")).toHaveText(["dog", "dogs"]);
  await app.replace('"<root>" s.', '"<root>" z');
  await expect(app.problems).toContainText("Missing full stop before Dog");
  await expect(app.page.locator(".cm-lintRange-error")).toHaveText("Dog");
  await expect(app.page.getByText("last version without errors")).toBeVisible();
  await expect(app.forms("Dog")).toHaveText(["dog", "dogs"]);

  await app.problems.getByRole("button", { name: "Add ." }).click();
  await expect(app.forms("Dog")).toHaveText(["dog", "dogz"]);
  await expect(app.problems).toBeEmpty();
  await expect(app.page.locator(".cm-lintRange-error")).toHaveCount(0);
});

test("the names of nodes are completed", async ({ app }) => {
  await app.editor.press("ControlOrMeta+End");
  await app.page.keyboard.type("Top: <root> == top <vowel> == a <> == Voi");
  await app.page.getByRole("option", { name: "VoicelessNoun" }).click();
  await app.page.keyboard.type(".");
  await expect(app.form("topta")).toBeVisible();
});

test("a cell leads to its derivation, and a step to its sentence", async ({ app }) => {
  await app.form("kitapta").click();
  await expect(app.derivation.getByRole("status")).toHaveText("Kitap:<sg loc> = kitap t a");
  await expect(app.derivation.locator(".step")).toHaveCount(4);
  await app.derivation.getByRole("button", { name: /^VoicelessNoun:/ }).click();
  await expect.poll(app.selection).toBe('<sg loc> == "<root>" t "<vowel>"');

  await app.page.keyboard.insertText('<sg loc> == "<root>" tt');
  await expect(app.derivation.getByRole("status")).toHaveText("Kitap:<sg loc> = kitap tt");

  // The steps are those of the last good version, whose lines have since moved.
  await app.editor.press("ControlOrMeta+Home");
  await app.page.keyboard.insertText("<<\n\n\n");
  await expect(app.problems).not.toBeEmpty();
  await app.derivation.getByRole("button", { name: /^Kitap:<root/ }).click();
  await expect.poll(app.selection).toBe("<root>   == kitap");
});

test("a derivation in KATR has what gave way, and the rules of sandhi", async ({ app }) => {
  await app.choose("Swahili");
  await app.form("hutasoma").click();
  await expect(app.derivation.getByRole("status")).toContainText("= hu ta som a");
  const steps = app.derivation.locator(".step");
  await expect(steps.filter({ hasText: "gives way" })).toContainText('"<prop>"');
  await expect(steps.last()).toContainText("becomes hu ta som a #sandhi ha u => hu");
});

test("a derivation has the value, though the step that gave it is left out", async ({ app }) => {
  const theory = `A: {x} = B Gap  {} = a B z .\nB: {} = ${"C ".repeat(50)}.\nC: {} = .\nGap: {} = ! .`;
  await app.open({ "long.katr": `${theory}\n#show <x> .\n#hideInternal .` });
  await app.form("az").click();
  await expect(app.derivation).toContainText("steps left out");
  await expect(app.derivation.getByRole("status")).toHaveText("A:<x> = a z");
});

for (const [how, files] of Object.entries({
  "its name": { "first.katr": "Noun: {} = n .\n#load more.dtr\n" },
  "its comment": { "first.dtr": "% datrc: dialect katr\nNoun: {} = n .\n#load more.dtr\n" },
  "its name, once it loads them": { "first.katr": "Noun: {} = n ." },
})) {
  test(`the first file chooses the colours of the others by ${how}`, async ({ app }) => {
    await app.open(files);
    await expect(app.page.locator(".datr-definition")).toHaveText(["Noun"]);
    await app.onFiles("New file");
    await app.dialog.getByLabel("Name").fill("more");
    await app.page.keyboard.press("Enter");
    await app.write("/* a note */\nOx: {sg} = ox .");
    await expect(app.page.locator(".datr-comment")).toHaveText(["/* a note */"]);
    await expect(app.page.locator(".datr-definition")).toHaveText(["Ox"]);
  });
}

test("a word of a list leads to its own row", async ({ app }) => {
  await app.open({
    "nouns.dtr": `${NOUNS}#load 'words.csv'.`,
    "words.csv": "word,class,root\nCattle,Noun,cattle\nCat,Noun,cat\n",
  });
  await app.word("Cat").getByRole("button", { name: "Cat", exact: true }).click();
  await expect(app.page.locator(".cm-activeLine")).toHaveText("Cat,Noun,cat");
});

test("the query box answers, or says why it cannot", async ({ app }) => {
  await app.ask("Okul:<pl abl>");
  await expect(app.derivation.getByRole("status")).toHaveText("Okul:<pl abl> = okul l a r d a n");
  await app.ask("Okul:<dual>");
  await expect(app.derivation).toContainText("is undefined");
  await expect(app.derivation).toContainText("Evaluation stopped at Noun:<dual>");
  await app.ask("Okull:<sg>");
  await expect(app.derivation).toContainText("did you mean Okul?");
  await app.ask("okul");
  await expect(app.derivation).toContainText("a query looks like Node:<a b>");
});

test("the hierarchy follows the theory, and leads to its nodes", async ({ app }) => {
  await app.show("Hierarchy");
  const boxes = app.page.locator(".picture").getByRole("button");
  await expect(boxes).toHaveCount(6);
  await boxes.filter({ hasText: "Okul" }).click();
  await app.page.getByTitle("Go to its definition").click();
  await expect.poll(app.selection).toBe("Okul");
  await app.page.keyboard.insertText("Yol");
  await expect(boxes.filter({ hasText: "Yol" })).toBeVisible();
  await app.page.getByLabel("Only above the node").fill("Kitap");
  await expect(boxes).toHaveCount(3);
  const picture = await app.downloaded(() => app.button("Picture").click());
  expect(picture.text).toMatch(/^<svg[^]*>VoicelessNoun</);
});

test("pasted text is analysed word by word", async ({ app }) => {
  await app.show("Text");
  await app.page.getByLabel("Paste or type").fill("😀 KITAPTA, evlerden\n(ve) kuslar.");
  const words = app.page.locator(".glossed");
  await expect(words).toHaveText([
    "KITAPTA,Kitap sg.loc",
    "evlerdenEv pl.abl",
    "(ve)unknown",
    "kuslar.≈ kuşlar Kuş pl.nom",
  ]);
  await expect(app.page.getByText("knows 3 of 4 words, 1 of them only in another")).toBeVisible();
  await words.getByRole("button", { name: "Ev pl.abl" }).click();
  await expect(app.derivation.getByRole("status")).toContainText("Ev:<pl abl> = ev l e r");
});

test("unknown words are guessed on request, and marked so", async ({ app }) => {
  await app.show("Text");
  await app.page.getByLabel("Paste or type").fill("gözlerden");
  await app.page.getByLabel("Guess unknown").check();
  await expect(app.page.locator(".glossed.guess button").first()).toHaveText(/^göz\? pl.abl$/i);
  await expect(app.page.getByText("The theory knows 0 of 1 word.")).toBeVisible();

  await app.page.locator(".glossed.guess button").first().click();
  await expect(app.derivation.getByRole("status")).toContainText("göz inflects like");
  await expect(app.derivation).toContainText("gözlere");
  await app.button("Add this entry").click();
  await expect(app.page.getByText("The theory knows 1 of 1 word.")).toBeVisible();
});

test("text keeps its signs in place, and a number is no unknown word", async ({ app }) => {
  await app.show("Text");
  await app.page.getByLabel("Paste or type").fill("ev – 12 evler ?!");
  await expect(app.page.locator(".interlinear .form")).toHaveText(["ev", "–", "12", "evler", "?!"]);
  await expect(app.page.getByText("The theory knows 2 of 2 words.")).toBeVisible();
});

test("check lists slips, failed goals and unused sentences", async ({ app }) => {
  await app.write(`${NOUNS}Cat: <> == Noun  <rot> == cat.\nDog:<pl> = dogs.\nDog:<sg> = dog.`);
  await expect(app.page.getByRole("tab", { name: "Check" })).toHaveText("Check 2");
  await expect(app.page.locator(".cm-lintRange-warning")).toContainText(["<rot>", "<pl> = dogs"]);
  await app.show("Check");
  const titles = app.page.getByRole("tabpanel").getByRole("heading");
  await expect(titles).toHaveText([
    "1 likely slip",
    "1 of 2 goals fails",
    "1 of 6 sentences unused",
  ]);

  await app.page.getByLabel("whole words").check();
  await app.page.getByRole("tabpanel").getByText("Replace <rot> with <root>").click();
  await expect(titles).toHaveText(["No slips found", "All 2 goals hold", "Every sentence is used"]);
});

test("a theory without #show has tables, of paths that can be chosen", async ({ app }) => {
  await app.write("#vars $n: sg pl.\nOx: <sg> == ox  <pl> == ox en.");
  await expect(app.forms("Ox")).toHaveText(["ox", "oxen"]);
  await app.button("Choose paths").click();
  await app.page.getByLabel("Paths, in place").fill("<$n nom> <$n gen>");
  await app.page.getByLabel("Column headings").fill("nom");
  await app.page.getByLabel("Between atoms").fill("-");
  await expect(app.word("Ox").getByRole("columnheader")).toHaveText(["nom", "gen"]);
  await expect(app.forms("Ox")).toHaveText(["ox", "ox", "ox-en", "ox-en"]);
});

test("many words come in pages, which follow the search and the cursor", async ({ app }) => {
  await app.choose("English");
  await expect(app.pager).toHaveText("1–12 of 54");
  await app.button("Later words").click();
  await expect(app.word("Offer")).toBeVisible();
  await app.page.getByLabel("Find a word").fill("MOU");
  await expect(app.page.getByRole("article")).toHaveCount(1);
  await app.select("== took");
  await expect(app.word("Take")).toBeInViewport();
});

test("an endless query holds up neither the page nor the next answer", async ({ app }) => {
  const words = Array.from({ length: 40 }, (_, at) => `W${at}: <> == Noun.`).join("\n");
  await app.write(`Noun: <> == <more>.\n${words}\n#show <sg> <pl>.\n#hide Noun.\nW1:<sg> = w.`);
  await expect(app.word("W1")).toContainText(/W1:<sg> failed: .*limit/);
  await app.word("W1").getByRole("button", { name: "See why" }).click();
  await expect(app.derivation).toContainText("steps left out");

  // While the workers are still at it.
  await app.ask("W2:<sg>");
  await expect(app.derivation.getByLabel("Steps")).toHaveAttribute("aria-busy", "true");
  await app.replace("<more>", "end");
  await expect(app.forms("W1")).toHaveText(["end", "end"]);
  await expect(app.derivation.getByRole("status")).toHaveText("W2:<sg> = end");
  await expect(app.page.getByRole("tab", { name: "Check" })).toHaveText("Check 1");
});

test("huge paradigms and forms are not drawn whole", async ({ app }) => {
  const theory = (path) =>
    `#vars $a $b $c $d: 0 1 2 3 4 5 6 7 8 9.\n#show <${path}>.\nA: <> == a.\nB: <> == ${"b".repeat(999)}.`;
  await app.open({ "huge.dtr": theory("$a $b $c $d") });
  await expect(app.word("A")).toContainText("10,000 forms are too many to draw");
  await app.replace(" $d>", ">");
  await expect(app.forms("A")).toHaveCount(1000);
  await expect(app.pager).toHaveText("1 of 2");
  await app.button("Later words").click();
  await expect(app.forms("B").first()).toHaveText(`${"b".repeat(300)}…`);
});

test("paths nest as deeply as the command lets them", async ({ app }) => {
  const nested = (depth) =>
    `#show <a>.\nA: <a> == ${"B:<".repeat(depth)}${">".repeat(depth)}.\nB: <> == b.`;
  await app.write(nested(256));
  await expect(app.forms("A")).toHaveText(["b"]);
  await app.write(nested(257));
  await expect(app.problems).toContainText("limit");
});

test("a theory's text is never taken for HTML", async ({ app }) => {
  const markup = "<img src=x><b id=made>";
  const node = `N${markup.replace(/\W/g, "\\$&")}`;
  const theory = `${node}: <'${markup}'> == '${markup}'.\n#show <'${markup}'>.\n${node}:<'${markup}'> = x.`;
  await app.open({ [`${markup}.dtr`]: theory });
  await expect(app.library).toHaveText(markup);
  await app.form(markup).click();
  await expect(app.derivation.getByRole("status")).toContainText(markup);
  await app.page.locator(".cm-lintRange-warning").first().hover();
  await expect(app.page.locator(".cm-tooltip")).toContainText(markup);
  await expect(app.page.locator("#made, img")).toHaveCount(0);
  await app.page.mouse.move(0, 0);
  for (const view of ["Text", "Hierarchy", "Check"]) {
    await app.show(view);
    if (view === "Text") await app.page.getByLabel("Paste or type").fill(markup);
    await expect(
      app.page.locator(".interlinear, .picture, .finding .message").last(),
    ).toContainText("<");
    await expect(app.page.locator("#made, img")).toHaveCount(0);
  }
});
