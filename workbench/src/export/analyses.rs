//! Analyses in the layout of foma's `flookup`.

use datr_vm::{Analyses, EvalError, MAX_QUERY_BYTES};

use super::tsv::{UNDEFINED, has_special, push_failure, push_field};

/// Appends a line of form, tab and query for each analysis, or `+?` for none, and then an empty
/// line. Returns whether there was any. An error has been written too, with `+!`.
#[inline]
pub fn write_analyses(out: &mut String, form: &str, analyses: Analyses) -> Result<bool, EvalError> {
    let echoed = if form.len() > MAX_QUERY_BYTES {
        ""
    } else {
        form
    };
    let needs_escapes = has_special(echoed, 0);
    let start_line = |out: &mut String| {
        match needs_escapes {
            true => push_field(out, echoed),
            false => out.push_str(echoed),
        }
        out.push('\t');
    };
    let mut is_known = false;
    let outcome = analyses.for_each(|answer| {
        start_line(out);
        answer.write_query(out);
        out.push('\n');
        is_known = true;
    });
    if outcome.is_err() || !is_known {
        start_line(out);
        match &outcome {
            Ok(()) => out.push_str(UNDEFINED),
            Err(error) => push_failure(out, error),
        }
        out.push('\n');
    }
    out.push('\n');
    outcome.map(|()| is_known)
}
