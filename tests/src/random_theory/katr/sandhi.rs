//! `#sandhi` and `#alternative`.

use super::Generator;

/// Pieces of stems, and characters that regular expressions treat specially.
const ODD_TEXTS: &[&str] = &["m1", "s0", "0", "f", "\\?", "\\(a", "\\a", "'", ")", "+"];

impl Generator {
    pub fn rewriting_rules(&mut self) {
        // These put the others on both sides of the 64 that are looked for at once.
        let idle = if self.dice.chance(10) { 100 } else { 0 };
        for number in 0..idle {
            self.directive(&format!("sandhi a never{number} => b"));
        }
        for _ in 0..self.dice.pick(&[0, 0, 1, 2, 3, 5, 9]) {
            let is_sandhi = self.dice.chance(80);
            let name = if is_sandhi { "sandhi" } else { "alternative" };
            let (pattern, groups) = self.pattern();
            let arrow = self.dice.pick(&[" => ", " => ", " =>", "\t=>  "]);
            let replacement = self.replacement(groups);
            self.directive(&format!("{name} {pattern}{arrow}{replacement}"));
        }
    }

    /// Also gives the number of groups.
    fn pattern(&mut self) -> (String, usize) {
        let (mut pattern, mut groups) = (String::new(), 0);
        let length = self.dice.pick(&[1, 2, 2, 2, 3, 3, 4, 5]);
        // This item takes some text, since a pattern may not match empty text.
        let solid = self.dice.between(0, length - 1);
        let mut follows_name = false;
        for index in 0..length {
            let variable = self.dice.pick(&["$l", "$l", "$k", "$k", "$u", "$w"]);
            let item = match self.dice.percentile() {
                0..25 if index != solid => format!("{variable}*"),
                25..50 if index != solid && groups > 0 => {
                    format!("\\{}", self.dice.between(1, groups))
                }
                0..55 => variable.into(),
                55..63 => self.dice.pick(ODD_TEXTS).into(),
                _ => self.letter().into(),
            };
            let may_touch = !follows_name || item.starts_with(['$', '\\']);
            if index > 0 && !(may_touch && self.dice.chance(15)) {
                pattern += self.dice.pick(&[" ", " ", " ", "  ", "\t"]);
            }
            groups += usize::from(item.starts_with('$'));
            follows_name = item == variable;
            pattern += &item;
        }
        if self.dice.chance(12) {
            pattern.push('$');
        }
        (pattern, groups)
    }

    fn replacement(&mut self, groups: usize) -> String {
        let mut replacement = String::new();
        for _ in 0..self.dice.pick(&[0, 1, 1, 2, 2, 3]) {
            if groups > 0 && self.dice.chance(60) {
                replacement += &format!("${}", self.dice.between(1, groups));
            } else {
                replacement += self.letter();
            }
            replacement += self.dice.pick(&[" ", " ", " ", "", "", "\u{301} "]);
        }
        replacement.trim_end().into()
    }
}
