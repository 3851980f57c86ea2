//! Why a sheet is refused, and which option would settle it.

use datr_machine::notation::shortened;

use super::Reading;
use super::frame::Headed;
use crate::table::headings::{names, role_of};
use crate::table::layout::Role;
use crate::table::problem::Problem;

/// So many readings are offered at most.
const MAX_OFFERED: usize = 3;

const ADD_HEADER: &str = "for a row for each word, add a header such as `lemma,sg,pl`; for other layouts, see `--columns`";

/// `plausible` has the likeliest reading first.
pub fn refusal(plausible: &[Reading]) -> Option<Problem> {
    let (best, frame) = (&plausible[0], &plausible[0].frame);
    let first = frame.first();
    if frame.stated_wide.is_none()
        && frame
            .above
            .iter()
            .any(|row| is_caption(row.text(&row.cells[0])))
        && !best.is_named
    {
        let problem = first.problem(
            "this is the grid of one word, as `datrc table` draws it, and has no column of lemmas",
        );
        return Some(
            problem.help("`datrc dump --format unimorph` writes a table that can be read"),
        );
    }
    if frame
        .rows
        .iter()
        .chain([&first])
        .all(|row| row.cells.len() == 1)
        && frame.heading_rows.len() < 2
    {
        let help = "part the cells with tabs, commas or semicolons; `--columns` can then say what they hold";
        return Some(first.problem("there is only one column").help(help));
    }
    // Options leave open only whether there is a header, and a warning tells of that.
    if frame.stated_wide.is_some() && best.is_named {
        return None;
    }
    // Under a header that is the best guess, only its own readings are worth offering.
    let offered = plausible
        .iter()
        .filter(|it| frame.header.is_none() || it.frame.header.is_some() || !it.is_wide);
    let mut offers = Vec::from_iter(offered.take(MAX_OFFERED).map(offer));
    if frame.has_row_numbers() && best.is_wide && !best.is_named {
        offers.push("if the numbers are the lemmas, give `--columns lemma`".to_owned());
    }
    if frame.header.is_none() && !best.shows_features() && !offers.contains(&ADD_HEADER.to_owned())
    {
        offers.push(ADD_HEADER.to_owned());
    }
    let message = match guess(best) {
        Some(message) => message,
        None if plausible.len() > 1 => "this table can be read in more than one way".to_owned(),
        None => return None,
    };
    Some(first.problem(message).help(offers.join("; ")))
}

fn is_caption(text: &str) -> bool {
    text.starts_with("**") && text.ends_with("**")
}

/// What a reading assumes that only the user can confirm.
fn guess(reading: &Reading) -> Option<String> {
    let frame = &reading.frame;
    let has = |role| {
        frame
            .columns
            .iter()
            .any(|it| it.stated == Some(role) || it.stated.is_none() && names(&it.heading(), role))
    };
    if frame.header.is_none() {
        let count = frame.columns.iter().filter(|it| !it.is_stray).count();
        let is_unimorph = reading.column(Role::Lemma) < reading.column(Role::Form);
        return match reading.is_wide || count != 3 {
            true => Some(format!(
                "there are {count} columns, and no header that says what they hold"
            )),
            false if !is_unimorph && reading.longer_lemmas() > 0.5 => {
                Some("it is unclear which column holds the lemmas".to_owned())
            }
            false if !reading.shows_features() => Some("there is no header, and no column looks like features, so the rows may hold all the forms of their words".to_owned()),
            false => None,
        };
    }
    if reading.is_named && reading.misplaced_heading().is_none() {
        return None;
    }
    let is_lemma = |it: &&Headed| names(&it.heading(), Role::Lemma);
    let is_guessed = |it: &&Headed| it.is_unexplained() && role_of(&it.heading()).is_none();
    Some(match reading.columns(Role::Features).find(is_guessed) {
        _ if frame.columns.iter().filter(is_lemma).count() > 1 => {
            "two headings may be that of the lemma".to_owned()
        }
        _ if !has(Role::Lemma) => {
            "this row looks like a header, but has no column `lemma`".to_owned()
        }
        Some(column) => format!(
            "the column `{}` seems to hold features",
            shortened(&column.heading())
        ),
        None if has(Role::Form) => "this header has `form`, but no column `features`".to_owned(),
        None if has(Role::Features) => {
            "this header has `features`, but no column `form`".to_owned()
        }
        None => {
            "this header is that of a row for each word, but the rows seem to hold one form each"
                .to_owned()
        }
    })
}

/// A reading in words, and how to ask for it.
fn offer(reading: &Reading) -> String {
    let frame = &reading.frame;
    if reading.is_wide && frame.header.is_none() {
        return ADD_HEADER.to_owned();
    }
    // A form that differs from its lemma shows best which is which.
    let [lemma, form] = [Role::Lemma, Role::Form].map(|role| reading.column(role).unwrap_or(0));
    let mut rows = frame.rows.iter().copied();
    let row = rows.find(|row| row.cells.len() > 1 && row.get(lemma) != row.get(form));
    let row = row.or(frame.rows.first().copied()).unwrap_or(frame.first());
    let text = |role| shortened(row.get(reading.column(role).unwrap_or(0))).to_string();
    let meaning = match (reading.is_wide, reading.column(Role::Features)) {
        (true, None) => format!(
            "if each row has all the forms of a word such as `{}`",
            text(Role::Lemma)
        ),
        (true, Some(_)) => format!(
            "if `{}` belongs to every form in its row",
            text(Role::Features)
        ),
        (false, _) => format!(
            "if `{}` is the `{}` of `{}`",
            text(Role::Form),
            text(Role::Features),
            text(Role::Lemma)
        ),
    };
    format!("{meaning}, give {}", columns_option(reading))
}

/// The `--columns` that asks for this reading, by headings where they can be written in it.
pub fn columns_option(reading: &Reading) -> String {
    let frame = &reading.frame;
    let columns = || frame.columns.iter().zip(&reading.roles);
    let item = |(column, role): (&Headed, &Role)| {
        let heading = column.heading();
        let is_unique = frame
            .columns
            .iter()
            .filter(|it| it.is_called(&heading))
            .count()
            == 1;
        (is_unique && !heading.contains([',', '\'', '"', '`']))
            .then(|| format!("{}={heading}", role.name()))
    };
    let named = columns().filter(|it| [Role::Lemma, Role::Form, Role::Features].contains(it.1));
    let mut by_position = Vec::from_iter(reading.roles.iter().map(|role| role.name()));
    while by_position
        .pop_if(|last| *last == Role::Cell.name())
        .is_some()
    {}
    let list = match named.map(item).collect::<Option<Vec<_>>>() {
        Some(items) if by_position != [Role::Lemma.name()] => items.join(","),
        _ => by_position.join(","),
    };
    option("columns", &list)
}

/// As it is typed in a shell.
pub fn option(name: &str, value: &str) -> String {
    match value
        .chars()
        .all(|it| it.is_alphanumeric() || "=,-_.".contains(it))
    {
        true => format!("`--{name} {value}`"),
        false => format!("`--{name} '{value}'`"),
    }
}
