//! One dispatch table for each distinct set of left sides.

use datr_vm::internal::format::Program;
use datr_vm::internal::format::patterns::Item;
use datr_vm::internal::format::shapes::Table;
use hashbrown::HashMap;

use super::automaton::Automaton;
use super::symbols::SymbolTable;
use crate::theory::{NodeIndex, Term, Theory};

/// Determinising variables can explode, and a unit of effort can take 24 bytes in the file.
/// So a table may cost only this much for each item of its left sides.
const EFFORT_PER_ITEM: usize = 4;
/// Beyond that it draws on a reserve that all tables share, up to its own part of it.
const RESERVE: usize = 4_000_000;
const RESERVE_PER_TABLE: usize = 100_000;
const RESERVE_PER_ITEM: usize = 28;

#[derive(Default)]
pub struct Tables<'a> {
    known: HashMap<Vec<&'a [Term]>, Table>,
    reserve_used: usize,
}

impl<'a> Tables<'a> {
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
        let items = |left: &&[Term]| left.iter().map(|&term| symbols.add_item(term)).collect();
        let patterns: Vec<Vec<Item>> = left_sides.iter().map(items).collect();
        let table = self.write(&patterns, symbols, program);
        self.known.insert(left_sides, table);
        table
    }

    fn write(
        &mut self,
        patterns: &[Vec<Item>],
        symbols: &SymbolTable,
        program: &mut Program,
    ) -> Table {
        let ranks_where = |fits: fn(&Item) -> bool| -> (Vec<u32>, Vec<u32>) {
            (0..patterns.len() as u32).partition(|&rank| patterns[rank as usize].iter().all(fits))
        };
        let items = patterns.iter().map(Vec::len).sum::<usize>();
        let (own, part) = (
            EFFORT_PER_ITEM * items,
            RESERVE_PER_TABLE + RESERVE_PER_ITEM * items,
        );
        let allowance = own + part.min(RESERVE - self.reserve_used);
        // No finite automaton can tell that two atoms are the same.
        let (ranks, mut searched) = ranks_where(|item| !matches!(item, Item::Repeat(_)));
        let automaton = Automaton::build(patterns, ranks, symbols, allowance);
        self.reserve_used += automaton.effort.min(allowance).saturating_sub(own);
        let root = if automaton.effort <= allowance {
            automaton.write(&mut program.states)
        } else {
            let literal;
            (literal, searched) = ranks_where(|item| matches!(item, Item::Atom(_)));
            Automaton::build(patterns, literal, symbols, usize::MAX).write(&mut program.states)
        };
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
}
