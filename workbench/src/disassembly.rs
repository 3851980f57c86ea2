//! A lexicon's dispatch tables and bytecode, for people to read.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use datr_machine::Loaded;
use datr_machine::format::Image;
use datr_machine::format::code::Op;
use datr_machine::format::nodes::{NodeId, SlotAtom};
use datr_machine::format::shapes::{NodeKind, Shape, ShapeId};
use datr_machine::format::states::StateId;
use datr_machine::format::symbols::SymbolId;
use datr_vm::Lexicon;
use indexmap::{IndexMap, IndexSet};

use crate::Error;
use crate::nodes::find_nodes;
use crate::text::{counted, visible};

/// How many atoms of a class are named on an edge.
const SHOWN_MEMBERS: usize = 8;

/// Nodes grouped by the shape that they share. It displays each shape's nodes with their slots,
/// then its dispatch table, then the code of each sentence. KATR has no such tables, and its
/// rules of sandhi come last.
///
/// ```
/// # use datr_workbench::{Loader, disassembly::Disassembly};
/// let theory = Loader::default().compile_str("Verb: <cat> == v.  Walk: <> == Verb.")?;
/// let disassembly = Disassembly::new(theory.lexicon(), &["Walk".to_owned()])?;
/// assert_eq!(disassembly.shapes().collect::<Vec<_>>(), [["Walk"]]);
/// assert!(disassembly.to_string().contains("call_node"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Disassembly<'a> {
    image: &'a Image<'a>,
    by_shape: IndexMap<ShapeId, Vec<NodeId>>,
}

impl<'a> Disassembly<'a> {
    /// Of the nodes named, or of all if none is.
    pub fn new(lexicon: &'a Lexicon, nodes: &[String]) -> Result<Self, Error> {
        let image = lexicon.image();
        let nodes = match nodes {
            [] => image.nodes.iter().collect(),
            names => find_nodes(lexicon, names)?,
        };
        let mut by_shape: IndexMap<ShapeId, Vec<NodeId>> = IndexMap::new();
        for node in nodes {
            by_shape.entry(node.shape()).or_default().push(node);
        }
        Ok(Self { image, by_shape })
    }

    /// For each shape, the names of the nodes that share its table and code.
    pub fn shapes(&self) -> impl Iterator<Item = Vec<&'a str>> {
        let name = |&node| self.image.nodes.name(node);
        (self.by_shape.values()).map(move |nodes| nodes.iter().map(name).collect())
    }
}

impl fmt::Display for Disassembly<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let image = self.image;
        let mut classes: BTreeMap<u32, Vec<SymbolId>> = BTreeMap::new();
        for symbol in (0..image.symbols.count() as u32).map(SymbolId) {
            let class = image.symbols.class(symbol);
            classes.entry(class).or_default().push(symbol);
        }
        let mut listing = Listing {
            image,
            classes,
            out,
        };
        (self.by_shape.iter()).try_for_each(|(&shape, nodes)| listing.shape(shape, nodes))?;
        let rules = image.katr.iter().flat_map(|katr| &katr.rules);
        (rules.enumerate()).try_for_each(|(number, rule)| {
            listing.line(&format!("rule {number}: {}", rule.text(image)))
        })
    }
}

struct Listing<'a> {
    image: &'a Image<'a>,
    classes: BTreeMap<u32, Vec<SymbolId>>,
    out: &'a mut dyn Write,
}

