//! The left sides and rules of a KATR theory. A reader derives their masks from the classes.

use datr_machine::format::Program;
use datr_machine::format::katr::{Element, LeftSide, PutBack, SandhiPiece, SandhiRule};
use datr_machine::format::shapes::Table;

use super::symbols::SymbolTable;
use crate::theory::{NameId, Term, Theory};

/// A table with no automaton, since any match may be needed, not only the best.
pub fn write_table(
    theory: &Theory,
    left_sides: &[&[Term]],
    symbols: &mut SymbolTable,
    program: &mut Program,
) -> Table {
    let table = Table {
        sentences: left_sides.len() as u32,
        first_left_side: program.left_sides.count(),
        ..Table::default()
    };
    for left in left_sides {
        let (terms, details) = theory.katr.split(left);
        let element = |(position, &term): (usize, &Term)| {
            let (quantity, put_back) = details.elements.get(position).copied().unwrap_or_default();
            let put_back = match put_back {
                PutBack::Own => PutBack::Own,
                PutBack::Atom(atom) => PutBack::Atom(symbols.add(atom)),
                PutBack::Taken(position) => PutBack::Taken(position),
            };
            Element::new(symbols.add_item(term), quantity, put_back)
        };
        let left = LeftSide {
            is_set: details.is_set,
            keeps: details.keeps,
            raise: details.raise,
            elements: terms.iter().enumerate().map(element).collect(),
            absent: details
                .absent
                .iter()
                .map(|&atom| symbols.add(atom))
                .collect(),
        };
        let items = left.elements.iter().map(|element| element.item.encode());
        program.left_sides.push(items);
        (program.katr.get_or_insert_default().left_sides).push(left.encode());
    }
    table
}

pub fn write_rules(theory: &Theory, symbols: &SymbolTable, program: &mut Program) {
    let piece = |piece: &SandhiPiece<NameId>| match *piece {
        SandhiPiece::Character(character) => SandhiPiece::Character(character),
        SandhiPiece::Group(group) => SandhiPiece::Group(group),
        SandhiPiece::One(name) => SandhiPiece::One(symbols.variable(name)),
        SandhiPiece::Many(name) => SandhiPiece::Many(symbols.variable(name)),
        SandhiPiece::End => SandhiPiece::End,
    };
    let written = &mut program.katr.get_or_insert_default().rules;
    for (rule, _) in &theory.katr.rules {
        let rule = SandhiRule {
            is_alternative: rule.is_alternative,
            pattern: rule.pattern.iter().map(piece).collect(),
            replacement: rule.replacement.iter().map(piece).collect(),
        };
        written.push(rule.encode());
    }
}
