//! Stage 9: writes the theory, as its declarations, its classes and its words.

use unicode_width::UnicodeWidthStr;

use super::align::Given;
use super::blocks::{Line, add_examples, given_lines, stated_lines, write_block, write_entry};
use super::error::{ImportError, MAX_SOURCE_BYTES, within};
use super::names::{Names, UNDEFINED, is_declared_atom};
use super::outline::{Class, Entry, Grammar, Outline, outlines};
use super::pattern::{Patterns, Piece};
use super::spelling::{ANY_FEATURE, Spelling};

const PREFACE: &str = "\
% A lexicon imported from a table of word forms.
%
% Each part of speech states what most of its words share. Each class below it is named after one of
% its words, and states only how it differs from its parent, with that word's forms in the margin.
% To add a word, copy the entry of one that inflects like it, and change the name and the stem.

";
const LINE_WIDTH: usize = 100;
/// The compiler limits the length of one directive.
const MAX_ITEMS_IN_DIRECTIVE: usize = 5_000;
/// With more words that only add endings than this for each sentence of the classes, a theory is
/// mostly a word list, and such a word gets one sentence in place of two.
const WORD_LIST_RATIO: usize = 5;

pub struct Theory {
    pub source: String,
    pub classes: usize,
    pub exceptions: usize,
}

pub fn write(
    grammars: &[Grammar],
    mut spelling: Spelling,
    patterns: &Patterns,
) -> Result<Theory, ImportError> {
    let features = spelling.cells.features.iter().map(|feature| feature.text);
    let mut names = Names::without(
        features
            .filter(|it| is_declared_atom(it))
            .chain([UNDEFINED]),
    );
    let outlines = outlines(grammars, &mut names);

    let mut blocks: Vec<Vec<Vec<Line>>> = Vec::new();
    for outline in &outlines {
        spelling.name_stems(&outline.grammar.zones, &outline.grammar.cells);
        let lines = |class| class_lines(class, outline, &mut spelling, patterns);
        blocks.push(outline.classes.iter().map(lines).collect());
    }
    let short_entries = |outline: &Outline| {
        outline
            .entries
            .iter()
            .filter(|it| can_be_short(it, outline))
            .count()
    };
    let class_sentences: usize = blocks.iter().flatten().map(Vec::len).sum();
    let is_word_list =
        outlines.iter().map(short_entries).sum::<usize>() > WORD_LIST_RATIO * class_sentences;

    let (mut classes, mut entries, mut exceptions) = (String::new(), String::new(), 0);
    for (outline, mut blocks) in outlines.iter().zip(blocks) {
        let is_short = |entry: &Entry| is_word_list && can_be_short(entry, outline);
        if outline.entries.iter().any(is_short) {
            let empty = Line::new(spelling.path(Piece::STEM), String::new());
            blocks[0].insert(
                0,
                empty.with_comment("an entry may put its stem before its class"),
            );
        }
        write_classes(&mut classes, outline, blocks);
        spelling.name_stems(&outline.grammar.zones, &outline.grammar.cells);
        heading(
            &mut entries,
            &format!("{}: the words", outline.grammar.name),
        );
        entries.push('\n');
        for entry in &outline.entries {
            exceptions += usize::from(entry.lone.is_some_and(|node| !node.stated.is_empty()));
            write_word(
                &mut entries,
                entry,
                is_short(entry),
                outline,
                &mut spelling,
                patterns,
            );
            within(
                entries.len(),
                MAX_SOURCE_BYTES,
                "the theory would have",
                "bytes",
            )?;
        }
    }
    let source = declarations(&outlines, &spelling, patterns) + &classes + &entries;
    within(
        source.len(),
        MAX_SOURCE_BYTES,
        "the theory would have",
        "bytes",
    )?;
    Ok(Theory {
        source,
        classes: outlines.iter().map(|outline| outline.classes.len()).sum(),
        exceptions,
    })
}

fn heading(out: &mut String, title: &str) {
    out.push_str(&format!("\n{:-<LINE_WIDTH$}\n", format!("% ---- {title} ")));
}

fn class_lines(
    class: &Class,
    outline: &Outline,
    spelling: &mut Spelling,
    patterns: &Patterns,
) -> Vec<Line> {
    let parent = class.parent.map(|parent| &*outline.classes[parent].name);
    let mut lines = Vec::from_iter(parent.map(|parent| Line::inherit(parent.to_owned())));
    lines.extend(given_lines(&class.stated_parts, spelling));
    lines.extend(stated_lines(
        class.node,
        parent,
        &Given::new(),
        spelling,
        patterns,
    ));
    if let Some(model) = class.model {
        add_examples(&mut lines, class.node, model, spelling, patterns);
    }
    lines
}

