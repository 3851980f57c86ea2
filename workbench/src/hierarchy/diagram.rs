//! What a front end draws when it is asked for the hierarchy.

use std::cmp::Reverse;

use datr_vm::Lexicon;

use super::graph::{Hierarchy, LinkKind};
use crate::Error;

/// A hierarchy as DOT, with just the links that were asked for, and as a picture, which also has
/// the [`Main`](LinkKind::Main) links so that a parent does not float apart from its heirs.
///
/// ```
/// # use datr_workbench::{Loader, hierarchy::Diagram};
/// let theory = Loader::default().compile_str("Noun: <pl> == t.  Type1: <mor> == Noun:<>.")?;
/// let diagram = Diagram::new(theory.lexicon(), None, &[], true)?;
/// assert_eq!(diagram.hidden_link(), Some(("Type1", "Noun")));
/// assert!(diagram.svg()?.contains("Type1 → Noun"));
/// assert!(!diagram.dot().contains("->"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Diagram {
    asked: Hierarchy,
    pictured: Hierarchy,
    hidden_link: Option<(String, String)>,
}

impl Diagram {
    /// Every node, or only `node` and what it inherits from, with the default links and those of
    /// the `other_kinds`. With `fold`, the leaves of a large hierarchy are replaced with counts.
    pub fn new(
        lexicon: &Lexicon,
        node: Option<&str>,
        other_kinds: &[LinkKind],
        fold: bool,
    ) -> Result<Self, Error> {
        let hierarchy = |kinds: &[LinkKind]| match node {
            Some(node) => Hierarchy::above(lexicon, node, kinds),
            None => Ok(Hierarchy::new(lexicon, kinds)),
        };
        let folded = |hierarchy: Hierarchy| match fold {
            true => hierarchy.fold_leaves_if_large(),
            false => hierarchy,
        };
        let asked = folded(hierarchy(other_kinds)?);
        let pictured = hierarchy(&[other_kinds, &[LinkKind::Main]].concat())?;
        let hidden_link = most_telling_main_link(&pictured);
        Ok(Self {
            asked,
            pictured: folded(pictured),
            hidden_link,
        })
    }

    /// A directed graph in Graphviz's language.
    pub fn dot(&self) -> String {
        self.asked.dot()
    }

    /// An SVG document, unless there is too much to draw even without the main links.
    pub fn svg(&self) -> Result<String, Error> {
        Ok(self.picture()?.0)
    }

    /// The same, with the hierarchy that it shows.
    pub fn picture(&self) -> Result<(String, &Hierarchy), Error> {
        let drawn = |hierarchy| Ok((Hierarchy::svg(hierarchy)?, hierarchy));
        drawn(&self.pictured).or_else(|_: Error| drawn(&self.asked))
    }

    /// The heir and the parent of a link that only the picture has, if there is any.
    pub fn hidden_link(&self) -> Option<(&str, &str)> {
        let (heir, parent) = self.hidden_link.as_ref()?;
        Some((heir, parent))
    }
}

/// The first link to the parent that has the most of them.
fn most_telling_main_link(hierarchy: &Hierarchy) -> Option<(String, String)> {
    let links = (hierarchy.links.iter()).filter(|link| link.kind == LinkKind::Main);
    let mut counts = vec![0_usize; hierarchy.nodes.len()];
    for link in links.clone() {
        counts[link.to] += 1;
    }
    let link = links.min_by_key(|link| Reverse(counts[link.to]))?;
    let name = |node: usize| hierarchy.nodes[node].name.clone();
    Some((name(link.from), name(link.to)))
}
