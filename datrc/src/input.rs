//! Reading lines from standard input or a file.

use std::io::Read;

use datr_workbench::input::{Lines, split};

use crate::options::Options;
use crate::output::ordered::{self, Output, Tally};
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

/// Gives blocks until the input ends, and warns once of each doubt about their encoding.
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

/// The pieces of a text: the arguments as its lines, or if there are none, standard input.
pub fn running_text(
    arguments: &[String],
    options: &Options,
) -> impl FnMut() -> Result<Option<String>> + use<> {
    let mut given = (!arguments.is_empty()).then(|| Some(arguments.join("\n")));
    let mut read = blocks_of(lines(std::io::stdin(), options).of_running_text());
    move || {
        given
            .as_mut()
            .map_or_else(&mut read, |text| Ok(text.take()))
    }
}

/// Things to look up, in which a backslash is a letter.
pub enum Items<'a> {
    Arguments(std::slice::Iter<'a, String>),
    Lines(&'a str),
}

impl<'a> Iterator for Items<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        match self {
            Self::Arguments(arguments) => arguments.next().map(String::as_str),
            Self::Lines(block) => split(block)
                .next()
                .inspect(|line| *block = &block[line.len() + 1..]),
        }
    }
}

/// Has workers answer the arguments, or if there are none, the lines of standard input.
pub fn answer_items<Worker: FnMut(Items, &mut Output) -> Result<()>>(
    arguments: &[String],
    options: &Options,
    new_worker: impl Fn() -> Worker + Sync,
) -> Result<Tally> {
    if !arguments.is_empty() {
        return ordered::run_once(|output| {
            new_worker()(Items::Arguments(arguments.iter()), output)
        });
    }
    let blocks = blocks_of(lines(std::io::stdin(), options).without_escapes());
    ordered::run(options.threads(), blocks, || {
        let mut worker = new_worker();
        move |block: String, output: &mut Output| worker(Items::Lines(&block), output)
    })
}
