//! How a query gets its value, as an indented tree.

mod dead_end;
mod page;
mod record;
mod tree;

use datr_compiler::internal::Written;
use datr_vm::EvalErrorKind;
use datr_vm::internal::format::Image;
use datr_vm::internal::format::nodes::NodeId;
use datr_vm::internal::format::patterns::Item;
use datr_vm::internal::format::shapes::{Kind, Shape};
use datr_vm::internal::{Engine, image};

use self::page::{FAINT, Line, PLAIN, Page, SENTENCE, STRONG, TROUBLE, VALUE};
use self::record::{Counter, Entry, Fold, Recorder};
use self::tree::{MAX_INDENT, Trunks};
use crate::load::Loaded;
use crate::output::print_styled;
use crate::status::{Result, Status};
use crate::terminal::counted;

/// How many steps are shown before the middle of a derivation is folded away.
pub const DEFAULT_STEPS: u64 = 60;

/// Prints the derivation of a query, showing at most `shown_steps` steps: two or more.
pub fn explain(loaded: &Loaded, engine: &mut Engine, query: &str, shown_steps: u64) -> Result {
    // A first run counts the steps, so that the second need keep only those that are shown.
    let mut total = Counter::default();
    engine.read(query)?;
    engine.trace(&mut total);
    let mut recorder = Recorder::new(total.0, shown_steps);
    engine.read(query)?;
    let answer = engine.trace(&mut recorder);
    let (status, verdict) = match answer.outcome {
        Ok(Some(_)) => (Status::Done, ""),
        Ok(None) => (Status::No, " is undefined"),
        Err(_) => (Status::Error, " failed"),
    };
    if matches!(&answer.outcome, Err(error) if error.kind() == EvalErrorKind::Cycle) {
        recorder.keep_one_round();
    }
    let mut page = Page::default();
    write_steps(&mut page, loaded, &recorder, verdict);
    if recorder.entries.is_empty() {
        let line = page.line().add(STRONG, &answer.query_text());
        line.add(TROUBLE, verdict);
    }
    match &answer.outcome {
        Ok(Some(_)) => {}
        Ok(None) => dead_end::describe(&mut page, loaded, answer.node, recorder.entries.last()),
        Err(error) => {
            page.line();
            let reason = format!("Evaluation stopped: {error}");
            page.line().add(PLAIN, &reason);
        }
    }
    print_styled(&page.finish()).map(|()| status)
}

/// `verdict` follows the first query if it has no value.
fn write_steps(page: &mut Page, loaded: &Loaded, recorder: &Recorder, verdict: &str) {
    let fold_before = |position| {
        let fold = recorder.fold.as_ref();
        fold.filter(|fold| fold.position == position)
    };
    // The lines beside a step depend on the steps after it.
    let (mut below, mut later) = (Vec::new(), Trunks::NONE);
    for (position, entry) in recorder.entries.iter().enumerate().rev() {
        below.push(later);
        later = Trunks::to(entry.place).then(later);
        later = fold_before(position).map_or(later, |fold| fold.trunks.then(later));
    }
    let steps = recorder.entries.iter().zip(below.into_iter().rev());
    let mut above = Trunks::NONE;
    for (position, (entry, below)) in steps.enumerate() {
        if let Some(fold) = fold_before(position) {
            write_fold(page.line(), fold, above);
        }
        let line = page.line().add(FAINT, &below.before_query(entry.place));
        write_query(line, image(loaded.lexicon()), entry);
        if position == 0 {
            line.add(TROUBLE, verdict);
        }
        match entry.rank {
            _ if entry.repeats => _ = line.note("and so on, as above"),
            Some(rank) => {
                let line = page.line().add(FAINT, &below.before_sentence(entry.place));
                write_sentence(line, loaded, entry.node, rank);
                note_match(line, image(loaded.lexicon()), entry, rank);
            }
            None if matches!(image(loaded.lexicon()).kind(entry.node), Kind::Library(_)) => {
                line.note("library node");
            }
            None => _ = line.note("no sentence applies"),
        }
        above = below;
    }
}

fn write_fold(line: &mut Line, fold: &Fold, trunks: Trunks) {
    let steps = counted(fold.steps, "step", "steps");
    line.add(FAINT, &trunks.before_fold(fold.first_place));
    line.add(PLAIN, &format!("⋮  {steps} folded; `--steps` shows more"));
}

fn write_query(line: &mut Line, image: &Image, entry: &Entry) {
    line.add(STRONG, &query_text(image, entry));
    if let Some(value) = &entry.value {
        match value.text(image, 0..usize::MAX).as_str() {
            "" => line.add(PLAIN, " = ").add(FAINT, "(empty)"),
            atoms => line.add(PLAIN, " = ").add(VALUE, atoms),
        };
    }
    if entry.pushes_context {
        line.note("new global context");
    }
    if entry.in_path {
        line.note("goes into a path");
    }
    if entry.place.depth > MAX_INDENT {
        line.note(&format!("depth {}", entry.place.depth));
    }
}

/// A left side without variables already shows the prefix that it matched.
fn note_match(line: &mut Line, image: &Image, entry: &Entry, rank: u32) {
    let mut left = image.left_side(image.shapes.at(entry.node.shape()), rank);
    let [prefix, extension] =
        [0..left.len(), left.len()..usize::MAX].map(|part| entry.path.text(image, part));
    if left.any(|item| !matches!(item, Item::Atom(_))) {
        line.note(&format!("matched <{prefix}>"));
    }
    if !extension.is_empty() {
        line.note(&format!("extension <{}>", extension.trim_start()));
    }
}

fn query_text(image: &Image, entry: &Entry) -> String {
    let path = entry.path.text(image, 0..usize::MAX);
    let mut node = String::new();
    image.write_node(&mut node, image.nodes.name(entry.node));
    format!("{node}:<{path}>")
}

/// A sentence and its place. A compiled lexicon has only its left side.
fn write_sentence(line: &mut Line, loaded: &Loaded, node: NodeId, rank: u32) {
    let image = image(loaded.lexicon());
    let source = loaded.source();
    match source.and_then(|source| source.sentence(image.nodes.name(node), rank)) {
        Some(Written {
            file,
            line: number,
            text,
            ..
        }) => line.add(SENTENCE, &text).note(&format!("{file}:{number}")),
        None => {
            let left = left_side_text(image, image.shapes.at(node.shape()), rank);
            line.add(SENTENCE, &format!("{left} == …"))
        }
    };
}

/// A sentence's left side as DATR.
pub fn left_side_text(image: &Image, shape: Shape, rank: u32) -> String {
    let mut words: Vec<String> = Vec::new();
    for item in image.left_side(shape, rank) {
        let mut word = String::new();
        match item {
            Item::Atom(atom) => image.write_atom(&mut word, image.symbols.text(atom)),
            Item::Variable(variable) => {
                word.push_str(image.symbols.text(image.variables.at(variable).name))
            }
            Item::Repeat(position) => word.push_str(&words[position as usize]),
        }
        words.push(word);
    }
    format!("<{}>", words.join(" "))
}
