//! Paths and sets, with all that may stand in them.

use super::{FEATURES, Generator};

const VARIABLES: &[&str] = &["$u", "$u", "$v", "$w", "$u#1", "$u#2", "$v#1"];

#[derive(Clone, Default)]
pub struct Left {
    pub is_set: bool,
    /// Its sentence has `=+=`.
    pub puts_back: bool,
    words: Vec<String>,
    /// The ways in which a right side may write its variables.
    pub variables: Vec<String>,
    /// A path that it is likely to match.
    pub sample: Vec<String>,
}

impl Left {
    pub fn empty(is_set: bool) -> Left {
        Left {
            is_set,
            ..Left::default()
        }
    }

    pub fn text(&self) -> String {
        let [open, close] = if self.is_set { ['{', '}'] } else { ['<', '>'] };
        format!("{open}{}{close}", self.words.join(" "))
    }
}

impl Generator {
    pub fn left_side(&mut self) -> Left {
        let mut left = Left::empty(self.dice.chance(60));
        left.puts_back = self.dice.chance(20);
        for _ in 0..self.dice.pick(&[1, 1, 1, 2, 2, 2, 3, 4]) {
            self.add_element(&mut left);
        }
        if self.dice.chance(20) {
            let raise = self.dice.pick(&["+", "+", "+1", "+2", "+2", "+3", "+0"]);
            left.words.push(raise.into());
        } else if self.dice.chance(2) {
            left.words.push(self.dice.pick(&["++", "+99"]).into());
        }
        left
    }

    pub fn set_with(&mut self, atom: String) -> Left {
        let mut left = Left::empty(true);
        left.words.push(atom.clone());
        left.sample.push(atom);
        for _ in 0..self.dice.between(0, 2) {
            self.add_element(&mut left);
        }
        left
    }

    fn add_element(&mut self, left: &mut Left) {
        let atom = self.feature();
        let word = match self.dice.percentile() {
            0..30 => return self.add_variable(left),
            30..45 if left.is_set => return left.words.push(format!("!{atom}")),
            45..75 if left.puts_back => {
                let slash = self.dice.pick(&["/", "/", "/ "]);
                format!("{atom}{slash}{}", self.feature())
            }
            _ => atom.clone(),
        };
        left.words.push(word);
        left.sample.push(atom);
    }

    fn add_variable(&mut self, left: &mut Left) {
        let is_wide = !self.wide_atoms.is_empty() && self.dice.chance(20);
        let name = self.dice.pick(if is_wide { &["$wide"] } else { VARIABLES });
        let earlier = (left.words.iter()).find(|it| it.trim_end_matches(['?', '*', '+']) == name);
        let sign = match earlier {
            // What it means to repeat a variable with another sign is not defined.
            Some(word) if word != name => return,
            None if !left.is_set => self.dice.pick(&["", "", "?", "*", "+"]),
            _ => "",
        };
        left.words.push(format!("{name}{sign}"));
        left.variables.push(format!("{name}{sign}"));
        match sign {
            "" if self.dice.chance(20) => left.variables.push(format!("{name}?")),
            "" => left.variables.push(name.replace('#', "")),
            "?" => left.variables.push(name.into()),
            _ => {}
        }
        let (fewest, most) = match sign {
            "?" => (0, 1),
            "*" => (0, 3),
            "+" => (1, 3),
            _ => (1, 1),
        };
        for _ in 0..self.dice.between(fewest, most) {
            left.sample.push(self.dice.pick(FEATURES).into());
        }
    }
}
