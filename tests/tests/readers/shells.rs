//! Completion, by pressing Tab in each shell.

use datr_tests::command::Folder;

use super::support::Expect;
use super::terminal::Terminal;

/// What is typed after `datrc`, and the arguments once Tab has completed it.
const COMPLETIONS: [(&str, &str); 20] = [
    ("que", "query"),
    ("--ind", "--index"),
    ("engl", "english.dtr"),
    ("english.dtr --ind", "english.dtr|--index"),
    ("english.dtr two", "english.dtr|two words.dtr"),
    ("english.dtr qu", "english.dtr|qu"),
    ("english.dtr -o two", "english.dtr|-o|two words.dtr"),
    ("english.dtr --dialect s", "english.dtr|--dialect|sussex"),
    ("--index engl", "--index|english.dtr"),
    ("query engl", "query|english.dtr"),
    ("query two", "query|two words.dtr"),
    ("query --form", "query|--format"),
    ("query --ind", "query|--ind"),
    (
        "query english.dtr --format c",
        "query|english.dtr|--format|csv",
    ),
    (
        "dump english.dtr --format=u",
        "dump|english.dtr|--format=unimorph",
    ),
    (
        "table english.dtr A B --col",
        "table|english.dtr|A|B|--columns",
    ),
    ("check english.dtr --cov", "check|english.dtr|--coverage"),
    ("diff english.dtr two", "diff|english.dtr|two words.dtr"),
    ("completions z", "completions|zsh"),
    ("help ana", "help|analyze"),
];

/// `setup` installs the script as the manual says, and makes `datrc` print its arguments.
fn assert_completes(shell: &str, script: &str, setup: (&str, &str), start: &str) {
    let folder = Folder::with("english.dtr", "");
    folder.write("two words.dtr", "");
    folder.write(script, folder.run(&["completions", shell]).output());
    folder.write(setup.0, setup.1);
    let mut terminal = Terminal::start(&folder, start);
    for (typed, expected) in COMPLETIONS {
        terminal.read_until("ready>");
        terminal.press(format!("datrc {typed}\t\r"));
        terminal.read_until("got:");
        let got = terminal.read_until("|:end");
        assert_eq!(got, expected, "{shell}: datrc {typed}");
    }
}

const ECHO: &str = "printf got:; printf '%s|' \"$@\"; echo :end";

#[test]
#[cfg_attr(not(all(has_bash, has_script)), ignore = "needs bash and script")]
fn bash() {
    let setup = format!("PS1='ready>'; source .script; datrc() {{ {ECHO}; }}");
    assert_completes(
        "bash",
        ".script",
        (".bashrc", &setup),
        "bash --rcfile .bashrc",
    );
}

#[test]
#[cfg_attr(not(all(has_zsh, has_script)), ignore = "needs zsh and script")]
fn zsh() {
    let setup = format!(
        "PS1='ready>'; fpath+=~/.zfunc; autoload compinit; compinit -u; datrc() {{ {ECHO}; }}"
    );
    assert_completes(
        "zsh",
        ".zfunc/_datrc",
        (".zshrc", &setup),
        "ZDOTDIR=~ zsh -d",
    );
}

#[test]
#[cfg_attr(not(all(has_fish, has_script)), ignore = "needs fish and script")]
fn fish() {
    let setup = format!(
        "set fish_autosuggestion_enabled 0; function fish_prompt; printf 'ready>'; end
        function datrc; {}; end",
        ECHO.replace("\"$@\"", "$argv")
    );
    // With this folder there, fish does not set about reading every manual page.
    let start = "mkdir -p .data/fish/generated_completions; XDG_DATA_HOME=~/.data XDG_CONFIG_HOME=~/.config fish";
    let script = ".config/fish/completions/datrc.fish";
    assert_completes("fish", script, (".config/fish/config.fish", &setup), start);
}
