//! Stage 9: writes the theory, as its declarations, its classes and its words.

use datr_compiler::internal::MAX_SOURCE_BYTES;

use super::align::Given;
use super::blocks::{Line, add_examples, given_lines, stated_lines, write_block, write_entry};
use super::directives::{LINE_WIDTH, declarations, directive};
use super::error::{ImportError, within};
use super::names::{Names, UNDEFINED, is_declared_atom};
use super::outline::{Class, Entry, Grammar, Outline, outlines};
use super::pattern::{FormPiece, Patterns};
use super::spelling::Spelling;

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
    let declared = features.filter(|feature| is_declared_atom(feature));
    let mut names = Names::without(declared.chain([UNDEFINED]));
    let outlines = outlines(grammars, &mut names);

    let mut blocks: Vec<Vec<Vec<Line>>> = Vec::new();
    for outline in &outlines {
        spelling.name_stems(&outline.grammar.zones, &outline.grammar.cells);
        let lines = |class| class_lines(class, outline, &mut spelling, patterns);
        blocks.push(outline.classes.iter().map(lines).collect());
    }
    let short_entries = |outline: &Outline| {
        let entries = outline.entries.iter();
        entries.filter(|entry| can_be_short(entry, outline)).count()
    };
    let class_sentences: usize = blocks.iter().flatten().map(Vec::len).sum();
    let is_word_list =
        outlines.iter().map(short_entries).sum::<usize>() > WORD_LIST_RATIO * class_sentences;

    let (mut classes, mut entries, mut exceptions) = (String::new(), String::new(), 0);
    for (outline, mut blocks) in outlines.iter().zip(blocks) {
        let is_short = |entry: &Entry| is_word_list && can_be_short(entry, outline);
        if outline.entries.iter().any(is_short) {
            let empty = Line::new(spelling.path(FormPiece::STEM), String::new());
            let comment = "an entry may put its stem before its class";
            blocks[0].insert(0, empty.with_comment(comment));
        }
        write_classes(&mut classes, outline, blocks);
        spelling.name_stems(&outline.grammar.zones, &outline.grammar.cells);
        heading(&mut entries, outline, "words");
        entries.push('\n');
        for entry in &outline.entries {
            exceptions += usize::from(entry.exception().is_some());
            match entry.class.filter(|_| is_short(entry)) {
                Some(class) => write_short(&mut entries, entry, &outline.classes[class], &spelling),
                None => write_word(&mut entries, entry, outline, &mut spelling, patterns),
            }
            check_size(&entries)?;
        }
    }
    let source = declarations(&outlines, &spelling, patterns) + &classes + &entries;
    check_size(&source)?;
    Ok(Theory {
        source,
        classes: outlines.iter().map(|outline| outline.classes.len()).sum(),
        exceptions,
    })
}

fn check_size(source: &str) -> Result<(), ImportError> {
    let subject = "the theory would have";
    within(source.len(), MAX_SOURCE_BYTES, subject, "bytes")
}

fn heading(out: &mut String, outline: &Outline, contents: &str) {
    let title = format!("% ---- {}: the {contents} ", outline.grammar.name);
    out.push_str(&format!("\n{title:-<LINE_WIDTH$}\n"));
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
    let known = Given::new();
    lines.extend(stated_lines(class.node, parent, &known, spelling, patterns));
    if let Some(model) = class.model {
        add_examples(&mut lines, class.node, model, spelling, patterns);
    }
    lines
}

fn write_classes(out: &mut String, outline: &Outline, blocks: Vec<Vec<Line>>) {
    if !blocks.is_empty() {
        heading(out, outline, "classes");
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
    let names = outline.classes.iter().map(|class| class.name.clone());
    directive(out, "\n#hide", names);
}

/// Whether a word can be its stem followed by its class, which then has an empty stem.
fn can_be_short(entry: &Entry, outline: &Outline) -> bool {
    entry.word.only_adds_endings
        && entry.exception().is_none()
        && entry
            .class
            .is_some_and(|class| outline.classes[class].leaves_stem_open)
}

fn write_short(out: &mut String, entry: &Entry, class: &Class, spelling: &Spelling) {
    let stem = spelling.atom(&entry.word.given[0].1);
    let line = Line::inherit(format!("{stem} \"{}\"", class.name));
    write_entry(out, &entry.name, &[line]);
}

fn write_word(
    out: &mut String,
    entry: &Entry,
    outline: &Outline,
    spelling: &mut Spelling,
    patterns: &Patterns,
) {
    let class = entry.class.map(|class| &outline.classes[class]);
    let parent = class.map(|class| &*class.name);
    // A word that inherits no use for the parts of its stem is clearer with whole stems.
    let is_whole = entry.lone.is_some_and(|node| !node.inherits_parts);
    let (known, mut given): (Given, Given) =
        (entry.word.given.iter().cloned()).partition(|(slot, _)| is_whole && slot.is_part());
    given.retain(|part| class.is_none_or(|class| !class.default_parts.contains(part)));

    let mut lines = Vec::from_iter(parent.map(|parent| Line::inherit(parent.to_owned())));
    lines.extend(given_lines(&given, spelling));
    match entry.exception() {
        Some(node) => {
            lines.extend(stated_lines(node, parent, &known, spelling, patterns));
            write_block(out, &entry.name, &lines);
        }
        None => write_entry(out, &entry.name, &lines),
    }
}
