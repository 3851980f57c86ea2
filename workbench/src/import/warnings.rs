//! What the importer has to say about a table that it can use.

use datr_machine::notation::shortened;

use super::Gaps;
use super::facts::is_gloss;
use super::rows::{Rows, WordKey};
use super::uncollected::formless;
use super::words::PartOfSpeech;

pub fn warnings(words: &[WordKey], parts: &[PartOfSpeech], rows: &Rows, gaps: Gaps) -> Vec<String> {
    let about = |words: &[WordKey], remark: &str| {
        let more = match words.len() {
            0 => return None,
            1 => String::new(),
            count => format!(" (so too {} more)", count - 1),
        };
        Some(format!(
            "`{}` {remark}{more}",
            shortened(rows.lemma(words[0]))
        ))
    };
    let left_out = match gaps {
        Gaps::Defective => "has no forms, so it is left out",
        Gaps::Unknown => "has no forms and nothing tells how it inflects, so it is left out",
    };
    let homonyms = "has several glosses; if they belong to different words, give each an id";
    let contradicted = "has a form in a cell that is also marked as a gap; the form is kept";
    let has_glosses = |word, part: &PartOfSpeech| {
        let facts = rows.facts.of(word, &part.cells);
        facts
            .iter()
            .any(|fact| is_gloss(fact.0) && fact.1.len() > 1)
    };
    let (mut with_glosses, mut with_contradictions) = (Vec::new(), Vec::new());
    for part in parts {
        for own in part.words() {
            let word = own[0].word;
            with_glosses.extend(has_glosses(word, part).then_some(word));
            let contradicts = own.iter().any(|row| rows.is_real_gap(word, row.cell));
            with_contradictions.extend(contradicts.then_some(word));
        }
    }
    let warnings = [
        about(&formless(words, parts), left_out),
        about(&with_glosses, homonyms),
        about(&with_contradictions, contradicted),
    ];
    warnings.into_iter().flatten().collect()
}
