//! Reading lines from standard input or a file.

use std::io::Read;

use datr_workbench::input::Lines;

use crate::options::Options;
use crate::status::{Failure, Result};
use crate::terminal;

/// Gives blocks of whole lines until the input ends, and warns once if their encoding is a guess.
pub fn blocks<R: Read>(
    input: R,
    options: &Options,
) -> impl FnMut() -> Result<Option<String>> + use<R> {
    let mut lines = Lines::new(input, options.encoding);
    move || {
        let had_guessed = lines.has_guessed();
        let block = lines.next_block();
        if lines.has_guessed() && !had_guessed {
            terminal::warning(
                "the input is not UTF-8, so it was read as Windows-1252",
                Some("save it as UTF-8, or name its encoding, as in `--encoding iso-8859-2`"),
            );
        }
        block.map_err(|error| Failure::new(format!("cannot read the input: {error}")))
    }
}
