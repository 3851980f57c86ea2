//! Warning of nodes that a theory names but does not define.

use datr_machine::Library;
use datr_machine::notation::is_node_name;

use super::model::{DescriptorForm, Node, NodeIndex, Sentence, Term, Theory};
use crate::diagnostic::{Report, Reports};
use crate::source::{Sources, Span};
use crate::suggest::nearest;

/// Finding a near name reads every name, so a large theory gets fewer suggestions.
const NAMES_COMPARED: usize = 1_000_000;

/// A class that its words cannot reach, because its own name is the one that is misspelt.
#[derive(Clone, Copy)]
pub struct MisspeltHeading {
    pub written: NodeIndex,
    /// The node that the words name, and that is not defined.
    pub meant: NodeIndex,
}

/// How often a node's name is written, beside its headings.
#[derive(Clone, Copy, Default)]
struct NameCount {
    /// On right sides and in goals.
    asked: u32,
    hidden: u32,
}

impl NameCount {
    fn total(self) -> u32 {
        self.asked + self.hidden
    }
}

/// The theory must define a node.
pub fn check(
    theory: &Theory,
    hidden: &[(String, Span)],
    sources: &Sources,
    reports: &mut Reports,
) -> Vec<MisspeltHeading> {
    let mut searches = 0..NAMES_COMPARED.div_ceil(theory.defined.len());
    let (mut counts, mut headings) = (None, Vec::new());
    for (node, index) in theory.nodes.iter().zip(theory.all_nodes()) {
        let name = theory.names.text(node.name);
        if node.is_defined || node.library.is_some() || name == Library::UNDEF.name() {
            continue;
        }
        reports.warn_with(|| {
            let near = searches.next().and_then(|_| nearest_class(theory, index));
            let counts = counts.get_or_insert_with(|| count_names(theory, hidden));
            let count = |node| counts[theory.node(node).name.index()];
            // The heading is one more use of its own spelling.
            match near.filter(|&near| count(near).total() + 1 < count(index).total()) {
                Some(written) => {
                    let (meant, counts) = (index, [count(written), count(index)]);
                    let heading = MisspeltHeading { written, meant };
                    headings.push(heading);
                    misspelt_heading(theory, heading, counts)
                }
                None => undefined_node(theory, node, near.map(|it| theory.node_name(it)), sources),
            }
        });
    }
    let mut near =
        |name: &str| (searches.next()).and_then(|_| nearest(name, theory.defined_names()));
    for (name, span) in hidden
        .iter()
        .filter(|(name, _)| theory.find_node(name).is_none())
    {
        reports.warn_with(|| {
            Report::warning(format!("there is no node `{name}` to hide"))
                .at(*span, "")
                .respell(*span, name, near(name))
        });
    }
    headings
}

/// The defined node whose name is most like that of one which is not, and that could serve for it.
fn nearest_class(theory: &Theory, missing: NodeIndex) -> Option<NodeIndex> {
    let name = theory.node_name(missing);
    let inherits = |node| {
        let default = theory.sentences_of(node).first();
        default.is_some_and(|it| {
            theory.terms(it.right) == [Term::Node(missing, DescriptorForm::PLAIN)]
        })
    };
    let heir = theory.defined.iter().copied().find(|&node| inherits(node));
    let stated = |node| {
        let is_text = |it: &&Sentence| theory.terms(it.right).iter().all(|it| it.atom().is_some());
        let sentences = theory.sentences_of(node).iter().skip(1);
        sentences.map(move |it| is_text(&it).then(|| theory.terms(it.left)))
    };
    // `Herb` is no slip for `Verb` if it states just what the words of `Verb` do.
    let is_word = |node| {
        heir.is_some_and(|heir| {
            stated(heir).any(|it| it.is_some()) && stated(node).eq(stated(heir))
        })
    };
    // Nor is `Type4` for `Type49`: numbers are there to keep names apart.
    let digits = |name| str::chars(name).filter(|it| it.is_numeric());
    let defined = theory.defined.iter().copied();
    let fitting = defined.filter(|&node| {
        digits(theory.node_name(node)).eq(digits(name)) && !inherits(node) && !is_word(node)
    });
    theory.find_node(nearest(name, fitting.map(|node| theory.node_name(node)))?)
}

