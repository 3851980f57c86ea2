//! Reading a whole file, and the checks that span sections.

use super::code::{Code, Op};
use super::conditions::{self, Condition};
use super::container::{self as tags, Section, Tag};
use super::conventions::Conventions;
use super::katr::Katr;
use super::nodes::{NodeId, Nodes};
use super::patterns::{Item, Variables, read_patterns};
use super::shapes::{NodeKind, Shape, Shapes};
use super::short_symbols::ShortSymbols;
use super::states::States;
use super::symbols::Symbols;
use super::words::{Lists, Words};
use super::{Fault, Starts, ensure};
use crate::LoadError;
use crate::error::damaged;
use crate::notation::Notation;

/// A verified file, read in place. Every index in it is in bounds.
pub struct Image<'a> {
    /// The whole file.
    pub bytes: &'a [u8],
    sections: Vec<Section<'a>>,
    /// How its atoms are quoted.
    pub notation: Notation,
    /// The atoms that tables and code mention.
    pub symbols: Symbols<'a>,
    /// The ranges of the variables.
    pub variables: Variables<'a>,
    pub(crate) left_sides: Lists<'a>,
    /// The dispatch tables.
    pub states: States<'a>,
    searches: Words<'a>,
    /// What nodes of one structure share.
    pub shapes: Shapes<'a>,
    bodies: Words<'a>,
    /// The right sides.
    pub code: Code<'a>,
    /// The names and slots.
    pub nodes: Nodes<'a>,
    pub(crate) shown_paths: Lists<'a>,
    pub(crate) shown_conditions: Vec<Condition>,
    pub(crate) shown_queries: Lists<'a>,
    /// What the theory's `% datrc:` comments have set.
    pub conventions: Conventions,
    /// Only a KATR theory has this.
    pub katr: Option<Box<Katr<'a>>>,
    pub(crate) short_symbols: ShortSymbols,
}

impl<'a> Image<'a> {
    pub(crate) fn read(bytes: &'a [u8]) -> Result<Self, LoadError> {
        Self::verify(bytes, &tags::read(bytes)?).map_err(damaged)
    }

