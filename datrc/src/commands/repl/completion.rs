//! Completing commands, nodes and the atoms of paths.

use std::collections::BTreeSet;

use datr_vm::Lexicon;
use datr_workbench::complete_path;
use datr_workbench::text::visible;
use rustyline::completion::Completer;

use super::session::COMMANDS;

pub struct PromptHelper(pub Lexicon);

impl PromptHelper {
    /// Where the word before the cursor starts, and what it could become.
    fn candidates(&self, before_cursor: &str) -> (usize, Vec<String>) {
        let word = before_cursor
            .rsplit(|c: char| c.is_whitespace() || c == '<')
            .next()
            .unwrap_or_default();
        let before = &before_cursor[..before_cursor.len() - word.len()];
        let mut found = BTreeSet::new();
        match before
            .rfind('<')
            .filter(|&open| !before[open..].contains('>'))
        {
            Some(open) => {
                let atoms = complete_path(&self.0, &before[open + 1..], word);
                found.extend(atoms.into_iter().map(|atom| atom + " "));
            }
            None => {
                let suffix = match before.split_whitespace().next() {
                    Some("table" | "dump") => "",
                    _ => ":<",
                };
                let nodes = self.0.nodes().filter(|name| name.starts_with(word));
                found.extend(nodes.map(|name| format!("{name}{suffix}")));
                let commands = COMMANDS
                    .iter()
                    .filter(|command| before.trim().is_empty() && command.starts_with(word));
                found.extend(commands.map(|command| format!("{command} ")));
            }
        }
        // The editor would hand these to the terminal as they are.
        found.retain(|candidate| visible(candidate) == *candidate);
        (before.len(), found.into_iter().collect())
    }
}

impl Completer for PromptHelper {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.candidates(&line[..cursor]))
    }
}

impl rustyline::Helper for PromptHelper {}
impl rustyline::highlight::Highlighter for PromptHelper {}
impl rustyline::validate::Validator for PromptHelper {}
impl rustyline::hint::Hinter for PromptHelper {
    type Hint = String;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn completes_by_what_is_being_typed() {
        let source = "#show <mor sg gen>. #vars $n: sg pl. Walk: <mor past> == a <mor $n> == b <syn part> == c. Wash: <> == Walk. Wa\x1bit: <> == a.";
        let compiled = datr_compiler::Compiler::new().compile_str(source).unwrap();
        let completion = PromptHelper(compiled.lexicon().clone());
        for (typed, start, expected) in [
            ("Wa", 0, &["Walk:<", "Wash:<"][..]),
            ("ex", 0, &["explain "]),
            ("explain Wal", 8, &["Walk:<"]),
            ("table Was", 6, &["Wash"]),
            ("dump Was", 5, &["Wash"]),
            ("Walk:<", 6, &["mor ", "syn "]),
            ("Walk:<mor p", 10, &["past ", "pl "]),
            ("Walk:<mor sg g", 13, &["gen "]),
            ("Walk:<other par", 12, &["part "]),
        ] {
            let (from, found) = completion.candidates(typed);
            assert_eq!(from, start, "{typed}");
            assert_eq!(found, expected, "{typed}");
        }
    }
}