fn count_names(theory: &Theory, hidden: &[(String, Span)]) -> Vec<NameCount> {
    let on_right_sides = theory.terms.iter().filter_map(|term| match *term {
        Term::Node(node, _) => Some(theory.node(node).name),
        _ => None,
    });
    let mut counts = vec![NameCount::default(); theory.names.count()];
    for name in on_right_sides.chain(theory.goals.iter().map(|goal| goal.node)) {
        counts[name.index()].asked += 1;
    }
    for name in hidden.iter().filter_map(|it| theory.names.find(&it.0)) {
        counts[name.index()].hidden += 1;
    }
    counts
}

fn misspelt_heading(
    theory: &Theory,
    heading: MisspeltHeading,
    [rare, common]: [NameCount; 2],
) -> Report {
    let [defined, missing] = [heading.written, heading.meant].map(|node| theory.node(node));
    let [written, meant] = [defined, missing].map(|node| theory.names.text(node.name));
    let rarity = match rare.total() {
        0 => format!("nothing else has the spelling `{written}`"),
        others => format!("`{written}` is written only {} times", others + 1),
    };
    let times = common.total();
    let report = Report::warning(format!("the node `{meant}` is not defined"))
        .at(defined.span, rarity)
        .at(missing.span, format!("`{meant}` is written {times} times"));
    match rare.asked {
        0 => report.respell(defined.span, written, Some(meant)),
        // An edit of the heading alone would cut off those that spell it as it stands.
        _ => report
            .help(format!(
                "if they are one node, write `{meant}` for each `{written}`"
            ))
            .help(format!(
                "if not, define `{meant}`, or `#load` the file that does"
            )),
    }
}

fn undefined_node(theory: &Theory, node: &Node, near: Option<&str>, sources: &Sources) -> Report {
    let name = theory.names.text(node.name);
    let report = Report::warning(format!("the node `{name}` is not defined"));
    let report = report.at(node.span, "a query that gets here is undefined");
    let (before, after) = sources.around(node.span);
    let has_path = after.trim_start().starts_with([':', '"']);
    let is_parent =
        (before.trim_end().strip_suffix("==")).is_some_and(|left| left.trim_end().ends_with("<>"));
    if Library::named(name).is_some() && theory.dialect.has_library_nodes() {
        report
            .help(format!("to use the library node, add `#uses {name}.`"))
            .fix(node.span.file().span(0..0), format!("#uses {name}.\n"))
    } else if let Some(near) = near {
        // In DATR, a name from a word list may read as an atom.
        let report = match is_node_name(near) || sources.is_in_table(node.span) {
            true => report.respell(node.span, name, Some(near)),
            false => report.suggest(Some(near)),
        };
        match look_alike(name, near) {
            Some(letter) => report.help(format!(
                "the `{letter}` in one of the two is U+{:04X}, from another alphabet",
                u32::from(letter)
            )),
            None => report,
        }
    } else if has_path || is_parent || sources.is_in_table(node.span) {
        report.help(format!(
            "define it, as in `{name}: <path> == value.`, or `#load` the file that does"
        ))
    } else if theory.dialect.has_quoted_atoms() {
        report.how_to_make_atom(name, node.span)
    } else {
        report.how_to_declare_atom(name, node.span)
    }
}

/// A Greek or Cyrillic letter that one name has where the other has a Latin one.
fn look_alike(one: &str, other: &str) -> Option<char> {
    let (one, other) = one
        .chars()
        .zip(other.chars())
        .find(|(one, other)| one != other)?;
    let (latin, foreign) = (one.min(other), one.max(other));
    (latin.is_ascii_alphabetic() && ('\u{370}'..'\u{530}').contains(&foreign)).then_some(foreign)
}
