//! Reading lines from standard input or a file.

use std::io::Read;

use datr_workbench::input::Lines;

use crate::options::Options;
use crate::status::{Failure, Result};
use crate::terminal;

/// The lines of `input`, in the encoding that the options give.
pub fn lines<R: Read>(input: R, options: &Options) -> Lines<R> {
    match options.input_encoding {
        Some(encoding) => Lines::in_encoding(input, encoding),
        None => Lines::new(input, options.encoding),
    }
}

/// [`blocks_of`] the lines of `input`, which are queries.
pub fn blocks<R: Read>(
    input: R,
    options: &Options,
) -> impl FnMut() -> Result<Option<String>> + use<R> {
    blocks_of(lines(input, options))
}

/// Gives blocks of whole lines until the input ends, and warns once of each doubt about their encoding.
pub fn blocks_of<R: Read>(mut lines: Lines<R>) -> impl FnMut() -> Result<Option<String>> {
    move || {
        let (had_guessed, had_replaced) = (lines.has_guessed(), lines.has_replaced());
        let block = lines.next_block();
        let help = "name its encoding, as in `--input-encoding iso-8859-2`, or with `--encoding` if the source is in it too";
        if lines.has_guessed() && !had_guessed {
            let message = "the input is not UTF-8, so it was read as Windows-1252";
            terminal::warning(message, Some(help));
        }
        if lines.has_replaced() && !had_replaced {
            let message =
                "some bytes of the input are not valid in its encoding, and were read as `�`";
            terminal::warning(message, Some(help));
        }
        block.map_err(|error| Failure::new(format!("cannot read the input: {error}")))
    }
}