    fn verify(bytes: &'a [u8], sections: &[Section<'a>]) -> Result<Self, Fault> {
        let find = |tag: Tag| Some(sections.iter().find(|section| section.tag == tag)?.bytes);
        let section = |tag: Tag| find(tag).ok_or("a section is missing");
        let (notation, _) = Words::read(section(tags::NOTATION)?)?.split(1)?;
        let symbols = Symbols::read([
            section(tags::SYMBOL_TEXT)?,
            section(tags::SYMBOL_BOUNDS)?,
            section(tags::SYMBOL_INDEX)?,
            section(tags::CLASSES)?,
        ])?;
        let variables = Variables::read(section(tags::VARIABLES)?, &symbols)?;
        let shapes = Shapes::read(section(tags::SHAPES)?)?;
        let (states, state_starts) = States::read(section(tags::STATES)?)?;
        let nodes = [section(tags::NODES)?, section(tags::NODE_INDEX)?];
        let conventions = find(tags::CONVENTIONS).map(|bytes| Conventions::read(bytes, &symbols));
        let conventions = conventions.transpose()?.unwrap_or_default();
        let mut image = Self {
            bytes,
            sections: sections.to_vec(),
            notation: Notation::from_bits(notation.at(0)),
            left_sides: read_patterns(section(tags::LEFT_SIDES)?, &symbols, &variables)?,
            states,
            searches: Words::read(section(tags::SEARCHES)?)?,
            shapes,
            bodies: Words::read(section(tags::BODIES)?)?,
            code: Code::read(section(tags::CODE)?)?,
            nodes: Nodes::read(nodes, &shapes, &symbols, conventions.variant_separator)?,
            shown_paths: read_patterns(section(tags::SHOWN_PATHS)?, &symbols, &variables)?,
            shown_conditions: Vec::new(),
            shown_queries: Lists::read(section(tags::SHOWN_QUERIES)?)?,
            conventions,
            katr: None,
            short_symbols: ShortSymbols::default(),
            symbols,
            variables,
        };
        image.notation.is_katr = find(tags::KATR).is_some();
        image.verify_shapes(&state_starts)?;
        if let Some(left_sides) = find(tags::KATR) {
            let katr = Katr::read([left_sides, section(tags::SANDHI)?], &image)?;
            image.katr = Some(Box::new(katr));
        }
        for query in image.shown_queries.iter() {
            let sound = !query.is_empty() && query.iter().all(|id| image.symbols.contains(id));
            ensure(sound, "a shown query is malformed")?;
        }
        if let Some(bytes) = find(tags::SHOWN_CONDITIONS) {
            image.shown_conditions =
                conditions::read(bytes, &image.symbols, image.shown_paths.len())?;
        }
        image.short_symbols = ShortSymbols::new(&image.symbols, |text| image.needs_quotes(text));
        Ok(image)
    }

    /// The bytes of a section, for those that the machine itself does not read.
    pub fn section(&self, tag: Tag) -> Option<&'a [u8]> {
        Some(
            self.sections
                .iter()
                .find(|section| section.tag == tag)?
                .bytes,
        )
    }

    /// Bodies must follow one another with none shared, so each is checked once.
    fn verify_shapes(&self, state_starts: &Starts) -> Result<(), Fault> {
        let within =
            |first: u32, count: u32, len: usize| u64::from(first) + u64::from(count) <= len as u64;
        let (mut next_body, mut pc) = (0, Code::RETURN + 1);
        for shape in self.shapes.iter() {
            let table = shape.table;
            let sound = state_starts.contains(table.root.0)
                && within(
                    table.first_left_side,
                    table.sentences,
                    self.left_sides.len(),
                )
                && within(table.first_search, table.searches, self.searches.len())
                && within(shape.first_body, table.sentences, self.bodies.len())
                && shape.first_body == next_body;
            ensure(sound, "a shape refers to something that is not there")?;
            next_body += table.sentences;
            for rank in 0..table.sentences {
                ensure(self.body(shape, rank) == pc, "the code is out of order")?;
                pc += self.verify_body(shape, rank)?;
            }
        }
        Ok(())
    }

    /// Returns the number of instructions.
    fn verify_body(&self, shape: Shape, rank: u32) -> Result<u32, Fault> {
        let matched = self.left_side(shape, rank).len();
        let mut open_paths = 0u32;
        for (instruction, count) in self.code.body(self.body(shape, rank)).zip(1..) {
            let operand = instruction.operand;
            let sound = match instruction.op {
                Op::Atom => self.symbols.contains(operand),
                Op::Slot => operand < shape.slots,
                Op::Variable => (operand as usize) < matched,
                Op::CallNode | Op::PushContextNode => self.nodes.starts.contains(operand),
                Op::Return | Op::Open | Op::CallHere | Op::PushContext => operand == 0,
                Op::Refuse => operand == 0 && self.notation.is_katr,
            };
            ensure(sound, "an instruction has a wrong operand")?;
            open_paths += u32::from(instruction.op == Op::Open);
            let closed = open_paths.checked_sub(instruction.path.pops().into());
            open_paths = closed.ok_or("the code closes a path that it never opened")?;
            if instruction.ends_sentence() {
                ensure(open_paths == 0, "the code leaves a path open")?;
                return Ok(count);
            }
        }
        Err("the code runs past its end")
    }

    /// Where the code of a sentence starts.
    #[inline]
    pub fn body(&self, shape: Shape, rank: u32) -> u32 {
        self.bodies.at((shape.first_body + rank) as usize)
    }

    /// What a sentence matches, position by position.
    #[inline]
    pub fn left_side(
        &self,
        shape: Shape,
        rank: u32,
    ) -> impl ExactSizeIterator<Item = Item> + Clone + use<'a> {
        let pattern = (self.left_sides).at((shape.table.first_left_side + rank) as usize);
        pattern.iter().map(Item::decode)
    }

    /// The ranks that are searched for, highest first. Lists are shared, so they
    /// are not verified against each shape: a rank out of range ends the list.
    #[inline]
    pub fn searched(&self, shape: Shape) -> impl Iterator<Item = u32> + use<'a> {
        let first = shape.table.first_search as usize;
        let ranks = (self.searches).slice(first..first + shape.table.searches as usize);
        (ranks.iter()).take_while(move |&rank| rank < shape.table.sentences)
    }

    /// Whether a node is defined, missing or from the library.
    pub fn kind(&self, node: NodeId) -> NodeKind {
        self.shapes.at(node.shape).kind()
    }

    /// The nodes that the theory defines, in order of first definition.
    pub fn defined_nodes(&self) -> impl Iterator<Item = NodeId> + Clone {
        (self.nodes.iter()).filter(|&node| self.kind(node) == NodeKind::Theory)
    }
}
