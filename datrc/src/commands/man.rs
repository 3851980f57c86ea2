//! `datrc man`

use std::io::{self, Write};

use clap::Command;
use clap_mangen::Man;

use crate::options;
use crate::output::print;
use crate::status::{Failure, Result, Status};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  datrc man | man -l -
  datrc man > ~/.local/share/man/man1/datrc.1")]
pub struct Arguments {}

impl Arguments {
    pub fn run(self, cli: Command) -> Result {
        let mut page = Vec::new();
        write_page(&mut page, cli).map_err(Failure::writing)?;
        print(page).map(|()| Status::Done)
    }
}

/// One page for all the commands, so that there is one file to install.
fn write_page(page: &mut Vec<u8>, cli: Command) -> io::Result<()> {
    let mut cli = cli.disable_help_subcommand(true);
    cli.build();
    let man = Man::new(cli.clone());
    man.render_title(page)?;
    man.render_name_section(page)?;
    man.render_synopsis_section(page)?;
    writeln!(page, ".SH DESCRIPTION")?;
    write_body(page, &man, Man::render_extra_section)?;
    man.render_options_section(page)?;
    for command in cli.get_subcommands() {
        writeln!(page, ".SH \"DATRC {}\"", command.get_name().to_uppercase())?;
        let man = Man::new(without_shared_options(command.clone()));
        write_body(page, &man, Man::render_synopsis_section)?;
        write_body(page, &man, Man::render_description_section)?;
        write_body(page, &man, Man::render_options_section)?;
        write_body(page, &man, Man::render_extra_section)?;
    }
    Ok(())
}

/// Hides `--help` and the options of every command, which the page has already described.
fn without_shared_options(command: Command) -> Command {
    command.mut_args(|argument| {
        let is_shared = argument.get_help_heading() == Some(options::HEADING);
        let hidden = is_shared || argument.get_id() == "help";
        argument.hide(hidden)
    })
}

/// Writes a section as a paragraph, without its heading.
fn write_body(
    page: &mut Vec<u8>,
    man: &Man,
    render: fn(&Man, &mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut section = Vec::new();
    render(man, &mut section)?;
    let section = String::from_utf8_lossy(&section);
    section.lines().try_for_each(|line| {
        let is_heading = line.starts_with(".SH");
        writeln!(page, "{}", if is_heading { ".PP" } else { line })
    })
}
