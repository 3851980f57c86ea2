//! Ranges, and what a dump shows.

use super::{FEATURES, Generator, LETTERS};

impl Generator {
    pub fn directive(&mut self, text: &str) {
        let indent = self.dice.pick(&["", "", "\t"]);
        let end = self.dice.pick(&[" .", " .", ".", "", " . % a. b"]);
        self.statements.push(format!("{indent}#{text}{end}"));
    }

    /// `$u`, `$v` and `$w` are mostly features, `$l` and `$k` letters, and `$all` both.
    pub fn declare_variables(&mut self) {
        let expressions = [
            "$u + $v",
            "$v + $u",
            "$all - $u",
            "$v * $u",
            "$u + $v - $l",
            "$all - $v * $u",
            "$u",
        ];
        let first_stems = "f0m0s0 f0m1s0 f0m2s1";
        let mut declarations = vec![
            ("u", self.dice.run_of(FEATURES, 2, 4)),
            ("v", self.dice.run_of(FEATURES, 1, 4)),
            ("w", self.dice.pick(&expressions).into()),
            (
                "l",
                self.dice.run_of(&["a", "b", "ab", "aa", "e", "é"], 2, 5),
            ),
            (
                "k",
                self.dice.run_of(&["a", "b", "c", "t", "tt", "-"], 2, 4),
            ),
            ("all", format!("e d c b a r s {first_stems}")),
            ("all", LETTERS.join(" ")),
        ];
        if self.dice.chance(30) {
            declarations.push(("u", self.dice.run_of(FEATURES, 1, 2)));
        }
        if self.dice.chance(15) {
            declarations.push(("k", "$v - $l".into()));
        }
        if !self.wide_atoms.is_empty() {
            declarations.push(("wide", self.wide_atoms.join(" ")));
            declarations.push(("all", "$wide".into()));
        }
        for (name, range) in declarations {
            self.directive(&format!("vars ${name}: {range}"));
        }
    }

    pub fn show_and_hide(&mut self) {
        for _ in 0..self.dice.between(1, 2) {
            let path = self.dice.pick(&[
                "<$u :: $v>",
                "<$v $v>",
                "<a :: $u c>",
                "<$u>",
                "<b a>",
                "<>",
            ]);
            self.directive(&format!("show {path}"));
        }
        if self.dice.chance(40) {
            self.directive("hideInternal");
        }
        if self.dice.chance(60) {
            let names = ["Echo", "Spell", "N0", "N1", "F0m1", "Nowhere"];
            let names = self.dice.run_of(&names, 1, 3);
            self.directive(&format!("hide {names}"));
        }
        if self.dice.chance(5) {
            let skipped = self.dice.pick(&["analyze", "countAll"]);
            self.directive(skipped);
        }
    }
}
