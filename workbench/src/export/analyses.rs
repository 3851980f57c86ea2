//! Analyses in the layout of foma's `flookup`.

use datr_vm::{Analyses, EvalError, MAX_QUERY_BYTES};

use super::tsv::{UNDEFINED, push_failure, push_field};

/// Appends a line of form, tab and query for each analysis, or `+?` for none, and then an empty
/// line. Returns whether there was any. An error has been written too, with `+!`.
#[inline]
pub fn write_analyses(out: &mut String, form: &str, analyses: Analyses) -> Result<bool, EvalError> {
    let echoed = if form.len() > MAX_QUERY_BYTES {
        ""
    } else {
        form
    };
    let start_line = |out: &mut String| {
        push_field(out, echoed);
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
