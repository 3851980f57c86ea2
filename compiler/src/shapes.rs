//! Finding the nodes that can share one dispatch table and one body of code.
//!
//! Nodes that differ only in their runs of constant atoms form a family. A run
//! that takes few values in the family, such as a gender, splits it into
//! shapes, because later rules are likely to branch on it. A run that takes
//! many, such as a stem, becomes a slot that each node fills for itself.

use std::hash::{BuildHasher, Hash, Hasher};

use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use crate::theory::{NodeIndex, Sentence, Term, Theory};

/// A family is split while its shapes keep this many nodes on average.
const NODES_PER_SHAPE: usize = 8;
const MAX_SHAPES_PER_FAMILY: usize = 256;
/// Slots are found by skipping those before, so they must be few and short.
const MAX_SLOTS: usize = 64;
const MAX_SLOT_BYTES: usize = 2048;

pub struct Shape {
    /// The first of its nodes, whose sentences stand for them all.
    pub model: NodeIndex,
    pub members: usize,
    /// Which of the model's [`runs`] are slots, in order.
    pub slots: Vec<usize>,
}

pub struct Shapes {
    pub list: Vec<Shape>,
    /// For each node of the theory, its place in the list. Only defined nodes have one.
    pub of_node: Vec<u32>,
}

/// A right side cut into single terms and whole runs of atoms.
pub fn parts<'a>(
    theory: &'a Theory,
    sentence: &Sentence,
) -> impl Iterator<Item = &'a [Term]> + use<'a> {
    (theory.terms(sentence.right))
        .chunk_by(|one, next| matches!((one, next), (Term::Atom(_), Term::Atom(_))))
}

fn is_run(part: &[Term]) -> bool {
    matches!(part, [Term::Atom(_), ..])
}

/// The runs of atoms on a node's right sides.
pub fn runs(theory: &Theory, node: NodeIndex) -> impl Iterator<Item = &[Term]> {
    let sentences = theory.sentences_of(node).iter();
    sentences
        .flat_map(|sentence| parts(theory, sentence))
        .filter(|part| is_run(part))
}

/// A right side with a hole for each run.
fn outline<'a>(
    theory: &'a Theory,
    sentence: &Sentence,
) -> impl Iterator<Item = Option<Term>> + use<'a> {
    parts(theory, sentence).map(|part| (!is_run(part)).then(|| part[0]))
}

fn families(theory: &Theory) -> Vec<Vec<NodeIndex>> {
    let mut families: Vec<Vec<NodeIndex>> = Vec::new();
    let mut table = HashTable::<(u64, usize)>::new();
    let hashers = DefaultHashBuilder::default();
    for &node in &theory.defined {
        let sentences = theory.sentences_of(node);
        let mut hasher = hashers.build_hasher();
        for sentence in sentences {
            theory.terms(sentence.left).hash(&mut hasher);
            outline(theory, sentence).for_each(|part| part.hash(&mut hasher));
        }
        let hash = hasher.finish();
        let alike = |(one, other): (&Sentence, &Sentence)| {
            theory.terms(one.left) == theory.terms(other.left)
                && outline(theory, one).eq(outline(theory, other))
        };
        let is_kin = |&(other_hash, family): &(u64, usize)| {
            let others = || theory.sentences_of(families[family][0]);
            other_hash == hash
                && others().len() == sentences.len()
                && sentences.iter().zip(others()).all(alike)
        };
        match table.find(hash, is_kin) {
            Some(&(_, family)) => families[family].push(node),
            None => {
                table.insert_unique(hash, (hash, families.len()), |entry| entry.0);
                families.push(vec![node]);
            }
        }
    }
    families
}

/// Numbers values in order of first appearance. Returns the numbers and how many differ.
fn number<T: Hash + Eq>(values: impl Iterator<Item = T>) -> (Vec<u32>, usize) {
    let mut numbers = HashMap::new();
    let numbered = values.map(|value| {
        let next = numbers.len() as u32;
        *numbers.entry(value).or_insert(next)
    });
    (numbered.collect(), numbers.len())
}

/// Returns which of the family's shapes each member has, and the slots.
fn split(theory: &Theory, family: &[NodeIndex]) -> (Vec<u32>, Vec<usize>) {
    let mut shape_of = vec![0; family.len()];
    if family.len() == 1 {
        return (shape_of, Vec::new());
    }
    let cells: Vec<_> = family.iter().flat_map(|&node| runs(theory, node)).collect();
    let width = cells.len() / family.len();
    let column = |index: usize| cells.iter().skip(index).step_by(width).copied();
    let mut columns: Vec<_> = (0..width)
        .map(|index| (number(column(index)), index))
        .collect();
    columns.retain(|((_, distinct), _)| *distinct > 1);
    columns.sort_by_key(|((_, distinct), _)| *distinct);
    let bytes = |term: &Term| match term {
        Term::Atom(name) => theory.names.text(*name).len() + 2,
        _ => 0,
    };
    let max_shapes = (family.len() / NODES_PER_SHAPE).min(MAX_SHAPES_PER_FAMILY);
    let mut slots = Vec::new();
    for (place, ((values, distinct), index)) in columns.iter().enumerate() {
        let fits = slots.len() + columns.len() - place <= MAX_SLOTS
            && column(*index).all(|run| run.iter().map(bytes).sum::<usize>() <= MAX_SLOT_BYTES);
        let refined =
            (!fits || *distinct <= max_shapes).then(|| number(shape_of.iter().zip(values)));
        match refined {
            Some((refined, shapes)) if !fits || shapes <= max_shapes => shape_of = refined,
            _ => slots.push(*index),
        }
    }
    slots.sort_unstable();
    (shape_of, slots)
}

pub fn find(theory: &Theory) -> Shapes {
    let mut shapes = Shapes {
        list: Vec::new(),
        of_node: vec![0; theory.nodes.len()],
    };
    for family in families(theory) {
        let (shape_of, slots) = split(theory, &family);
        let first = shapes.list.len();
        for (&model, shape) in family.iter().zip(shape_of) {
            let shape = first + shape as usize;
            if shape == shapes.list.len() {
                shapes.list.push(Shape {
                    model,
                    members: 0,
                    slots: slots.clone(),
                });
            }
            shapes.list[shape].members += 1;
            shapes.of_node[model.0 as usize] = shape as u32;
        }
    }
    shapes
}
