//! Valid theories and queries from a seed, for comparing evaluators.
//!
//! The alphabet is tiny so that defaults, ties and contexts collide. To keep loops rare, nodes
//! mostly refer to later nodes, and most paths that could lead back end at a leaf: a sentence
//! whose value is constant.

mod descriptors;
pub mod dice;
mod families;
mod katr;
mod library_calls;
mod nodes;

use crate::reference::Dialect;
use dice::Dice;

const ALPHABET: &[&str] = &["a", "b", "c"];
const LEAVES: &[&str] = &["r", "s"];
const NUMBERS: &[&str] = &[
    "0", "1", "0", "1", "2", "-1", "-2", "3", "007", "1.5", "-0.25", "97",
];
/// Atoms that no left side names. `e` and the accent compose when imploded.
const ODD_ATOMS: &[&str] = &["ab", "e", "'\u{301}'", "é", "'x y'", "''", "+"];
const UNSEEN_ATOMS: &[&str] = &["new", "newer", "ñ", "42"];
/// `$z` is never declared.
const VARIABLES: &[&str] = &["$u", "$v", "$w", "$x", "$z"];

/// What a theory may use beside atoms and the six forms of inheritance.
#[derive(Clone, Copy, Debug)]
pub struct Features {
    /// Descriptors inside paths, and paths closed with `.>`.
    pub nesting: bool,
    /// Variables, and the transducers written with them.
    pub variables: bool,
    pub library: bool,
    /// Groups of nodes that differ only in constant atoms.
    pub families: bool,
    /// Any dialect, not only Keller's.
    pub dialects: bool,
}

impl Features {
    pub const ALL: Features = Features::every(true);
    pub const NONE: Features = Features::every(false);

    const fn every(enabled: bool) -> Features {
        Features {
            nesting: enabled,
            variables: enabled,
            library: enabled,
            families: enabled,
            dialects: enabled,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct RandomTheory {
    /// States its dialect in a comment.
    pub source: String,
    pub dialect: Dialect,
    /// Each like `N0:<a b>`.
    pub queries: Vec<String>,
}

impl RandomTheory {
    pub fn new(seed: u64, features: Features) -> RandomTheory {
        let mut dice = Dice::new(seed);
        let dialect = if features.dialects {
            dice.pick(&Dialect::DATR)
        } else {
            Dialect::Keller
        };
        let generator = Generator {
            node_count: dice.between(2, 6),
            family_count: if features.families {
                dice.pick(&[0, 1, 1, 2, 3])
            } else {
                0
            },
            dice,
            features,
            dialect,
            statements: Vec::new(),
            queries: Vec::new(),
        };
        generator.theory()
    }
}

struct Generator {
    dice: Dice,
    features: Features,
    dialect: Dialect,
    /// Of the ordinary nodes `N0`, `N1`, …
    node_count: usize,
    family_count: usize,
    statements: Vec<String>,
    queries: Vec<String>,
}

impl Generator {
    fn theory(mut self) -> RandomTheory {
        if self.features.variables {
            self.declare_variables();
            self.transducer();
        }
        if self.features.library {
            self.use_library();
        }
        for index in 0..self.node_count {
            self.ordinary_node(index);
        }
        for index in 0..self.family_count {
            self.family(index);
        }
        self.queries.push("Missing:<a>".into());
        // Names may be used before they are declared, and blocks of one node merge.
        self.dice.shuffle(&mut self.statements);
        let (dialect, statements) = (self.dialect.name(), self.statements.join("\n"));
        RandomTheory {
            source: format!("% datrc: dialect {dialect}\n{statements}\n"),
            dialect: self.dialect,
            queries: self.queries,
        }
    }

    fn declare_variables(&mut self) {
        let u = self.dice.pick(&["a b", "b c", "a", "c a r", "a b c 0 1"]);
        let v = self.dice.pick(&["b", "$u c", "a b c - $u", "$u - a", ""]);
        let w = self.dice.pick(&["$x - a", "$z - $u", "$u $v", "$x - $v b"]);
        self.statements.extend([
            format!("#vars $u: {u} ."),
            format!("#vars $v: {v} ."),
            format!("#vars $w: {w} ."),
            "#vars $x.".into(),
        ]);
    }

    fn atom(&mut self) -> &'static str {
        let atoms = match self.dice.percentile() {
            0..80 => ALPHABET,
            80..86 => LEAVES,
            86..95 => NUMBERS,
            _ => ODD_ATOMS,
        };
        self.dice.pick(atoms)
    }

    /// A path for a query, which usually extends one of `left_sides`.
    fn query_path(&mut self, left_sides: &[Vec<&'static str>]) -> String {
        let mut path = Vec::new();
        if self.dice.chance(70) {
            path.clone_from(&left_sides[self.dice.between(0, left_sides.len() - 1)]);
        }
        let extension = self.dice.pick(&[0, 0, 1, 1, 2, 3, 6]);
        path.resize(path.len() + extension, "$z");
        let atoms = path.into_iter().map(|atom| match atom {
            _ if !atom.starts_with('$') => atom,
            _ if self.dice.chance(12) => self.dice.pick(UNSEEN_ATOMS),
            _ => self.atom(),
        });
        atoms.collect::<Vec<_>>().join(" ")
    }
}
