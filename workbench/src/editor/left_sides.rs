//! The paths to list for a word when its theory shows none.

use datr_compiler::internal::{Skimmed, TokenKind};
use indexmap::IndexSet;

use super::index::{Spot, TheoryIndex, statement_of};

/// Finding each reads every name.
const MAX_ANCESTORS: usize = 16;

/// The left sides without variables, at a node and at those that it inherits from by a name alone.
/// A node that another names is no word, and has none.
pub fn inherited(index: &TheoryIndex, word: &str) -> IndexSet<Vec<String>> {
    let starts_statement = |(file, mark): Spot| {
        statement_of(&index.skim.files[file], mark).is_some_and(|it| it.marks.start == mark)
    };
    let is_word = index.named(TokenKind::Node, word).all(starts_statement);
    let mut nodes = IndexSet::<String>::from_iter(is_word.then(|| word.to_owned()));
    let mut paths = IndexSet::new();
    for place in 0..MAX_ANCESTORS {
        let Some(node) = nodes.get_index(place).cloned() else {
            break;
        };
        for (file, head) in index.definitions(TokenKind::Node, &node) {
            gather(&index.skim.files[file], head, &mut nodes, &mut paths);
        }
    }
    paths
}

fn gather(
    file: &Skimmed,
    head: usize,
    nodes: &mut IndexSet<String>,
    paths: &mut IndexSet<Vec<String>>,
) {
    let Some(statement) = statement_of(file, head) else {
        return;
    };
    let (marks, name) = (&file.marked.marks, |mark| file.name(mark).into_owned());
    if file.is_table() {
        nodes.extend(statement.marks.clone().map(name));
    }
    for sentence in &file.marked.sentences[statement.sentences.clone()] {
        let of_kind =
            |kind| (sentence.marks.start..sentence.sign).filter(move |&it| marks[it].kind == kind);
        let path = Vec::from_iter(of_kind(TokenKind::Feature).map(name));
        if !path.is_empty() && of_kind(TokenKind::Variable).next().is_none() {
            paths.insert(path);
        }
        let last = sentence.marks.end - 1;
        if last == sentence.sign + 1 && marks[last].kind == TokenKind::Node {
            nodes.insert(name(last));
        }
    }
}
