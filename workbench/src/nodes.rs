//! Finding a node by the name that a user gave.

use datr_compiler::internal::nearest;
use datr_machine::format::nodes::NodeId;
use datr_machine::format::shapes::NodeKind;
use datr_machine::notation::{normalize, shortened};
use datr_machine::{Library, Loaded};
use datr_vm::Lexicon;

use crate::{Error, ErrorKind};

/// What to say about a name that is no node of the lexicon. Finding a suggestion reads every name.
pub fn unknown_node(lexicon: &Lexicon, name: &str) -> Error {
    let message = format!("there is no node `{}`", shortened(name));
    let error = Error::new(ErrorKind::UnknownNode, message);
    if name.contains('<') {
        error.with_help("give the name of a node alone, without a path")
    } else if Library::named(name).is_some() {
        error.with_help(format!(
            "to use the library node, add `#uses {name}.` to the theory"
        ))
    } else if let Some(near) = nearest(name, lexicon.nodes()) {
        error.with_help(format!("did you mean `{near}`?"))
    } else {
        error
    }
}

/// A node that the theory defines or takes from the library.
pub(crate) fn find_node(lexicon: &Lexicon, name: &str) -> Result<NodeId, Error> {
    let image = lexicon.image();
    let node = image.nodes.find(normalize(name, &mut String::new()));
    node.filter(|&node| image.kind(node) != NodeKind::Missing)
        .ok_or_else(|| unknown_node(lexicon, name))
}

pub(crate) fn find_nodes(lexicon: &Lexicon, names: &[String]) -> Result<Vec<NodeId>, Error> {
    names.iter().map(|name| find_node(lexicon, name)).collect()
}
