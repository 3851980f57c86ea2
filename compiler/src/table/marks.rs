//! What people and programs put in a cell in place of a form.

const DASHES: &str = "-‐‑‒–—―−－";

/// How R, pandas and databases write that they have no value.
const NO_VALUE: [&str; 8] = ["NA", "N/A", "n/a", "<NA>", "NaN", "NULL", "None", "\\N"];

/// How Paralex marks a cell that nobody has collected.
pub const NOT_COLLECTED: &str = "#MISSING#";

/// How `query` writes an undefined value, and how it starts a failure.
pub const UNDEFINED: &str = "+?";
pub const FAILED: &str = "+!";

/// Whether it says that there is no such form: Paralex's `#DEF#`, or a dash.
pub fn is_gap_mark(text: &str) -> bool {
    text == "#DEF#" || !text.is_empty() && text.chars().all(|letter| DASHES.contains(letter))
}

/// Whether it is empty or a mark, and so no evidence of what its column holds.
pub fn is_blank(text: &str) -> bool {
    ["", NOT_COLLECTED, UNDEFINED].contains(&text) || is_gap_mark(text)
}

/// Such as `#NAME?`, `#DIV/0!` and `#WERT!`, which a spreadsheet saves as text.
pub fn is_spreadsheet_error(text: &str) -> bool {
    let Some(name) = text.strip_prefix('#') else {
        return (text.strip_prefix("Err:")).is_some_and(|code| code.parse::<u16>().is_ok());
    };
    let is_capitals = name.contains(char::is_uppercase) && !name.contains(char::is_lowercase);
    is_capitals && name.ends_with(['!', '?']) || ["N/A", "NV", "N/D", "N/B", "Н/Д"].contains(&name)
}

/// A warning and its help, if the text may not be meant as a form of this lemma.
pub fn doubt(text: &str, lemma: &str) -> Option<(&'static str, &'static str)> {
    const HELP: &str =
        "leave the cell empty if the form is not known, or put a dash if there is none";
    let has_mark = |text: &str| text.starts_with(['*', '?']) || text.ends_with('?');
    if NO_VALUE.contains(&text) && !text.eq_ignore_ascii_case(lemma) {
        Some((
            "may mean that there is no value, but is read as a form",
            HELP,
        ))
    } else if has_mark(text) && !has_mark(lemma) {
        Some((
            "looks like a doubt, but is read as a form, with its mark",
            HELP,
        ))
    } else if lemma.starts_with('#') && !text.contains('#') {
        Some((
            "is read as a form, though its lemma starts with `#`",
            "in a comment, put a space after the `#`",
        ))
    } else {
        None
    }
}

/// Takes off the `'` that datrc puts before what a spreadsheet would run.
pub fn unguarded(text: &str) -> &str {
    let is_formula = |rest: &&str| {
        let first = rest.chars().find(|next| !matches!(next, '\'' | ' '));
        first.is_some_and(|first| "=+-@＝＋－＠\t\r\n".contains(first))
    };
    text.strip_prefix('\'').filter(is_formula).unwrap_or(text)
}

/// Takes off the backslash that `dump` puts before a real value that looks like `+?` or `+!`.
pub fn unmarked(value: &str) -> &str {
    let rest = value.trim_start_matches('\\');
    let is_marked = rest == UNDEFINED || rest.starts_with(FAILED);
    value
        .strip_prefix('\\')
        .filter(|_| is_marked)
        .unwrap_or(value)
}
