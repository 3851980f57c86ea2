//! How a query gets its value, as an indented tree.

mod dead_end;
mod record;

use std::fmt::Write;

use datr_compiler::internal::Written;
use datr_vm::internal::format::Image;
use datr_vm::internal::format::nodes::NodeId;
use datr_vm::internal::format::patterns::Item;
use datr_vm::internal::format::shapes::{Kind, Shape};
use datr_vm::internal::{Engine, image};

use self::record::{Entry, Recorder, Shortened};
use crate::load::Loaded;
use crate::output::answers::AnswerWriter;
use crate::status::{Result, Status};
use crate::terminal::{counted, visible};

/// How many steps are shown before the middle of a derivation is folded away.
pub const DEFAULT_STEPS: u64 = 60;
/// Deeper steps are indented no further, and carry their depth instead.
const MAX_INDENT: usize = 24;

/// The answer to a query, and its derivation in at most `max_steps` steps.
pub fn explain(
    loaded: &Loaded,
    engine: &mut Engine,
    query: &str,
    max_steps: u64,
) -> Result<(String, Status)> {
    let image = image(loaded.lexicon());
    // A first run counts the steps, so that the second need keep only those that are shown.
    engine.read(query)?;
    _ = engine.evaluate();
    let mut recorder = Recorder::new(engine.steps(), max_steps);
    engine.read(query)?;
    let answer = engine.trace(&mut recorder);
    let mut text = String::new();
    AnswerWriter::datr(image).write(&mut text, &answer);
    let mut text = visible(text.trim_end()) + "\n\n";
    let mut next_number = 0;
    for entry in &recorder.entries {
        if entry.number > next_number {
            let folded = counted((entry.number - next_number) as usize, "step", "steps");
            _ = writeln!(
                text,
                "{}… {folded} folded; `--steps` shows more …",
                indent(entry.depth)
            );
        }
        write_entry(&mut text, loaded, entry);
        next_number = entry.number + 1;
    }
    let status = match answer.outcome {
        Ok(Some(_)) => Status::Done,
        Ok(None) => {
            dead_end::describe(&mut text, loaded, answer.node, recorder.entries.last());
            Status::No
        }
        Err(error) => {
            _ = writeln!(
                text,
                "\nEvaluation stopped: {}",
                visible(&error.to_string())
            );
            Status::Error
        }
    };
    Ok((text, status))
}

fn indent(depth: usize) -> String {
    "│ ".repeat(depth.min(MAX_INDENT))
}

fn write_entry(text: &mut String, loaded: &Loaded, entry: &Entry) {
    let image = image(loaded.lexicon());
    let query = query_text(image, entry.node, &entry.path);
    let mut heading = query.clone();
    if let Some(value) = &entry.value {
        let atoms = value.text(image, 0..usize::MAX);
        _ = write!(
            heading,
            " = {}",
            if atoms.is_empty() { "(empty)" } else { &atoms }
        );
    }
    if entry.in_path {
        heading.push_str("   (part of a path)");
    }
    if entry.depth > MAX_INDENT {
        _ = write!(heading, "   (depth {})", entry.depth);
    }
    let mut details = Vec::from_iter(
        entry
            .pushes_context
            .then(|| format!("the global context becomes {query}")),
    );
    let shape = image.shapes.at(entry.node.shape());
    match (entry.rank, shape.kind()) {
        (Some(rank), _) => {
            details.push(format!("by {}", sentence_text(loaded, entry.node, rank)));
            let matched = image.left_side(shape, rank).len();
            let [prefix, extension] =
                [0..matched, matched..usize::MAX].map(|part| entry.path.text(image, part));
            details.push(match extension.is_empty() {
                true => format!("matched <{prefix}>, no extension"),
                false => format!("matched <{prefix}>, extension <{extension}>"),
            });
        }
        (None, Kind::Library(_)) => details.push("by the library".to_owned()),
        (None, _) => details.push("nothing applies".to_owned()),
    }
    _ = writeln!(text, "{}{}", indent(entry.depth), visible(&heading));
    for detail in details {
        _ = writeln!(text, "{}│   {}", indent(entry.depth), visible(&detail));
    }
}

fn query_text(image: &Image, node: NodeId, path: &Shortened) -> String {
    format!(
        "{}:<{}>",
        image.nodes.name(node),
        path.text(image, 0..usize::MAX)
    )
}

/// A sentence and its place. A compiled lexicon has only its left side.
fn sentence_text(loaded: &Loaded, node: NodeId, rank: u32) -> String {
    let image = image(loaded.lexicon());
    match loaded
        .source()
        .and_then(|source| source.sentence(image.nodes.name(node), rank))
    {
        Some(Written {
            file, line, text, ..
        }) => format!("{text}   ({file}:{line})"),
        None => format!(
            "{} == …",
            left_side_text(image, image.shapes.at(node.shape()), rank)
        ),
    }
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
