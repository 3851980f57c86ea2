//! Descriptors that name library nodes, mostly with input of the right form.

use super::descriptors::Place;
use super::nodes::block;
use super::{ALPHABET, Generator, NUMBERS};

const ON_ANY_PATH: &[&str] = &[
    "Idem",
    "LocalPath",
    "First",
    "Last",
    "Rest",
    "Reverse",
    "Length",
    "Member",
    "Equal",
    "Hyphenate",
    "Explode",
    "Graphemes",
    "Implode",
    "Ascii",
];
const ON_TRUTH_VALUES: &[&str] = &["And", "Or", "Not"];
const ON_NUMBERS: &[&str] = &["Add", "Subtract", "Compare", "Chars"];
const ON_NODE_NAMES: &[&str] = &["Local", "Global", "Query", "Gnode", "Qnode"];
const ON_RETURNING_PATHS: &[&str] = &["Gpath", "Qpath"];
const ON_NOTHING: &[&str] = &["GlobalNode", "GlobalPath", "QueryNode", "QueryPath"];
const ON_TEXT: &[&str] = &[
    "lowercase",
    "uppercase",
    "casetype",
    "firstline",
    "skipfirstline",
    "atom",
    "node",
    "dvar",
    "nodename",
];
const TEXTS: &[&str] = &[
    "'Ab'",
    "'AB'",
    "aB",
    "'ΟΣ'",
    "ß",
    "'ǅ'",
    "'a\\nb'",
    "'ESC'",
    "o\u{323}\u{301}",
];
const ALL: &[&[&str]] = &[
    ON_ANY_PATH,
    ON_TRUTH_VALUES,
    ON_NUMBERS,
    ON_NODE_NAMES,
    ON_RETURNING_PATHS,
    ON_NOTHING,
    &["Subseq", "Sed", "Fail"],
];

impl Generator {
    pub fn use_library(&mut self) {
        let mut names = ALL.concat();
        if self.dice.chance(15) {
            names.remove(self.dice.between(0, names.len() - 1));
        }
        // It stands apart, since it fails on a path that names no operation.
        self.statements
            .push(format!("#uses System {}.", names.join(" ")));
        // A theory's own node hides the library's.
        if self.dice.chance(10) {
            let name = self.dice.pick(&names);
            self.statements.push(block(name, &["<> == own".into()]));
        }
    }

    pub fn library_call(&mut self, place: Place) -> String {
        let call = match self.dice.percentile() {
            0..18 => return self.dice.pick(ON_NOTHING).into(),
            18..20 => return self.dice.pick(ON_ANY_PATH).into(),
            20..34 => {
                let node = self.dice.pick(ON_RETURNING_PATHS);
                return format!("{node}:{}", self.returning_path(place));
            }
            _ => {
                let (node, start) = self.node_and_arguments(place);
                format!("{node}:{}", self.path_starting_with(&start, place))
            }
        };
        if self.dice.chance(5) {
            format!("\"{call}\"")
        } else {
            call
        }
    }

    fn node_and_arguments(&mut self, place: Place) -> (&'static str, String) {
        let has_later_node = place.first_later_node < self.node_count;
        let (nodes, arguments) = match self.dice.percentile() {
            0..22 if has_later_node => (ON_NODE_NAMES, format!("'{}'", self.node_name(place))),
            22..25 => {
                let names = self.dice.pick(&[ON_ANY_PATH, ON_NOTHING]);
                (ON_NODE_NAMES, format!("'{}'", self.dice.pick(names)))
            }
            25..29 if self.features.nesting => {
                let node = self.dice.pick(&["GlobalNode", "QueryNode"]);
                (&ON_NODE_NAMES[..3], format!("{node} r"))
            }
            29..38 => (ON_TRUTH_VALUES, self.dice.run_of(&["0", "1"], 0, 3)),
            38..52 => (ON_NUMBERS, self.dice.run_of(NUMBERS, 2, 3)),
            52..58 => {
                let span = self.dice.run_of(&["1", "2", "-1", "-2", "1", "0"], 2, 2);
                (&["Subseq"][..], format!("{span} {}", self.atoms(2, 3)))
            }
            58..64 => {
                let (old, new) = (self.dice.run_of(ALPHABET, 1, 2), self.atoms(0, 2));
                let text = self.atoms(0, 3);
                (&["Sed"][..], format!("/ {old} / {new} / {text}"))
            }
            69..77 => {
                let (operation, text) = (self.dice.pick(ON_TEXT), self.dice.run_of(TEXTS, 0, 1));
                (&["System"][..], format!("{operation} {text}"))
            }
            77..87 if has_later_node => {
                let operation = self.dice.pick(&["query", "query", "exists"]);
                (
                    &["System"][..],
                    format!("{operation} '{}'", self.node_name(place)),
                )
            }
            87..89 => (ON_ANY_PATH, self.dice.run_of(TEXTS, 1, 2)),
            64..69 => (self.dice.pick(ALL), String::new()),
            _ => (ON_ANY_PATH, self.atoms(0, 1)),
        };
        (self.dice.pick(nodes), arguments)
    }
}
