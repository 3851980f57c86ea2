//! `--help`, `completions` and `man`.

use datr_tests::command::Folder;

use super::support::Expect;

fn printed(arguments: &[&str]) -> String {
    Folder::default().run(arguments).output()
}

fn commands() -> Vec<String> {
    let help = printed(&["--help"]);
    let lines = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = lines.map_while(|line| line.split_whitespace().next());
    names
        .filter(|&name| name != "help")
        .map(str::to_owned)
        .collect()
}

#[test]
fn the_help_leads_with_compiling_and_lists_the_commands() {
    let help = printed(&["--help"]);
    assert!(help.starts_with("Compiles"));
    let example = help.lines().find(|line| line.starts_with("  datrc "));
    assert!(example.unwrap().contains("english.dtr -o english.dbc"));
    assert_eq!(
        commands().join(" "),
        "query dump check explain table graph analyze generate guess diff import repl lsp disasm bench completions man"
    );
    Folder::default().run(&[]).says(2, "Usage:");
    let version = format!("datrc {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(printed(&["--version"]), version);
}

#[test]
fn the_help_of_each_command_has_an_example() {
    for command in commands() {
        for flag in ["-h", "--help"] {
            let help = printed(&[&command, flag]);
            let (_, examples) = help.split_once("\nExample").expect(&command);
            assert!(examples.contains(&format!("datrc {command}")), "{help}");
        }
    }
}

#[test]
fn completions_know_every_command() {
    let commands = commands();
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = printed(&["completions", shell]);
        for word in commands.iter().map(String::as_str).chain(["max-steps"]) {
            assert!(script.contains(word), "no `{word}` for {shell}");
        }
    }
    Folder::default()
        .run(&["completions", "csh"])
        .refuses("bash");
}

#[test]
fn one_manual_page_has_every_command_and_option() {
    let page = printed(&["man"]).replace(r"\-", "-");
    assert_eq!(page.matches("\n.TH datrc 1").count(), 1);
    let (shared, _) = page.split_once("\n.SH \"DATRC ").unwrap();
    for command in commands() {
        let heading = format!("\n.SH \"DATRC {}\"\n", command.to_uppercase());
        let (_, rest) = page.split_once(&heading).expect(&command);
        let section = rest.split("\n.SH ").next().unwrap();
        let help = printed(&[&command, "-h"]);
        let options = help
            .lines()
            .filter_map(|line| line.strip_prefix("      --"));
        for option in options.filter_map(|rest| rest.split(' ').next()) {
            let bold = format!(r"\fB--{option}\fR");
            assert!(
                section.contains(&bold) || shared.contains(&bold),
                "{command} --{option}"
            );
        }
    }
    assert!(page.contains("--coverage"));
    assert_eq!(
        page.matches("Fail if the source draws a warning").count(),
        1
    );
}
