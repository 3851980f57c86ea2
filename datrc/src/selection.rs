//! Choosing nodes and paths on the command line.

use datr_compiler::internal::nearest;
use datr_vm::Lexicon;
use datr_vm::internal::format::Image;
use datr_vm::internal::format::nodes::NodeId;
use datr_vm::internal::format::shapes::Kind;
use datr_vm::internal::notation::{normalize, shortened};
use datr_vm::internal::{Library, Shown, image, shown};

use crate::status::{Failure, Result};

const SHOW_HELP: &str = "add a directive such as `#show <mor past>.` to the theory";

/// What to say about a name that is no node of the lexicon: the fact, and a suggestion.
pub fn unknown_node(image: &Image, name: &str) -> (String, Option<String>) {
    let names = image.defined_nodes().map(|node| image.nodes.name(node));
    let help = match Library::named(name) {
        Some(_) => Some(format!(
            "to use the library node, add `#uses {name}.` to the theory"
        )),
        None => nearest(name, names).map(|near| format!("did you mean `{near}`?")),
    };
    (format!("there is no node `{}`", shortened(name)), help)
}

/// Whether the theory defines the node or takes it from the library.
pub fn exists(image: &Image, node: Option<NodeId>) -> bool {
    node.is_some_and(|node| image.kind(node) != Kind::Missing)
}

pub fn find_node(image: &Image, name: &str) -> Result<NodeId> {
    let node = image.nodes.find(normalize(name, &mut String::new()));
    node.filter(|_| exists(image, node)).ok_or_else(|| {
        let (message, help) = unknown_node(image, name);
        let alone = || "give the name of a node alone, without a path".to_owned();
        Failure::with_help(message, name.contains('<').then(alone).or(help))
    })
}

/// Refuses a path without its brackets, which would be reported as a faulty query.
pub fn require_brackets(path: &str) -> Result<()> {
    if path.contains('<') {
        return Ok(());
    }
    let path = shortened(path.trim());
    Err(Failure::with_help(
        format!("the path `{path}` has no angle brackets"),
        format!("write '<{path}>', with the quotes for the shell"),
    ))
}

/// The shown queries, with any nodes and paths that were named in place of the theory's.
pub fn select(lexicon: &Lexicon, nodes: &[String], paths: &[String]) -> Result<Shown> {
    let image = image(lexicon);
    let mut selected = if paths.is_empty() {
        shown(lexicon)?.clone()
    } else {
        paths.iter().try_for_each(|path| require_brackets(path))?;
        let paths = Shown::read_paths(image, paths);
        Shown {
            nodes: Shown::visible_nodes(image).collect(),
            paths: paths.map_err(|error| Failure::new(format!("cannot use the path: {error}")))?,
            extra: Vec::new(),
        }
    };
    if !nodes.is_empty() {
        selected.nodes = nodes
            .iter()
            .map(|name| find_node(image, name))
            .collect::<Result<_>>()?;
        selected.extra.clear();
    }
    Ok(selected)
}

/// Why a selection has no queries, and what to do about it.
pub fn why_empty(shown: &Shown, takes_paths: bool) -> Option<(&'static str, String)> {
    match shown.count() {
        1.. => None,
        0 if !shown.paths.is_empty() => Some((
            "every node is hidden",
            "take some out of `#hide`".to_owned(),
        )),
        0 if takes_paths => Some((
            "the theory shows no paths",
            format!("{SHOW_HELP}, or give `--path '<mor past>'`"),
        )),
        0 => Some(("the theory shows no paths", SHOW_HELP.to_owned())),
    }
}

pub fn warn_if_empty(shown: &Shown, takes_paths: bool) {
    if let Some((why, help)) = why_empty(shown, takes_paths) {
        crate::terminal::warning(why, Some(&help));
    }
}
