//! From an entry's code back to DATR.

use super::entry::{Entry, sentence};
use crate::atoms::{AtomId, Texts};
use crate::format::code::{Instruction, Op, PathSource};
use crate::format::patterns::Item;
use crate::notation::{is_katr_node_name, quoted, safe_atom};

const LINE_WIDTH: usize = 100;
const COPIED: &str = " % copied from the model";

struct Sentence {
    left: String,
    sign: &'static str,
    right: String,
    is_copied: bool,
}

/// The entry as a block, on one line if it is short. It remarks on the pieces that `is_copied`.
pub fn write(texts: Texts, entry: &Entry, name: &str, is_copied: impl Fn(usize) -> bool) -> String {
    let (image, shape) = (texts.image, texts.image.shapes.at(entry.node.shape));
    let sentences = Vec::from_iter((0..shape.table.sentences).map(|rank| {
        Sentence {
            left: image.left_side_text(shape, rank),
            sign: image.sign(shape, rank),
            right: right_side(texts, entry, rank),
            is_copied: sentence(image, entry.node.shape, rank)
                .any(|(pc, _)| entry.pieces_at(pc).any(&is_copied)),
        }
    }));
    let declared = declaration(texts, entry);
    let mut line = format!("{declared}{name}:");
    for (
        Sentence {
            left, sign, right, ..
        },
        nth,
    ) in sentences.iter().zip(0..)
    {
        line.extend([
            if nth == 0 { " " } else { "  " },
            left,
            " ",
            sign,
            " ",
            right,
        ]);
    }
    if line.chars().count() < LINE_WIDTH && !sentences.iter().any(|it| it.is_copied) {
        return line + ".\n";
    }
    let widths = sentences.iter().map(|it| it.left.chars().count());
    let width = widths.max().unwrap_or(0).min(LINE_WIDTH);
    let mut block = format!("{declared}{name}:\n");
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

/// KATR has no quotes, so an atom with a capital needs an `#atom` before the block.
fn declaration(texts: Texts, entry: &Entry) -> String {
    let atoms = (0..entry.pieces.len()).flat_map(|piece| entry.atoms(piece));
    let atoms = atoms.map(|&atom| texts.of(atom));
    let capitalised = atoms.filter(|atom| texts.image.notation.is_katr && is_katr_node_name(atom));
    match Vec::from_iter(capitalised).join(" ") {
        listed if listed.is_empty() => listed,
        listed => format!("#atom {listed} .\n"),
    }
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
            Op::Variable if image.katr.is_some() => {
                let names = image
                    .katr
                    .iter()
                    .flat_map(|katr| katr.left_side(shape, rank).names(image));
                words.extend(names.skip(next.operand as usize).take(1));
            }
            Op::Variable => {
                let item = |position: u32| image.left_side(shape, rank).nth(position as usize);
                let first = match item(next.operand) {
                    Some(Item::Repeat(earlier)) => item(earlier),
                    item => item,
                };
                if let Some(Item::Variable(id)) = first {
                    words.push(image.symbols.text(image.variables.at(id).name).to_owned());
                }
            }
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
                words.push(descriptor(texts, next, path));
            }
        }
    }
    words.join(" ")
}

fn descriptor(Texts { image, .. }: Texts, call: Instruction, path: Option<String>) -> String {
    let mut text = String::new();
    if call.op.names_node() {
        let name = image.nodes.name(image.nodes.at(call.operand));
        match image.notation.is_katr {
            true => text.push_str(name),
            false => image.notation.write_node(&mut text, name),
        }
        text.extend(path.is_some().then_some(':'));
    }
    text.extend(path);
    match call.op.pushes_context() {
        true => format!("\"{text}\""),
        false => text,
    }
}

fn atom(texts: Texts, atom: AtomId) -> String {
    let (image, text) = (texts.image, texts.of(atom));
    let is_separator = image.conventions.variant_separator.map(AtomId::symbol) == Some(atom);
    match safe_atom(text) {
        _ if image.notation.is_katr => text.to_owned(),
        _ if is_separator && !image.needs_quotes(text) => text.to_owned(),
        bare if bare == text && image.needs_quotes(text) => quoted(text),
        written => written,
    }
}
