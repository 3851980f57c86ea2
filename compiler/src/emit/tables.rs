//! One dispatch table for each distinct set of left sides.

use datr_machine::format::Program;
use datr_machine::format::patterns::Item;
use datr_machine::format::shapes::Table;
use hashbrown::HashMap;

use super::automaton::DispatchAutomaton;
use super::symbols::SymbolTable;
use crate::theory::{NodeIndex, Term, Theory};

/// Determinising variables can explode, and a unit of effort can take 4 bytes in the file.
/// So a table may cost only this much for each item of its left sides.
const EFFORT_PER_ITEM: usize = 12;
/// Beyond that it draws on a reserve that all tables share, up to its own part of it.
const RESERVE: usize = 8_000_000;
const RESERVE_PER_TABLE: usize = 200_000;
const RESERVE_PER_ITEM: usize = 28;
/// Searching more sentences than this would slow every query, so such tables have a second reserve.
const FEW_TO_SEARCH: usize = 64;
const WIDE_RESERVE: usize = 32_000_000;
/// For each of their sentences with a variable, what they add to it and what they may take.
const WIDE_GRANT: usize = 64;
const WIDE_LIMIT: usize = 512;
/// Half of the largest file.
const WIDE_TOTAL: usize = 128_000_000;

#[derive(Default)]
pub struct DispatchTables<'a> {
    known: HashMap<Vec<&'a [Term]>, Table>,
    reserve_used: usize,
    wide_granted: usize,
    wide_used: usize,
}

fn is_literal(pattern: &[Item]) -> bool {
    pattern.iter().all(|item| matches!(item, Item::Atom(_)))
}

/// No finite automaton can tell that two atoms are the same.
fn is_regular(pattern: &[Item]) -> bool {
    !pattern.iter().any(|item| matches!(item, Item::Repeat(_)))
}

/// A left side without its atoms. Those of one layout cannot explode together.
fn layout(pattern: &[Item]) -> impl Iterator<Item = Option<Item>> {
    let variable = |item: &Item| Some(*item).filter(|item| !matches!(item, Item::Atom(_)));
    pattern.iter().map(variable)
}

/// The layout that most left sides with variables have, if they are too many to search.
fn main_layout(patterns: &[Vec<Item>]) -> Option<&[Item]> {
    let mut counts = HashMap::<Vec<_>, usize>::new();
    let open = patterns
        .iter()
        .filter(|it| !is_literal(it) && is_regular(it));
    let counted = open.map(|pattern| {
        let count = counts.entry(layout(pattern).collect()).or_default();
        *count += 1;
        (*count, &pattern[..])
    });
    let (count, pattern) = counted.max_by_key(|&(count, _)| count)?;
    (count > FEW_TO_SEARCH).then_some(pattern)
}

impl<'a> DispatchTables<'a> {
    pub fn table_for(
        &mut self,
        theory: &'a Theory,
        node: NodeIndex,
        symbols: &mut SymbolTable,
        program: &mut Program,
    ) -> Table {
        let sentences = theory.sentences_of(node).iter();
        let left_sides: Vec<_> = sentences
            .map(|sentence| theory.terms(sentence.left))
            .collect();
        if let Some(&table) = self.known.get(&left_sides) {
            return table;
        }
        let table = if program.notation.is_katr {
            super::katr::write_table(theory, &left_sides, symbols, program)
        } else {
            let items = |left: &&[Term]| left.iter().map(|&term| symbols.add_item(term)).collect();
            let patterns: Vec<Vec<Item>> = left_sides.iter().map(items).collect();
            self.write(&patterns, symbols, program)
        };
        self.known.insert(left_sides, table);
        table
    }

    fn write(
        &mut self,
        patterns: &[Vec<Item>],
        symbols: &SymbolTable,
        program: &mut Program,
    ) -> Table {
        let wide = patterns
            .iter()
            .filter(|pattern| !is_literal(pattern))
            .count();
        let wide = if wide > FEW_TO_SEARCH { wide } else { 0 };
        self.wide_granted += WIDE_GRANT * wide;
        let mut attempt = |fits: &dyn Fn(&[Item]) -> bool| {
            let (ranks, searched): (Vec<_>, Vec<_>) =
                (0..patterns.len() as u32).partition(|&rank| fits(&patterns[rank as usize]));
            let automaton = self.build(patterns, ranks, symbols, wide)?;
            Some((automaton.write(&mut program.states), searched))
        };
        // What would be too large together leaves first the odd sentences to a search, then all with variables.
        let (root, searched) = attempt(&is_regular)
            .or_else(|| {
                let main = main_layout(patterns)?;
                attempt(&|pattern| is_literal(pattern) || layout(pattern).eq(layout(main)))
            })
            .or_else(|| attempt(&is_literal))
            .expect("left sides without variables are within their own allowance");
        let table = Table {
            root,
            sentences: patterns.len() as u32,
            first_left_side: program.left_sides.count(),
            first_search: program.searches.len() as u32,
            searches: searched.len() as u32,
        };
        program.searches.extend(searched.iter().rev());
        for pattern in patterns {
            program
                .left_sides
                .push(pattern.iter().map(|item| item.encode()));
        }
        table
    }

    /// `wide` is the number of sentences that may draw on the second reserve.
    fn build<'p>(
        &mut self,
        patterns: &'p [Vec<Item>],
        ranks: Vec<u32>,
        symbols: &'p SymbolTable,
        wide: usize,
    ) -> Option<DispatchAutomaton<'p>> {
        let items = patterns.iter().map(Vec::len).sum::<usize>();
        let own = EFFORT_PER_ITEM * items;
        let part = (RESERVE_PER_TABLE + RESERVE_PER_ITEM * items).min(RESERVE - self.reserve_used);
        let wide_left = (WIDE_RESERVE + self.wide_granted).min(WIDE_TOTAL) - self.wide_used;
        let wide_part = WIDE_LIMIT.saturating_mul(wide).min(wide_left);
        let allowance = own + wide_part + part;
        let automaton = DispatchAutomaton::build(patterns, ranks, symbols, allowance);
        let drawn = automaton.effort.min(allowance).saturating_sub(own);
        let is_finished = automaton.effort <= allowance;
        // A failed attempt leaves the next one its grant.
        let wide_drawn = drawn.min(if is_finished {
            wide_part
        } else {
            wide_part.saturating_sub(WIDE_GRANT * wide)
        });
        self.wide_used += wide_drawn;
        self.reserve_used += drawn.saturating_sub(wide_part);
        is_finished.then_some(automaton)
    }
}
