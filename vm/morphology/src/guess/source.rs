//! From an entry's code back to DATR.

use super::entry::{Entry, sentence};
use super::stand_in::{Exception, Feature, Origin};
use super::trial::Trial;
use crate::names::Naming;
use datr_machine::atoms::{AtomId, Texts};
use datr_machine::format::Image;
use datr_machine::format::code::{Instruction, Op, PathSource};
use datr_machine::format::patterns::Item;
use datr_machine::format::shapes::Shape;
use datr_machine::notation::quoted;

const LINE_WIDTH: usize = 100;
const COPIED: &str = " % copied from the model";

struct Sentence {
    left: String,
    sign: &'static str,
    right: String,
    is_copied: bool,
}

/// What becomes of a sentence of the model that has nothing to do with the new word's forms.
#[derive(Clone, Copy, PartialEq)]
pub enum Copies {
    Marked,
    LeftOut,
}

/// The entry on trial as a block, on one line if it is short. `is_copied` finds the `copies`.
pub fn write(
    image: &Image,
    trial: &Trial,
    name: &str,
    (copies, is_copied): (Copies, impl Fn(usize) -> bool),
) -> String {
    let (texts, entry) = (trial.texts(image), &trial.entry);
    let shape = image.shapes.at(entry.node.shape);
    let mut sentences = Vec::from_iter((0..shape.table.sentences).map(|rank| {
        Sentence {
            left: image.as_declared(&image.left_side_text(shape, rank)),
            sign: image.sign(shape, rank),
            right: right_side(texts, entry, rank),
            is_copied: sentence(image, entry.node.shape, rank)
                .any(|(pc, _)| entry.pieces_at(pc).any(&is_copied)),
        }
    }));
    sentences.retain(|it| !it.is_copied || copies == Copies::Marked);
    add_exceptions(texts, &trial.exceptions, &mut sentences);
    let head = match declared_atoms(image, trial).join(" ") {
        atoms if atoms.is_empty() => format!("{name}:"),
        atoms => format!("#atom {atoms} .\n{name}:"),
    };
    let whole = |it: &Sentence| format!("{} {} {}", it.left, it.sign, it.right);
    let line = Vec::from_iter(sentences.iter().map(whole)).join("  ");
    let line = format!("{head} {line}");
    if line.chars().count() < LINE_WIDTH && !sentences.iter().any(|it| it.is_copied) {
        return line + ".\n";
    }
    let widths = sentences.iter().map(|it| it.left.chars().count());
    let width = widths.max().unwrap_or(0).min(LINE_WIDTH);
    let mut block = head + "\n";
    for (next, nth) in sentences.iter().zip(1..) {
        let stop = if nth == sentences.len() { "." } else { "" };
        let remark = if next.is_copied { COPIED } else { "" };
        let line = format!(
            "    {:width$} {} {}{stop}{remark}",
            next.left, next.sign, next.right
        );
        block.extend([line.trim_end(), "\n"]);
    }
    block
}

/// Each takes the place of the sentence with its left side, if there is one. Facts come last.
fn add_exceptions(texts: Texts, exceptions: &[Exception], sentences: &mut Vec<Sentence>) {
    let image = texts.image;
    let mut exceptions = Vec::from_iter(exceptions);
    exceptions.sort_by_key(|it| it.origin == Origin::Fact);
    let mut mixins = Vec::new();
    for exception in exceptions {
        let right = match (&exception.value, exception.origin) {
            (_, Origin::Mixin(node)) => {
                mixins.extend((!mixins.contains(&node)).then_some(node));
                continue;
            }
            (None, _) => image.notation.no_value().to_owned(),
            (Some(value), Origin::Fact) => image.notation.fact(texts.of(value[0])),
            (Some(value), _) => Vec::from_iter(value.iter().map(|&id| atom(texts, id))).join(" "),
        };
        let mut left = String::new();
        for feature in &exception.left {
            left.extend((!left.is_empty()).then_some(' '));
            match *feature {
                Feature::Atom(id) => image.write_atom(&mut left, texts.of(id)),
                Feature::Variable(id) => left += image.symbols.text(image.variables.at(id).name),
            }
        }
        let new = Sentence {
            left: image.as_declared(&format!("<{left}>")),
            sign: "==",
            right,
            is_copied: false,
        };
        match sentences.iter_mut().find(|it| it.left == new.left) {
            Some(old) => *old = new,
            None => sentences.push(new),
        }
    }
    for mixin in mixins {
        let default = &mut sentences[0].right;
        default.push(' ');
        image.notation.write_node(default, image.nodes.name(mixin));
    }
}

