//! Families: nodes of one structure that differ only in runs of constant atoms, as lexemes do.

use super::nodes::block;
use super::{ALPHABET, Generator};

/// Marks where each member of a family gets its own atoms.
pub const SLOT: &str = "@";
pub const SMALLEST_FAMILY: usize = 4;

/// What the members put in one slot.
#[derive(Clone, Copy)]
enum Filling {
    /// One atom that no other member has.
    Stem,
    /// A run of such atoms.
    Stems,
    /// Atoms that left sides name, so that they steer dispatch when passed through a path.
    Steering,
    /// Stems and steering atoms, or nothing at all.
    Mixed,
    /// One of two atoms, like an inflection class.
    Class,
}

pub fn member_name(family: usize, member: usize) -> String {
    format!("F{family}m{member}")
}

impl Generator {
    pub fn family(&mut self, family: usize) {
        use Filling::{Class, Mixed, Steering, Stem, Stems};
        let body = self.body(0, true);
        let pattern = block("", &body.sentences);
        let choices: &[Filling] = if self.dice.chance(30) {
            &[Stem, Stems]
        } else {
            &[Stem, Stems, Steering, Steering, Mixed, Mixed, Class]
        };
        let slots = pattern.matches(SLOT);
        let fillings: Vec<_> = slots.map(|_| self.dice.pick(choices)).collect();
        let paths: Vec<_> = (0..6).map(|_| self.query_path(&body.left_sides)).collect();
        let largest = self.dice.pick(&[8, 16, 40]);
        for member in 0..self.dice.between(SMALLEST_FAMILY, largest) {
            let node = member_name(family, member);
            let mut statement = format!("{node}{pattern}");
            for (slot, &filling) in fillings.iter().enumerate() {
                let run = self.fill(filling, &format!("f{family}m{member}s{slot}"));
                statement = statement.replacen(SLOT, &run, 1);
            }
            self.statements.push(statement);
            let own_path = self.query_path(&body.left_sides);
            for path in paths.iter().chain([&own_path]) {
                self.queries.push(format!("{node}:<{path}>"));
            }
        }
    }

    fn fill(&mut self, filling: Filling, stem: &str) -> String {
        match filling {
            Filling::Stem => stem.into(),
            Filling::Stems => self.dice.run_of(&[stem, &format!("{stem}é")], 1, 4),
            Filling::Steering => self.dice.run_of(ALPHABET, 1, 3),
            Filling::Mixed => self
                .dice
                .run_of(&[stem, stem, "a", "b", "c", "r", "1"], 0, 4),
            Filling::Class => self.dice.run_of(&ALPHABET[..2], 1, 1),
        }
    }
}
