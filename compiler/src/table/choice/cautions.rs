//! What may be wrong with a reading that is taken.

use datr_machine::notation::shortened;

use super::Reading;
use super::advice::option;
use super::frame::Headed;
use crate::table::body::pass_over_title;
use crate::table::features::tag_likeness;
use crate::table::headings::{Topic, role_of};
use crate::table::layout::Role;
use crate::table::problem::Warnings;

/// The columns of a wide table that may each draw a warning.
const MAX_DOUBTED: usize = 5;

/// Warns of what a reading leaves out, and of what it takes on trust.
pub fn warn(reading: &Reading, warnings: &mut Warnings) {
    let frame = &reading.frame;
    let Some(header) = frame.header else {
        for title in frame.above {
            warnings.count("this row is read as a title, and left out", |it| {
                title.problem(it)
            });
        }
        return;
    };
    pass_over_title(frame.above, header, warnings);
    let known = header.texts().filter(|it| role_of(it.1).is_some()).count();
    let is_by_position = frame.columns.iter().any(|it| it.item.is_some()) && !frame.is_by_heading;
    if !reading.is_wide && known < 2 && is_by_position && !frame.is_dump() {
        warnings.push(
            header
                .problem("this row is read as a header")
                .help("if it is a word, put a header above it"),
        );
    }
    let about = |column: &Headed, what: &str| {
        header.problem_at(
            column.number,
            format!("the column `{}` {what}", shortened(&column.heading())),
        )
    };
    let keep_or_skip = |column: &Headed| {
        let [keep, skip] = ["keep", "skip"].map(|name| option(name, &column.heading()));
        format!(
            "{keep} makes it a fact about each word, and {skip} leaves it out without a warning"
        )
    };
    for column in reading.columns(Role::LeftOut) {
        if column.stated.is_none() && !column.is_stray && column.topic != Some(Topic::Certainty) {
            warnings.count("is left out", |what| {
                about(column, what).help(keep_or_skip(column))
            });
        }
    }
    let Some(lemma) = reading.column(Role::Lemma) else {
        return;
    };
    if frame.has_row_numbers() && lemma == frame.columns[0].number {
        let help = "if they only number the rows, give `--columns -,lemma`";
        warnings.push(
            header
                .problem_at(lemma, "the numbers in this column are read as lemmas")
                .help(help),
        );
    }
    let kinship = |column: &Headed| frame.kinship(lemma, column.number).unwrap_or(0.0);
    if let (Some(form), Some(features)) = (
        reading.columns(Role::Form).next(),
        reading.columns(Role::Features).next(),
    ) && frame.tag_likeness(form.number) > 0.8
        && kinship(features) > 0.5
    {
        warnings.push(about(
            form,
            "is read as forms, though it seems to hold features",
        ));
    }
    if reading.columns(Role::Cell).any(|it| kinship(it) >= 0.5) {
        let is_unlike = |it: &&Headed| {
            // A few words are like their glosses.
            let least = if tag_likeness(&it.heading()) > 0.0 {
                0.1
            } else {
                0.4
            };
            it.stated.is_none() && kinship(it) < least && frame.pairs(lemma, it.number).count() > 1
        };
        for column in reading
            .columns(Role::Cell)
            .filter(is_unlike)
            .take(MAX_DOUBTED)
        {
            let what = "is read as forms, though they are unlike their lemmas";
            warnings.push(about(column, what).help(keep_or_skip(column)));
        }
    }
}