/// The atoms for which an `#atom` must stand before the block.
pub fn declared_atoms<'a>(image: &'a Image, trial: &'a Trial) -> Vec<&'a str> {
    let (texts, entry) = (trial.texts(image), &trial.entry);
    let own = (0..entry.pieces.len()).flat_map(|piece| entry.atoms(piece));
    let added = trial
        .exceptions
        .iter()
        .flat_map(|it| it.value.iter().flatten());
    let atoms = own.chain(added).map(|&atom| texts.of(atom));
    Vec::from_iter(atoms.filter(|atom| image.notation.needs_declaring(atom)))
}

fn right_side(texts: Texts, entry: &Entry, rank: u32) -> String {
    let (image, shape) = (texts.image, texts.image.shapes.at(entry.node.shape));
    // Only `keller` has this notation, and there a path within a path gets no extension anyway.
    let extends_nested = !image.notation.drops_parentheses || image.notation.apostrophe_quotes;
    let (mut words, mut marks) = (Vec::new(), Vec::new());
    for (pc, next) in sentence(image, entry.node.shape, rank) {
        match next.op {
            Op::Return => {}
            Op::Refuse => words.push("!".to_owned()),
            Op::Atom | Op::Slot => {
                let atoms = entry.pieces_at(pc).flat_map(|piece| entry.atoms(piece));
                words.extend(atoms.map(|&id| atom(texts, id)));
            }
            Op::Variable => words.extend(variable(image, shape, rank, next.operand)),
            Op::Open => marks.push(words.len()),
            Op::CallHere | Op::CallNode | Op::PushContext | Op::PushContextNode => {
                let start = next.path.pops().then(|| marks.pop()).flatten();
                let inside = words.split_off(start.unwrap_or(words.len())).join(" ");
                let path = match next.path {
                    PathSource::Same | PathSource::Global | PathSource::Matched => None,
                    PathSource::Popped if marks.is_empty() || extends_nested => {
                        Some(format!("<{inside} .>"))
                    }
                    _ => Some(format!("<{inside}>")),
                };
                words.push(descriptor(image, next, path));
            }
        }
    }
    words.join(" ")
}

/// The name of the variable at a position of a left side.
fn variable(image: &Image, shape: Shape, rank: u32, position: u32) -> Option<String> {
    if let Some(katr) = &image.katr {
        let names = katr.left_side(shape, rank).names(image);
        return names.into_iter().nth(position as usize);
    }
    let item = |position: u32| image.left_side(shape, rank).nth(position as usize);
    let first = match item(position)? {
        Item::Repeat(earlier) => item(earlier)?,
        item => item,
    };
    match first {
        Item::Variable(id) => Some(image.symbols.text(image.variables.at(id).name).to_owned()),
        _ => None,
    }
}

fn descriptor(image: &Image, call: Instruction, path: Option<String>) -> String {
    let mut text = String::new();
    if call.op.names_node() {
        let name = image.nodes.name(image.nodes.at(call.operand));
        image.notation.write_node(&mut text, name);
        text.extend(path.is_some().then_some(':'));
    }
    text.extend(path.map(|path| image.as_declared(&path)));
    match call.op.pushes_context() {
        true => format!("\"{text}\""),
        false => text,
    }
}

fn atom(texts: Texts, atom: AtomId) -> String {
    let (image, text) = (texts.image, texts.of(atom));
    let is_separator = image.conventions.variant_separator.map(AtomId::symbol) == Some(atom);
    match image.notation.safe_atom(text) {
        _ if is_separator && !image.needs_quotes(text) => text.to_owned(),
        bare if bare == text && image.needs_quotes(text) => quoted(text),
        written => written,
    }
}
