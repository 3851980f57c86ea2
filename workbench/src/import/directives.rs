//! Writes the comments and directives at the head of a theory.

use unicode_width::UnicodeWidthStr;

use super::Gaps;
use super::names::is_declared_atom;
use super::outline::Outline;
use super::pattern::FormPiece;
use super::rows::Rows;
use super::spelling::{ANY_FEATURE, Spelling};

const PREFACE: &str = "\
% A lexicon imported from a table of word forms.
%
% Each part of speech states what most of its words share. Each class below it is named after one of
% its words, and states only how it differs from its parent, with that word's forms in the margin.
% To add a word, copy the entry of one that inflects like it, and change the name and the stem.
";
const ON_PREDICTIONS: &str = "\
%
% Each entry says how many of its forms the table had. The others are predicted, and may be wrong.
";
pub const LINE_WIDTH: usize = 100;
/// The compiler limits the length of one directive.
const MAX_ITEMS_IN_DIRECTIVE: usize = 5_000;

pub fn declarations(outlines: &[Outline], spelling: &Spelling, rows: &Rows, gaps: Gaps) -> String {
    let mut out = String::from(PREFACE);
    out.extend((gaps == Gaps::Unknown).then_some(ON_PREDICTIONS));
    out.push_str("\n% datrc: dialect keller\n");
    out.push_str(&format!(
        "% datrc: lemma {}\n",
        spelling.path(FormPiece::LEMMA)
    ));
    if spelling.has_variants {
        out.push_str(&format!("% datrc: variants {}\n", spelling.separator));
    }
    // A line break would end the comment.
    let facts = (spelling.fact_paths.iter()).filter(|path| !path.contains(char::is_control));
    out.extend(facts.map(|path| format!("% datrc: fact {path}\n")));
    if rows.lead_of_full_stops > 0 {
        out.push_str("% datrc: features '.'\n");
    }

    let features = &spelling.cells.features;
    let texts = features.iter().map(|feature| &*feature.text);
    let declared = texts.filter(|text| is_declared_atom(text));
    directive(&mut out, "\n#atom", declared.map(str::to_owned));
    out.extend((!spelling.variables.is_empty()).then_some('\n'));
    for &variable in &spelling.variables {
        let range = (features.iter().zip(&spelling.features))
            .filter(|(feature, _)| feature.meaning.dimension() == variable)
            .map(|(_, written)| written.clone());
        match variable {
            ANY_FEATURE => out.push_str(&format!("#vars ${variable}.\n")),
            _ => directive(&mut out, &format!("#vars ${variable}:"), range),
        }
    }
    for outline in outlines {
        let cells = outline.grammar.part_of_speech.cells.iter();
        let paths = cells.map(|&cell| spelling.path(FormPiece::cell(cell)));
        directive(&mut out, "\n#show", paths);
    }
    out
}

/// Writes nothing if there are no items.
pub fn directive(out: &mut String, start: &str, items: impl Iterator<Item = String>) {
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
