//! Families: nodes of one structure that differ only in runs of constant atoms, as lexemes do.

use super::dice::Dice;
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

/// A block without its name, and what goes into each of its slots.
pub struct Family {
    number: usize,
    pattern: String,
    fillings: Vec<Filling>,
}

impl Family {
    pub fn new(number: usize, pattern: String, dice: &mut Dice) -> Family {
        use Filling::{Class, Mixed, Steering, Stem, Stems};
        let choices: &[Filling] = if dice.chance(30) {
            &[Stem, Stems]
        } else {
            &[Stem, Stems, Steering, Steering, Mixed, Mixed, Class]
        };
        let fillings = pattern.matches(SLOT).map(|_| dice.pick(choices)).collect();
        Family {
            number,
            pattern,
            fillings,
        }
    }

    pub fn block(&self, member: usize, dice: &mut Dice) -> String {
        let mut block = member_name(self.number, member) + &self.pattern;
        for (slot, &filling) in self.fillings.iter().enumerate() {
            let run = fill(filling, &format!("f{}m{member}s{slot}", self.number), dice);
            block = block.replacen(SLOT, &run, 1);
        }
        block
    }
}

fn fill(filling: Filling, stem: &str, dice: &mut Dice) -> String {
    match filling {
        Filling::Stem => stem.into(),
        Filling::Stems => dice.run_of(&[stem, &format!("{stem}é")], 1, 4),
        Filling::Steering => dice.run_of(ALPHABET, 1, 3),
        Filling::Mixed => dice.run_of(&[stem, stem, "a", "b", "c", "r", "1"], 0, 4),
        Filling::Class => dice.run_of(&ALPHABET[..2], 1, 1),
    }
}

impl Generator {
    pub fn family(&mut self, number: usize) {
        let body = self.body(0, true);
        let family = Family::new(number, block("", &body.sentences), &mut self.dice);
        let paths: Vec<_> = (0..6).map(|_| self.query_path(&body.left_sides)).collect();
        let largest = self.dice.pick(&[8, 16, 40]);
        for member in 0..self.dice.between(SMALLEST_FAMILY, largest) {
            let node = member_name(number, member);
            self.statements.push(family.block(member, &mut self.dice));
            let own_path = self.query_path(&body.left_sides);
            for path in paths.iter().chain([&own_path]) {
                self.queries.push(format!("{node}:<{path}>"));
            }
        }
    }
}
