//! `datrc completions`
//!
//! clap's scripts do not expect a first word that is either a command or a file, so they are mended.

use clap::{Command, ValueEnum};
use clap_complete::Shell;

use crate::output::print;
use crate::status::{Result, Status};

#[derive(clap::Args)]
#[command(after_help = "Example:
  datrc completions bash > ~/.local/share/bash-completion/completions/datrc")]
pub struct Arguments {
    /// The shell that will run it
    shell: Shell,
}

impl Arguments {
    pub fn run(self, cli: Command) -> Result {
        let mut cli = without_files(&cli);
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut cli, "datrc", &mut script);
        let script = String::from_utf8_lossy(&script);
        let commands = Vec::from_iter(cli.get_subcommands().map(Command::get_name));
        print(match self.shell {
            Shell::Bash => mend_bash(&script, &commands),
            Shell::Zsh => mend_zsh(&script, &commands),
            Shell::Fish => mend_fish(&script, &commands),
            _ => script.into_owned(),
        })?;
        Ok(Status::Done)
    }
}

/// Otherwise zsh would take the command for the first file.
fn without_files(cli: &Command) -> Command {
    let options = cli.get_arguments().filter(|option| !option.is_positional());
    Command::new("datrc")
        .version(env!("CARGO_PKG_VERSION"))
        .args(options.cloned())
        .subcommands(cli.get_subcommands().cloned())
}

/// Where nothing is offered bash offers files, and it quotes their names properly.
fn mend_bash(script: &str, commands: &[&str]) -> String {
    let commands = commands.join("|");
    let script = script
        .replace(r#"COMPREPLY=($(compgen -f "${cur}"))"#, "COMPREPLY=()")
        .replace("complete -F _datrc ", "complete -F _datrc_or_files ");
    format!(
        r#"{script}
_datrc_or_files() {{
    local word previous=$3 kept=()
    [[ $previous == = ]] && previous=${{COMP_WORDS[COMP_CWORD - 2]}}
    _datrc "$1" "$2" "$previous"
    [[ $2 == -* ]] && return
    for word in "${{COMPREPLY[@]}}"; do
        case $word in
            -*) ;;
            {commands}) [[ $COMP_CWORD == 1 || $3 == help ]] && kept+=("$word") ;;
            *) kept+=("$word") ;;
        esac
    done
    if [[ $COMP_CWORD == 1 && ${{#kept[@]}} != 0 ]]; then
        while IFS= read -r word; do kept+=("$word"); done < <(compgen -f -- "$2")
        compopt -o filenames 2>/dev/null
    fi
    COMPREPLY=("${{kept[@]}}")
}}
"#
    )
}

fn mend_zsh(script: &str, commands: &[&str]) -> String {
    let rest = format!(
        r#"local rest='*:file:_files'
    [[ $words[2] == ({}) ]] && rest='*::: :->datrc'
    local context "#,
        commands.join("|")
    );
    let first = r#"":: : _alternative commands:command:_datrc_commands files:file:_files""#;
    script
        .replacen(r#"":: :_datrc_commands""#, first, 1)
        .replacen(r#""*::: :->datrc""#, r#""$rest""#, 1)
        .replacen("local context ", &rest, 1)
        // With two colons, no option would be offered after a list of nodes or files.
        .replace("\n'*::", "\n'*:")
}

fn mend_fish(script: &str, commands: &[&str]) -> String {
    let compiles = format!("not __fish_datrc_using_subcommand {}", commands.join(" "));
    let shells = Vec::from_iter(Shell::value_variants().iter().map(Shell::to_string)).join(" ");
    // `-f` keeps files from being offered beside the commands.
    let mut script = script.replace(r#"_needs_command" -f "#, r#"_needs_command" "#);
    // After `help`, commands are offered only if none has been typed, and `help` counts as one.
    script = script.replace(r#" help" -f -a "#, r#"" -f -a "#);
    for option in ["-s", "-l"] {
        let at_first = format!(r#""__fish_datrc_needs_command" {option} "#);
        script = script.replace(&at_first, &format!(r#""{compiles}" {option} "#));
    }
    format!(
        "{script}complete -c datrc -n '__fish_datrc_using_subcommand completions' -f -a '{shells}'\n"
    )
}