impl Listing<'_> {
    fn line(&mut self, line: &str) -> fmt::Result {
        writeln!(self.out, "{}", visible(line).trim_end())
    }

    fn atom(&self, text: &str) -> String {
        let mut atom = String::new();
        self.image.write_atom(&mut atom, text);
        atom
    }

    fn shape(&mut self, id: ShapeId, nodes: &[NodeId]) -> fmt::Result {
        let shape = self.image.shapes.at(id);
        let about = match shape.kind() {
            NodeKind::Theory => {
                let sentences = counted(shape.table.sentences as usize, "sentence", "sentences");
                let templates = if shape.is_shared() { ", templates" } else { "" };
                format!(
                    "{sentences}, {}{templates}",
                    counted(shape.slots as usize, "slot", "slots")
                )
            }
            NodeKind::Missing => "not defined".to_owned(),
            NodeKind::Library(library) => format!("library node {}", library.name()),
        };
        self.line(&format!("shape {}: {about}", id.0))?;
        for &node in nodes {
            self.node(node, shape)?;
        }
        if shape.kind() == NodeKind::Theory && self.image.katr.is_none() {
            self.table(shape)?;
        }
        for rank in 0..shape.table.sentences {
            self.sentence(shape, rank)?;
        }
        self.line("")
    }

    fn node(&mut self, node: NodeId, shape: Shape) -> fmt::Result {
        let (nodes, symbols) = (&self.image.nodes, &self.image.symbols);
        let mut line = format!("  node {}", nodes.name(node));
        for slot in 0..shape.slots {
            _ = write!(line, "   slot {slot} = ");
            let atoms = nodes.slot(node, slot).map(|atom| match atom {
                SlotAtom::Symbol(symbol) => symbols.text(symbol),
                SlotAtom::Text(offset) => nodes.text(offset),
            });
            self.image.write_atoms(&mut line, atoms);
        }
        self.line(&line)
    }

    fn table(&mut self, shape: Shape) -> fmt::Result {
        self.line("  dispatch")?;
        let states = self.image.states;
        let mut found = IndexSet::from([shape.table.root]);
        let mut number = 0;
        while let Some(state) = found.get_index(number).map(|&id| states.at(id)) {
            let accept = state
                .accept
                .checked_sub(1)
                .map(|rank| format!(": accept sentence {rank}"));
            self.line(&format!("    state {number}{}", accept.unwrap_or_default()))?;
            let edges = states
                .edges(state)
                .map(|(class, target)| (Some(class), target));
            for (class, target) in
                edges.chain((state.otherwise != StateId::DEAD).then_some((None, state.otherwise)))
            {
                let target = match target {
                    StateId::DEAD => "stop".to_owned(),
                    _ => format!("state {}", found.insert_full(target).0),
                };
                let atoms = class.map_or("any other atom".to_owned(), |class| self.class(class));
                self.line(&format!("      {atoms} -> {target}"))?;
            }
            number += 1;
        }
        self.image
            .searched(shape)
            .try_for_each(|rank| self.line(&format!("    search for sentence {rank}")))
    }

    fn class(&self, class: u32) -> String {
        let members = self.classes.get(&class).map_or(&[][..], Vec::as_slice);
        let names = members
            .iter()
            .take(SHOWN_MEMBERS)
            .map(|&symbol| self.atom(self.image.symbols.text(symbol)));
        let names: Vec<_> = names
            .chain((members.len() > SHOWN_MEMBERS).then(|| "…".to_owned()))
            .collect();
        if members.len() == 1 {
            names.concat()
        } else {
            format!("{{{}}}", names.join(" "))
        }
    }

    fn sentence(&mut self, shape: Shape, rank: u32) -> fmt::Result {
        let image = self.image;
        let keeps = (image.katr.iter()).any(|katr| katr.left_side(shape, rank).keeps);
        self.line(&format!(
            "  sentence {rank}: {}{}",
            image.left_side_text(shape, rank),
            if keeps { " =+=" } else { "" }
        ))?;
        let start = image.body(shape, rank);
        for (instruction, pc) in image.code.body(start).zip(start..) {
            let operand = instruction.operand;
            let mut operands = Vec::from_iter(match instruction.op {
                Op::Atom => Some(self.atom(image.symbols.text(SymbolId(operand)))),
                Op::Slot | Op::Variable => Some(operand.to_string()),
                Op::CallNode | Op::PushContextNode => {
                    Some(image.nodes.name(image.nodes.at(operand)).to_owned())
                }
                Op::Return | Op::Open | Op::CallHere | Op::PushContext | Op::Refuse => None,
            });
            operands.extend(
                instruction
                    .op
                    .is_call()
                    .then(|| format!("path={}", instruction.path.name())),
            );
            operands.extend(instruction.tail.then(|| "tail".to_owned()));
            self.line(&format!(
                "    {pc:>5}  {:<18} {}",
                instruction.op.name(),
                operands.join(" ")
            ))?;
        }
        Ok(())
    }
}
