//! `datrc disasm`

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::PathBuf;

use datr_vm::internal::format::Image;
use datr_vm::internal::format::code::Op;
use datr_vm::internal::format::nodes::{NodeId, SlotAtom};
use datr_vm::internal::format::shapes::{Kind, Shape, ShapeId};
use datr_vm::internal::format::states::StateId;
use datr_vm::internal::format::symbols::SymbolId;
use datr_vm::internal::image;
use indexmap::{IndexMap, IndexSet};

use crate::cli::Options;
use crate::derivation::left_side_text;
use crate::load::Loader;
use crate::output::{print, print_if_full};
use crate::selection::find_node;
use crate::status::{Result, Status};
use crate::terminal::{counted, visible};

/// How many atoms of a class are named on an edge.
const SHOWN_MEMBERS: usize = 8;

#[derive(clap::Args)]
#[command(after_help = "Example:
  datrc disasm english.dbc Verb Walk")]
pub struct Arguments {
    /// A source file or a compiled lexicon
    lexicon: PathBuf,

    /// The nodes to print [default: all]
    #[arg(value_name = "NODE")]
    nodes: Vec<String>,

    #[command(flatten)]
    options: Options,
}

struct Listing<'a> {
    image: &'a Image<'a>,
    classes: BTreeMap<u32, Vec<SymbolId>>,
    text: String,
}

impl Arguments {
    pub fn run(self) -> Result {
        let lexicon = Loader::new(&self.options).lexicon(&self.lexicon)?;
        let image = image(&lexicon);
        let nodes: Vec<NodeId> = match self.nodes.is_empty() {
            true => image.nodes.iter().collect(),
            false => self
                .nodes
                .iter()
                .map(|name| find_node(image, name))
                .collect::<Result<_>>()?,
        };
        let mut by_shape: IndexMap<ShapeId, Vec<NodeId>> = IndexMap::new();
        for node in nodes {
            by_shape.entry(node.shape()).or_default().push(node);
        }
        let mut listing = Listing {
            image,
            classes: BTreeMap::new(),
            text: String::new(),
        };
        for symbol in (0..image.symbols.count() as u32).map(SymbolId) {
            listing
                .classes
                .entry(image.symbols.class(symbol))
                .or_default()
                .push(symbol);
        }
        for (shape, nodes) in by_shape {
            listing.shape(shape, &nodes)?;
        }
        print(listing.text).map(|()| Status::Done)
    }
}

impl Listing<'_> {
    fn line(&mut self, line: &str) -> Result<()> {
        self.text.extend([visible(line).trim_end(), "\n"]);
        print_if_full(&mut self.text)
    }

    fn atom(&self, text: &str) -> String {
        let mut atom = String::new();
        self.image.write_atom(&mut atom, text);
        atom
    }

    fn shape(&mut self, id: ShapeId, nodes: &[NodeId]) -> Result<()> {
        let shape = self.image.shapes.at(id);
        let about = match shape.kind() {
            Kind::Theory => {
                let sentences = counted(shape.table.sentences as usize, "sentence", "sentences");
                let templates = if shape.is_shared() { ", templates" } else { "" };
                format!(
                    "{sentences}, {}{templates}",
                    counted(shape.slots as usize, "slot", "slots")
                )
            }
            Kind::Missing => "not defined".to_owned(),
            Kind::Library(library) => format!("library node {}", library.name()),
        };
        self.line(&format!("shape {}: {about}", id.0))?;
        for &node in nodes {
            self.node(node, shape)?;
        }
        if shape.kind() == Kind::Theory {
            self.table(shape)?;
        }
        for rank in 0..shape.table.sentences {
            self.sentence(shape, rank)?;
        }
        self.line("")
    }

    fn node(&mut self, node: NodeId, shape: Shape) -> Result<()> {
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

    fn table(&mut self, shape: Shape) -> Result<()> {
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

    fn sentence(&mut self, shape: Shape, rank: u32) -> Result<()> {
        let image = self.image;
        self.line(&format!(
            "  sentence {rank}: {}",
            left_side_text(image, shape, rank)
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
                Op::Return | Op::Open | Op::CallHere | Op::PushContext => None,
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
