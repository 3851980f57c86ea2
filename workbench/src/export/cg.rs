//! The stream of VISL CG-3.
//!
//! Its reader knows backslashes but keeps them, so a rule for `"` would not match an escaped one.
//! Text is therefore escaped only where it would otherwise be misread.

use datr_vm::text::{Match, Word};

use super::sink::Sink;

pub fn write_cohort<S: Sink>(sink: &mut S, form: &str, word: &Word) -> Result<(), S::Error> {
    let mut readings = word.readings().into_iter().flatten().peekable();
    let is_known = readings.peek().is_some();
    if !is_known && form.trim().is_empty() {
        return Ok(());
    }
    let out = sink.text();
    out.push_str("\"<");
    push_text(out, form, ends_early(form));
    out.push_str(">\"\n");
    if !is_known {
        push_lemma(out, form);
        out.push_str(if word.is_punctuation() {
            " PUNCT\n"
        } else {
            " ?\n"
        });
    }
    for reading in readings {
        let out = sink.text();
        push_lemma(out, reading.lemma());
        (reading.features().iter()).for_each(|feature| push_tag(out, feature));
        if reading.matched() == Match::Guess {
            out.push_str(" <guess>");
        }
        out.push('\n');
        sink.write_if_full()?;
    }
    Ok(())
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || character.is_control()
}

/// A space after a quote would end the text.
fn ends_early(text: &str) -> bool {
    text.contains('"') && text.contains(is_separator)
}

fn push_lemma(out: &mut String, lemma: &str) {
    let reads_as_form = lemma.starts_with('<') && lemma.ends_with('>');
    out.push_str("\t\"");
    push_text(
        out,
        lemma,
        ends_early(lemma) || reads_as_form || lemma.ends_with('\\'),
    );
    out.push('"');
}

/// Each run of white space becomes one space.
fn push_text(out: &mut String, text: &str, escapes: bool) {
    for character in text.chars() {
        match character {
            '"' | '\\' | '<' if escapes => out.extend(['\\', character]),
            _ if is_separator(character) => out.extend((!out.ends_with(' ')).then_some(' ')),
            _ => out.push(readable(character)),
        }
    }
}

fn push_tag(out: &mut String, feature: &str) {
    out.extend((!feature.is_empty()).then_some(' '));
    for character in feature.chars() {
        match character {
            '"' | '\\' => out.extend(['\\', character]),
            _ if is_separator(character) => out.push('_'),
            _ => out.push(readable(character)),
        }
    }
}

/// The reader takes U+FFFF for the end of its input.
fn readable(character: char) -> char {
    match character {
        '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}
