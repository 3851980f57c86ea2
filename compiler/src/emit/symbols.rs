//! Numbering the atoms and variables that the file mentions, and sorting atoms into classes.

use datr_machine::format::Program;
use datr_machine::format::patterns::{Item, VariableId};
use datr_machine::format::symbols::SymbolId;
use hashbrown::HashMap;

use crate::shapes::Shapes;
use crate::theory::{NameId, Term, Theory};

/// A variable as an automaton sees it.
pub struct ClassSet {
    /// Sorted.
    pub listed: Vec<u32>,
    pub inverted: bool,
}

pub struct SymbolTable<'a> {
    theory: &'a Theory,
    by_name: Vec<Option<SymbolId>>,
    /// Each symbol's text and class. Class 0 holds the atoms that no left side mentions.
    symbols: Vec<(&'a str, u32)>,
    variables: HashMap<NameId, VariableId>,
    class_sets: Vec<ClassSet>,
}

impl<'a> SymbolTable<'a> {
    /// Starts with the atoms of left sides and of ranges, and writes the variables.
    pub fn new(theory: &'a Theory, shapes: &Shapes, program: &mut Program) -> Self {
        let mut table = Self {
            theory,
            by_name: vec![None; theory.names.count()],
            symbols: Vec::new(),
            variables: HashMap::new(),
            class_sets: Vec::new(),
        };
        let sentences = shapes
            .list
            .iter()
            .flat_map(|shape| theory.sentences_of(shape.model));
        let left_terms = sentences.flat_map(|sentence| theory.terms(sentence.left));
        for atom in left_terms.clone().filter_map(Term::atom) {
            let symbol = table.add(atom);
            table.symbols[symbol.0 as usize].1 = symbol.0 + 1;
        }
        let literals = table.symbols.len();
        let mut members = table.add_variables(left_terms.filter_map(Term::variable), program);
        table.classify(literals, &members);
        members.extend(table.add_variables(
            theory.variables.iter().map(|variable| variable.name),
            program,
        ));
        // The format needs a symbol, and a theory has at least this name.
        table.add(theory.nodes[0].name);
        table.class_sets = Vec::from_iter(members.into_iter().map(|(members, inverted)| {
            let mut listed: Vec<u32> = members
                .into_iter()
                .map(|symbol| table.class(symbol))
                .collect();
            listed.sort_unstable();
            listed.dedup();
            ClassSet { listed, inverted }
        }));
        table
    }

    /// Writes those that are new, and returns their members and whether they are inverted.
    fn add_variables(
        &mut self,
        names: impl Iterator<Item = NameId>,
        program: &mut Program,
    ) -> Vec<(Vec<SymbolId>, bool)> {
        let mut added = Vec::new();
        for name in names {
            if !self.variables.contains_key(&name) {
                let range = self.theory.range_of(name);
                let members: Vec<_> = range.listed.iter().map(|&atom| self.add(atom)).collect();
                let id = program
                    .variables
                    .push(self.add(name), range.inverted, &members);
                self.variables.insert(name, id);
                added.push((members, range.inverted));
            }
        }
        added
    }

    /// The first `literals` symbols stand on left sides and have a class each.
    /// The others share one if the same ranges hold them.
    fn classify(&mut self, literals: usize, ranges: &[(Vec<SymbolId>, bool)]) {
        let mut refined = HashMap::new();
        for (range, (members, _)) in ranges.iter().enumerate() {
            for member in members
                .iter()
                .filter(|member| member.0 as usize >= literals)
            {
                let (class, next) = (
                    &mut self.symbols[member.0 as usize].1,
                    refined.len() as u32 + 1,
                );
                *class = *refined.entry((*class, range)).or_insert(next);
            }
        }
        let mut compact = HashMap::new();
        for (_, class) in self.symbols[literals..]
            .iter_mut()
            .filter(|(_, class)| *class != 0)
        {
            let next = (literals + compact.len()) as u32 + 1;
            *class = *compact.entry(*class).or_insert(next);
        }
    }

    pub fn add(&mut self, name: NameId) -> SymbolId {
        *self.by_name[name.index()].get_or_insert_with(|| {
            self.symbols.push((self.theory.names.text(name), 0));
            SymbolId(self.symbols.len() as u32 - 1)
        })
    }

    pub fn get(&self, name: NameId) -> Option<SymbolId> {
        self.by_name[name.index()]
    }

    pub fn variable(&self, name: NameId) -> VariableId {
        self.variables[&name]
    }

    /// One position of a left side or of a shown path.
    pub fn add_item(&mut self, term: Term) -> Item {
        match term {
            Term::Atom(atom) => Item::Atom(self.add(atom)),
            Term::Variable(name) => Item::Variable(self.variable(name)),
            Term::Bound(position) => Item::Repeat(position),
            Term::Open | Term::Node(..) | Term::Path(_) | Term::Details(_) | Term::Refuse => {
                unreachable!("a pattern holds no descriptors")
            }
        }
    }

    pub fn class(&self, symbol: SymbolId) -> u32 {
        self.symbols[symbol.0 as usize].1
    }

    pub fn classes_of(&self, variable: VariableId) -> &ClassSet {
        &self.class_sets[variable.0 as usize]
    }

    pub fn finish(self) -> Vec<(&'a str, u32)> {
        self.symbols
    }
}
