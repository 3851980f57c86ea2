//! From a theory and its shapes to the bytes of a `.dbc` file.

mod automaton;
mod code;
mod katr;
mod symbols;
mod tables;

use datr_machine::format::Program;
use datr_machine::format::conditions::Condition;
use datr_machine::format::container::TooLarge;
use datr_machine::format::conventions::Conventions;
use datr_machine::format::nodes::SlotAtom;
use datr_machine::format::shapes::{NodeKind, Shape, ShapeId, Table};
use datr_machine::format::symbols::SymbolId;
use datr_machine::notation::{Notation, is_node_name, is_plain, node_needs_escapes};

use self::code::CodeWriter;
use self::symbols::SymbolTable;
use self::tables::DispatchTables;
use crate::shapes::{self, Shapes};
use crate::theory::{NameId, NodeIndex, Term, Theory};

/// A template costs about two evaluations to make, so it needs a few nodes to serve.
const MIN_SHARING_NODES: usize = 4;

/// Also lists the calls that get no extension only because they are nested in a path.
pub fn emit(theory: &Theory, shapes: &Shapes) -> (Result<Vec<u8>, TooLarge>, Vec<u32>) {
    let mut program = Program::new(notation(theory));
    let mut symbols = SymbolTable::new(theory, shapes, &mut program);
    let order = Vec::from_iter(theory.nodes_in_file_order());
    let mut tables = DispatchTables::default();
    let mut code = CodeWriter::new(theory, &order);
    for shape in &shapes.list {
        let table = tables.table_for(theory, shape.model, &mut symbols, &mut program);
        let first_body = program.bodies.len() as u32;
        code.write_shape(shape, &mut symbols, &mut program);
        let shared = shape.members >= MIN_SHARING_NODES && !program.notation.is_katr;
        program.shapes.push(Shape::new(
            NodeKind::Theory,
            table,
            first_body,
            shape.slots.len() as u32,
            shared,
        ));
    }
    if program.notation.is_katr {
        katr::write_rules(theory, &symbols, &mut program);
    }
    write_shown(theory, &mut symbols, &mut program);
    program.conventions = conventions(theory, &mut symbols);
    program.conventions.declared_atoms = declared_atoms(theory, &mut symbols);
    // Nodes come last: a slot must refer to any of its atoms that has become a symbol.
    for &node in &order {
        write_node(theory, shapes, node, &symbols, &mut program);
    }
    program.symbols = symbols.finish();
    (program.write(), code.nested_calls)
}

fn write_shown(theory: &Theory, symbols: &mut SymbolTable, program: &mut Program) {
    for &(pattern, _) in &theory.shown_paths {
        let items = theory
            .terms(pattern)
            .iter()
            .map(|&term| symbols.add_item(term).encode());
        program.shown_paths.push(items);
    }
    for query in &theory.shown_queries {
        let node = Term::Atom(theory.node(query.node).name);
        let names = [&node].into_iter().chain(theory.terms(query.path));
        program
            .shown_queries
            .push(names.filter_map(|term| Some(symbols.add(term.atom()?).0)));
    }
    for condition in &theory.shown_conditions {
        let [path, value] = [condition.path, condition.value].map(|terms| {
            let atoms = theory.terms(terms).iter().filter_map(Term::atom);
            atoms.map(|atom| symbols.add(atom)).collect()
        });
        program.shown_conditions.push(Condition {
            patterns: condition.shown_paths.clone(),
            path,
            value,
        });
    }
}

fn conventions(theory: &Theory, symbols: &mut SymbolTable) -> Conventions {
    let stated = &theory.conventions;
    let mut add = |atoms: &Vec<NameId>| atoms.iter().map(|&atom| symbols.add(atom)).collect();
    let conventions = datr_morphology::conventions(
        stated.lemma_path.as_ref().map(&mut add),
        stated.stripped_path.as_ref().map(&mut add),
        stated.variant_separator.map(|atom| symbols.add(atom)),
    );
    Conventions {
        feature_separator: stated.feature_separator.map(|atom| symbols.add(atom)),
        ..conventions
    }
}

fn declared_atoms(theory: &Theory, symbols: &mut SymbolTable) -> Option<Vec<SymbolId>> {
    let declared = theory.declared_atoms.iter();
    let bare = declared.filter(|atom| is_node_name(atom) && !node_needs_escapes(atom, true));
    let used = bare.filter_map(|atom| theory.names.find(atom));
    Some(Vec::from_iter(used.map(|atom| symbols.add(atom)))).filter(|it| !it.is_empty())
}

fn notation(theory: &Theory) -> Notation {
    let plain = theory.dialect.notation();
    let is_unusual =
        |name| node_needs_escapes(name, plain.apostrophe_quotes) || !is_node_name(name);
    let mut names = theory.nodes.iter().map(|node| theory.names.text(node.name));
    Notation {
        all_text_is_plain: is_plain(theory.names.all_text()),
        unusual_node_names: theory.dialect.has_quoted_atoms() && names.any(is_unusual),
        ..plain
    }
}

fn write_node<'a>(
    theory: &'a Theory,
    shapes: &Shapes,
    index: NodeIndex,
    symbols: &SymbolTable,
    program: &mut Program<'a>,
) {
    let (node, name) = (theory.node(index), theory.node_name(index));
    if !node.is_defined {
        let kind = node.library.map_or(NodeKind::Missing, NodeKind::Library);
        program
            .nodes
            .push(name, ShapeId(program.shapes.len() as u32), true);
        let first_body = program.bodies.len() as u32;
        return program
            .shapes
            .push(Shape::new(kind, Table::default(), first_body, 0, false));
    }
    let shape = shapes.of_node[index.0 as usize];
    program.nodes.push(name, ShapeId(shape), node.is_hidden);
    let mut runs = shapes::runs(theory, index).enumerate();
    for &slot in &shapes.list[shape as usize].slots {
        let run = runs
            .find(|&(number, _)| number == slot)
            .map_or(&[][..], |(_, run)| run);
        program
            .nodes
            .push_slot(
                run.iter()
                    .filter_map(Term::atom)
                    .map(|atom| match symbols.get(atom) {
                        Some(symbol) => SlotAtom::Symbol(symbol),
                        None => SlotAtom::Text(theory.names.text(atom)),
                    }),
            );
    }
}
