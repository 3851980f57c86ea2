//! Random KATR theories. They keep loops rare in the same way as the others do.

mod directives;
mod left_sides;
mod right_sides;
mod sandhi;

use super::dice::Dice;
use super::families::{Family, SMALLEST_FAMILY, member_name};
use super::{LEAVES, RandomTheory, UNSEEN_ATOMS};
use crate::reference::Dialect;
use left_sides::Left;

/// What left sides and queries are made of. The first are the commonest.
const FEATURES: &[&str] = &["a", "a", "a", "b", "b", "b", "c", "c", "d", "e"];
/// Further atoms of values. `I+` is declared an atom, and `e` composes with the accent.
const LETTERS: &[&str] = &[
    "ab", "aa", "t", "tt", "é", "e\u{301}", "\u{301}", ",", "I+", "d'", "(a/b)", "?", "Ä", "1",
];
/// Changes that make a node look like a member of its family though it is none.
const NEAR_MISSES: &[(&str, &str)] = &[
    ("=+=", "="),
    (" !a", " !b"),
    (" +2", " +"),
    (" ++", ""),
    ("/a", "/b"),
    ("= !", "= Missing"),
];

impl RandomTheory {
    pub fn katr(seed: u64) -> RandomTheory {
        let mut dice = Dice::new(seed);
        let wide_count = match dice.percentile() {
            0..9 => dice.between(65, 140),
            9..13 => dice.between(250, 280),
            _ => 0,
        };
        let generator = Generator {
            node_count: dice.between(2, 5),
            wide_atoms: (0..wide_count).map(|it| format!("w{it}")).collect(),
            dice,
            left_sides: Vec::new(),
            statements: Vec::new(),
            queries: vec!["Missing:<a>".into()],
        };
        generator.theory()
    }
}

struct Generator {
    dice: Dice,
    /// Of the ordinary nodes `N0`, `N1`, …
    node_count: usize,
    /// More features than a mask of 64 bits can hold, or at times a byte, or none.
    wide_atoms: Vec<String>,
    /// Those written so far, for queries to aim at.
    left_sides: Vec<Left>,
    statements: Vec<String>,
    queries: Vec<String>,
}

impl Generator {
    fn theory(mut self) -> RandomTheory {
        self.declare_variables();
        self.transducers();
        // Last first, so that queries can aim at the nodes that a node refers to.
        for index in (0..self.node_count).rev() {
            self.ordinary_node(index);
        }
        for number in 0..self.dice.pick(&[0, 1, 1, 2]) {
            self.family(number);
        }
        self.rewriting_rules();
        self.show_and_hide();
        self.dice.shuffle(&mut self.statements);
        let statements = self.statements.join("\n");
        RandomTheory {
            source: format!("% datrc: dialect katr\n#atom I+ .\n{statements}\n"),
            dialect: Dialect::Katr,
            queries: self.queries,
        }
    }

    /// `Echo` shows its path in a value, and `Spell` rewrites it as spelling rules do.
    fn transducers(&mut self) {
        let echo = self.dice.pick(&[
            "<> = <$all> = $all <>",
            "<$all*> = $all*",
            "<$all+> = $all+ <> = none",
        ]);
        self.statements.push(format!("Echo: {echo} ."));
        let mut sentences = vec!["<> =".to_owned(), "<$all> = $all <>".to_owned()];
        for _ in 0..self.dice.between(1, 4) {
            let rule = self.dice.pick(&[
                "<a $v* b> = $v* <t>",
                "<$u $u> = <$u tt>",
                "<$u#1 $v? $u#2> = $u2 $v $u1 <>",
                "<$v a/t> =+= <>",
                "<b/ tt $u+ +1> =+= <>",
                "<c $w?> = <> c $w?",
                "<a b> = Missing",
                "<$l+ d $l+> = $l+ <>",
                "<$all#1 $all#2 $all#3 $all#4 $all#5 $u> = $all5 $u <>",
                "<$all#1 $all#2 $all#3 $all#4 $all#5 $all#6 a> = $all6 <>",
                "{d e} = <>",
            ]);
            sentences.push(rule.into());
        }
        let block = self.block(&sentences);
        self.statements.push(format!("Spell{block}"));
        self.ask("Spell", 3);
    }

