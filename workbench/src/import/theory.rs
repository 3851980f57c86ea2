//! Stage 9: writes the theory, as its declarations, its classes and its words.

use datr_compiler::internal::MAX_SOURCE_BYTES;

use super::Gaps;
use super::align::Given;
use super::blocks::{Line, add_examples, given_lines, stated_lines, write_block};
use super::cells::CellId;
use super::directives::{LINE_WIDTH, declarations, directive};
use super::entries::EntryWriter;
use super::error::{ImportError, within};
use super::names::{Names, UNDEFINED, is_declared_atom};
use super::outline::{Class, Grammar, Outline, outlines};
use super::pattern::{FormPiece, Patterns};
use super::rows::Rows;
use super::sentences::Statement;
use super::spelling::Spelling;

/// With fewer words than this in a part of speech, one `#hide` lists all its classes.
const MIN_WORDS_FOR_FAMILIES: usize = 100;

pub struct Theory {
    pub source: String,
    pub classes: usize,
    pub exceptions: usize,
}

pub fn write(
    grammars: &[Grammar],
    rows: &Rows,
    gaps: Gaps,
    mut spelling: Spelling,
    patterns: &Patterns,
) -> Result<Theory, ImportError> {
    let features = spelling.cells.features.iter().map(|feature| &*feature.text);
    let declared = features.filter(|feature| is_declared_atom(feature));
    let mut names = Names::without(declared.chain([UNDEFINED]));
    let outlines = outlines(grammars, spelling.cells, &mut names);

    let (mut classes, mut entries, mut exceptions) = (String::new(), String::new(), 0);
    for outline in &outlines {
        let grammar = outline.grammar;
        spelling.name_stems(&grammar.stem_users, &grammar.part_of_speech.cells);
        write_classes(&mut classes, outline, &mut spelling, patterns);
        write_shared_gaps(&mut classes, outline, &mut spelling, patterns);
        heading(&mut entries, outline, "words");
        entries.push('\n');
        let mut writer = EntryWriter {
            outline,
            rows,
            shows_attested: gaps == Gaps::Unknown,
            spelling: &mut spelling,
            patterns,
        };
        for place in 0..outline.entries.len() {
            exceptions += usize::from(writer.write(&mut entries, place));
            check_size(&entries)?;
        }
    }
    let source = declarations(&outlines, &spelling, rows, gaps) + &classes + &entries;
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
    let name = outline.grammar.part_of_speech.name;
    let title = format!("% ---- {name}: the {contents} ");
    out.push_str(&format!("\n{title:-<LINE_WIDTH$}\n"));
}

fn words(count: usize) -> String {
    format!("{count} word{}", if count == 1 { "" } else { "s" })
}

fn write_classes(
    out: &mut String,
    outline: &Outline,
    spelling: &mut Spelling,
    patterns: &Patterns,
) {
    if !outline.classes.is_empty() {
        heading(out, outline, "classes");
    }
    // Each large family has its own `#hide`, so that a new class does not shift one long list.
    let starts_family = |class: &Class| class.depth <= 1 && class.all_words > class.own_words;
    let first = outline.classes.first().map_or(0, |class| class.all_words);
    let stays = |_: &Class, next: &Class| first < MIN_WORDS_FOR_FAMILIES || !starts_family(next);
    for family in outline.classes.chunk_by(stays) {
        for class in family {
            let size = match (class.own_words, class.all_words - class.own_words) {
                (own, 0) => words(own),
                (0, below) => format!("{}, in the classes below", words(below)),
                (own, below) => format!("{}, and {below} more in the classes below", words(own)),
            };
            out.push_str(&format!("\n% {size}.\n"));
            let lines = class_lines(class, outline, spelling, patterns);
            write_block(out, &class.name, &lines, None);
        }
        directive(out, "\n#hide", family.iter().map(|it| it.name.clone()));
    }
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
    let statement = Statement {
        stated: &class.node.stated,
        gaps: &[],
        rules: &class.node.rules,
    };
    let known = Given::new();
    lines.extend(stated_lines(&statement, parent, &known, spelling, patterns));
    if let Some(model) = class.model {
        add_examples(&mut lines, class.node, model, spelling, patterns);
    }
    if lines.is_empty() {
        lines.push(Line::inherit(UNDEFINED.to_owned()));
    }
    lines
}

fn write_shared_gaps(
    out: &mut String,
    outline: &Outline,
    spelling: &mut Spelling,
    patterns: &Patterns,
) {
    if outline.gap_names.is_empty() {
        return;
    }
    heading(out, outline, "gaps");
    out.push_str("\n% A word that lacks some forms names one of these after its class.\n");
    for (set, name) in outline.gaps.sets.iter().zip(&outline.gap_names) {
        let gaps = &set.cells;
        let is_kept = |cell: &&CellId| gaps.binary_search(cell).is_err();
        let kept = outline.grammar.part_of_speech.cells.iter().filter(is_kept);
        let statement = Statement {
            stated: &[],
            gaps,
            rules: &Vec::from_iter(kept.map(|&cell| (FormPiece::cell(cell), Patterns::EMPTY))),
        };
        let mut lines =
            vec![Line::inherit(String::new()).with_comment("adds nothing to other forms")];
        lines.extend(stated_lines(
            &statement,
            Some(""),
            &Given::new(),
            spelling,
            patterns,
        ));
        out.push_str(&format!("\n% {}.\n", words(set.words)));
        write_block(out, name, &lines, None);
    }
    directive(out, "\n#hide", outline.gap_names.iter().cloned());
}
