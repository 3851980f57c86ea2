//! Writing a whole file.

use super::code::{Instruction, Op};
use super::conditions::{self, Condition};
use super::container::{self as tags, Section, TooLarge};
use super::conventions::Conventions;
use super::katr::KatrWriter;
use super::nodes::NodesWriter;
use super::patterns::VariablesWriter;
use super::shapes::{self, NodeKind, Shape};
use super::states::StatesWriter;
use super::symbols;
use super::words::{ListsWriter, to_bytes};
use crate::notation::Notation;

/// Everything that a file holds, as the compiler fills it in.
pub struct Program<'a> {
    /// How atoms are to be quoted.
    pub notation: Notation,
    /// Each symbol's text and class. There must be at least one.
    pub symbols: Vec<(&'a str, u32)>,
    /// The ranges.
    pub variables: VariablesWriter,
    /// A pattern for each sentence of each table.
    pub left_sides: ListsWriter,
    /// The dispatch tables.
    pub states: StatesWriter,
    /// The ranks that tables leave to a search.
    pub searches: Vec<u32>,
    /// In the order of their numbers.
    pub shapes: Vec<Shape>,
    /// Where each sentence starts in `code`, by shape and then by rank.
    pub bodies: Vec<u32>,
    /// Here an operand names a node by its ordinal in `nodes`.
    pub code: Vec<Instruction>,
    /// Defined nodes first.
    pub nodes: NodesWriter<'a>,
    /// A pattern for each path of `#show` and `#showif`.
    pub shown_paths: ListsWriter,
    /// One for each `#showif`, in order.
    pub shown_conditions: Vec<Condition>,
    /// The symbols of a node's name and of a path, for each `#query`.
    pub shown_queries: ListsWriter,
    /// What the theory's `% datrc:` comments have set.
    pub conventions: Conventions,
    /// Only a KATR theory has this.
    pub katr: Option<KatrWriter>,
}

impl Program<'_> {
    /// With nothing in it but the `return` that the code starts with.
    pub fn new(notation: Notation) -> Self {
        Self {
            notation,
            symbols: Vec::new(),
            variables: VariablesWriter::default(),
            left_sides: ListsWriter::default(),
            states: StatesWriter::default(),
            searches: Vec::new(),
            shapes: Vec::new(),
            bodies: Vec::new(),
            code: vec![Instruction::new(Op::Return, 0)],
            nodes: NodesWriter::default(),
            shown_paths: ListsWriter::default(),
            shown_conditions: Vec::new(),
            shown_queries: ListsWriter::default(),
            conventions: Conventions::default(),
            katr: None,
        }
    }

    /// The bytes of the file.
    pub fn write(mut self) -> Result<Vec<u8>, TooLarge> {
        for instruction in self.code.iter_mut().filter(|next| next.op.names_node()) {
            instruction.operand = self.nodes.offset(instruction.operand);
        }
        let code = self.code.into_iter().flat_map(Instruction::encode);
        let [symbol_text, symbol_bounds, symbol_index, classes] = symbols::write(&self.symbols);
        let [nodes, node_index] = self.nodes.finish();
        let mut sections = vec![
            (tags::NOTATION, to_bytes([self.notation.to_bits()])),
            (tags::SYMBOL_BOUNDS, symbol_bounds),
            (tags::SYMBOL_INDEX, symbol_index),
            (tags::CLASSES, classes),
            (tags::VARIABLES, self.variables.0.to_bytes()),
            (tags::LEFT_SIDES, self.left_sides.to_bytes()),
            (tags::STATES, to_bytes(self.states.0)),
            (tags::SEARCHES, to_bytes(self.searches)),
            (tags::SHAPES, shapes::write(&self.shapes)),
            (tags::BODIES, to_bytes(self.bodies)),
            (tags::NODE_INDEX, node_index),
            (tags::SHOWN_PATHS, self.shown_paths.to_bytes()),
            (tags::SHOWN_QUERIES, self.shown_queries.to_bytes()),
            // Those that are not words come last, which leaves the others aligned.
            (tags::CODE, code.collect()),
            (tags::SYMBOL_TEXT, symbol_text),
            (tags::NODES, nodes),
        ];
        // A file has these only if it needs them, so that older releases open all that they can.
        let conditions = conditions::write(&self.shown_conditions);
        sections.extend(conditions.map(|bytes| (tags::SHOWN_CONDITIONS, bytes)));
        if let Some(katr) = &self.katr {
            sections.push((tags::KATR, katr.left_sides.to_bytes()));
            sections.push((tags::SANDHI, katr.rules.to_bytes()));
        }
        let is_addition = |shape: &Shape| matches!(shape.kind(), NodeKind::Library(library) if library.is_addition());
        if self.shapes.iter().any(is_addition) {
            sections.push((tags::LIBRARY_ADDITIONS, Vec::new()));
        }
        sections.extend(
            self.conventions
                .write()
                .map(|bytes| (tags::CONVENTIONS, bytes)),
        );
        tags::write(&Vec::from_iter(sections.iter().map(|(tag, bytes)| {
            Section {
                tag: *tag,
                required: *tag != tags::CONVENTIONS,
                bytes,
            }
        })))
    }
}