    fn ordinary_node(&mut self, index: usize) {
        let mut sentences = self.sentences(index + 1, false);
        if index == 1 {
            for atom in self.wide_atoms.clone() {
                let left = self.set_with(atom);
                sentences.push(self.sentence(left, index + 1, false));
            }
        }
        self.ask(&format!("N{index}"), 8 + sentences.len() / 4);
        // Blocks of one name merge.
        let cut = self.dice.between(1, 3 * sentences.len());
        for part in sentences.chunks(cut) {
            let block = self.block(part);
            self.statements.push(format!("N{index}{block}"));
        }
    }

    fn family(&mut self, number: usize) {
        let sentences = self.sentences(0, true);
        let family = Family::new(number, self.block(&sentences), &mut self.dice);
        let paths: Vec<_> = (0..5).map(|_| self.query_path()).collect();
        let largest = self.dice.pick(&[5, 8, 20]);
        for member in 0..self.dice.between(SMALLEST_FAMILY, largest) {
            let mut block = family.block(member, &mut self.dice);
            if self.dice.chance(15) {
                let (usual, odd) = self.dice.pick(NEAR_MISSES);
                block = block.replacen(usual, odd, 1);
            }
            self.statements.push(block);
            let node = member_name(number, member);
            let queries = paths.iter().map(|path| format!("{node}:<{path}>"));
            self.queries.extend(queries);
            self.ask(&node, 1);
        }
    }

    /// They refer to the ordinary nodes from `first_later` on.
    fn sentences(&mut self, first_later: usize, has_slots: bool) -> Vec<String> {
        let mut sentences = Vec::new();
        for leaf in LEAVES {
            let left = self.dice.pick(&["<# ++>", "<# ++>", "<# +9>", "{# ++}"]);
            let value = self.constant(has_slots);
            sentences.push(format!("{} = {value}", left.replace('#', leaf)));
        }
        for _ in 0..self.dice.between(1, if has_slots { 3 } else { 8 }) {
            let left = self.left_side();
            sentences.push(self.sentence(left, first_later, has_slots));
        }
        if self.dice.chance(75) {
            let left = Left::empty(self.dice.chance(50));
            sentences.push(self.sentence(left, first_later, has_slots));
        }
        self.dice.shuffle(&mut sentences);
        sentences
    }

    /// A block without its name, in any of the layouts.
    fn block(&mut self, sentences: &[String]) -> String {
        let gap = self.dice.pick(&[
            "\n\t",
            "\n\t",
            "\n\t",
            " ",
            " % not /* a block\n\t",
            " /* <> = lost % /*\n. */ ",
            "\n\t#trace\n\t",
        ]);
        let stop = self.dice.pick(&["\n\t.", " .", "."]);
        format!(":{gap}{}{stop}", sentences.join(gap))
    }

    fn feature(&mut self) -> String {
        if !self.wide_atoms.is_empty() && self.dice.chance(20) {
            return self.wide_atoms[self.dice.between(0, self.wide_atoms.len() - 1)].clone();
        }
        self.dice.pick(FEATURES).into()
    }

    fn ask(&mut self, node: &str, count: usize) {
        for _ in 0..count {
            let path = self.query_path();
            self.queries.push(format!("{node}:<{path}>"));
        }
    }

    /// Usually it fits a left side or two, and most often recent ones.
    fn query_path(&mut self) -> String {
        let mut path = Vec::new();
        let mut is_ordered = true;
        let count = self.left_sides.len();
        for turn in 0..self.dice.pick(&[0, 1, 1, 1, 2]).min(count) {
            let reach = self.dice.pick(&[4, 8, count]).min(count);
            let left = &self.left_sides[count - self.dice.between(1, reach)];
            path.extend(left.sample.iter().cloned());
            is_ordered &= turn > 0 || !left.is_set;
        }
        let longest = if self.dice.chance(1) { 80 } else { 4 };
        for _ in 0..self.dice.between(0, longest) {
            let is_unseen = self.dice.chance(5);
            let unseen = is_unseen.then(|| self.dice.pick(UNSEEN_ATOMS).into());
            path.push(unseen.unwrap_or_else(|| self.feature()));
        }
        if !is_ordered {
            self.dice.shuffle(&mut path);
        }
        path.join(" ")
    }
}