fn write_classes(out: &mut String, outline: &Outline, blocks: Vec<Vec<Line>>) {
    if !blocks.is_empty() {
        heading(out, &format!("{}: the classes", outline.grammar.name));
    }
    let count = |words: usize| format!("{words} word{}", if words == 1 { "" } else { "s" });
    for (class, mut lines) in outline.classes.iter().zip(blocks) {
        let size = match (class.own_words, class.all_words - class.own_words) {
            (own, 0) => count(own),
            (0, below) => format!("{}, in the classes below", count(below)),
            (own, below) => format!("{}, and {below} more in the classes below", count(own)),
        };
        out.push_str(&format!("\n% {size}.\n"));
        if lines.is_empty() {
            lines.push(Line::inherit(UNDEFINED.to_owned()));
        }
        write_block(out, &class.name, &lines);
    }
    directive(
        out,
        "\n#hide",
        outline.classes.iter().map(|class| class.name.clone()),
    );
}

/// Whether a word can be its stem followed by its class, which then has an empty stem.
fn can_be_short(entry: &Entry, outline: &Outline) -> bool {
    entry.word.only_adds_endings
        && entry.lone.is_none_or(|node| node.stated.is_empty())
        && entry
            .class
            .is_some_and(|class| outline.classes[class].leaves_stem_open)
}

fn write_word(
    out: &mut String,
    entry: &Entry,
    is_short: bool,
    outline: &Outline,
    spelling: &mut Spelling,
    patterns: &Patterns,
) {
    let class = entry.class.map(|class| &outline.classes[class]);
    let parent = class.map(|class| &*class.name);
    if let (Some(parent), true) = (parent, is_short) {
        let stem = spelling.atom(&entry.word.given[0].1);
        return write_entry(
            out,
            &entry.name,
            &[Line::inherit(format!("{stem} \"{parent}\""))],
        );
    }
    // A word that inherits no use for the parts of its stem is clearer with whole stems.
    let is_whole = entry.lone.is_some_and(|node| !node.inherits_parts);
    let (known, mut given): (Given, Given) =
        (entry.word.given.iter().cloned()).partition(|(slot, _)| is_whole && slot.is_part());
    given.retain(|part| class.is_none_or(|class| !class.default_parts.contains(part)));

    let mut lines = Vec::from_iter(parent.map(|parent| Line::inherit(parent.to_owned())));
    lines.extend(given_lines(&given, spelling));
    match entry.lone.filter(|node| !node.stated.is_empty()) {
        Some(node) => {
            lines.extend(stated_lines(node, parent, &known, spelling, patterns));
            write_block(out, &entry.name, &lines);
        }
        None => write_entry(out, &entry.name, &lines),
    }
}

fn declarations(outlines: &[Outline], spelling: &Spelling, patterns: &Patterns) -> String {
    let mut out = String::from(PREFACE);
    out.push_str("% datrc: dialect keller\n");
    out.push_str(&format!("% datrc: lemma {}\n", spelling.path(Piece::LEMMA)));
    let nodes = outlines.iter().flat_map(|outline| &outline.grammar.nodes);
    let mut rules = nodes
        .flat_map(|node| &node.stated)
        .filter_map(|stated| stated.1);
    if rules.any(|rule| patterns[rule].contains(&Piece::OR)) {
        out.push_str(&format!("% datrc: variants {}\n", spelling.separator));
    }

    let features = &spelling.cells.features;
    let declared = features
        .iter()
        .map(|it| it.text)
        .filter(|it| is_declared_atom(it));
    directive(&mut out, "\n#atom", declared.map(str::to_owned));
    out.extend((!spelling.variables.is_empty()).then_some('\n'));
    for &variable in &spelling.variables {
        let range = (features.iter().zip(&spelling.features))
            .filter(|(feature, _)| feature.meaning.dimension() == variable);
        match variable {
            ANY_FEATURE => out.push_str(&format!("#vars ${variable}.\n")),
            _ => directive(
                &mut out,
                &format!("#vars ${variable}:"),
                range.map(|it| it.1.clone()),
            ),
        }
    }
    for outline in outlines {
        let cells = outline.grammar.cells.iter();
        directive(
            &mut out,
            "\n#show",
            cells.map(|&cell| spelling.path(Piece::cell(cell))),
        );
    }
    out
}

/// Writes nothing if there are no items.
fn directive(out: &mut String, start: &str, items: impl Iterator<Item = String>) {
    let items: Vec<String> = items.collect();
    for items in items.chunks(MAX_ITEMS_IN_DIRECTIVE) {
        out.push_str(start);
        let mut column = start.len();
        for item in items {
            if column + item.width() + 2 > LINE_WIDTH {
                out.push_str("\n     ");
                column = 5;
            }
            out.extend([" ", item]);
            column += item.width() + 1;
        }
        out.push_str(".\n");
    }
}
