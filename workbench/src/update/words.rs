//! The words of the table, by lemma and part of speech, and the nodes that have each lemma.

use std::collections::{BTreeMap, BTreeSet};

use datr_machine::format::nodes::NodeId;
use datr_machine::{Loaded, Shown};
use datr_morphology::{Lemmas, NodesByLemma};
use datr_vm::Lexicon;
use indexmap::{IndexMap, IndexSet};

use super::cells::{CellId, Cells};
use super::parts::{PartId, Parts};
use super::rows::Rows;
use crate::import::Gaps;
use crate::{Error, Theory};

/// The variants in each cell. A gap has none.
pub type Texts = BTreeMap<CellId, Vec<String>>;

/// What the table says of one lemma and id in one part of speech.
pub struct Word<'a> {
    pub lemma: &'a str,
    pub id: Option<&'a str>,
    pub place: &'a str,
    /// None if it has no forms that would tell.
    pub part: Option<PartId>,
    pub forms: Texts,
    pub facts: Texts,
    /// The cells that its rows have in other parts of speech, which may be its own too.
    pub elsewhere: Vec<CellId>,
}

impl Word<'_> {
    /// Whether a form in this cell would be a prediction.
    pub fn lacks(&self, cells: &Cells, cell: CellId) -> bool {
        !self.forms.contains_key(&cell) && !cells.is_fact(cell) && Some(cell) != cells.lemma
    }
}

/// The words of the theory.
pub struct Known<'a> {
    lexicon: &'a Lexicon,
    nodes: Vec<NodeId>,
    by_lemma: NodesByLemma,
}

impl<'a> Known<'a> {
    pub fn new(theory: &'a Theory, lemmas: &Lemmas) -> Result<Self, Error> {
        let (lexicon, image) = (theory.lexicon(), theory.lexicon().image());
        let (mut nodes, shown) = (
            IndexSet::<_>::from_iter(Shown::visible_nodes(image)),
            lexicon.shown()?,
        );
        let queried = (shown.extra.iter()).flat_map(|query| shown.query_parts(query));
        nodes.extend(queried.filter_map(|(node, _)| image.nodes.find(&node)));
        let names = nodes.iter().map(|&it| image.nodes.name(it));
        Ok(Self {
            lexicon,
            by_lemma: NodesByLemma::new(lemmas, lexicon, theory.limits(), names)?,
            nodes: Vec::from_iter(nodes),
        })
    }

    pub fn nodes(&self, lemma: &str) -> Vec<NodeId> {
        let bearers = self.by_lemma.get(lemma).iter();
        bearers.map(|it| self.nodes[it.place as usize]).collect()
    }

    pub fn name(&self, node: NodeId) -> &'a str {
        self.lexicon.image().nodes.name(node)
    }
}

fn add(texts: &mut Texts, cell: CellId, text: Option<&String>) {
    let own = texts.entry(cell).or_default();
    own.extend(text.filter(|it| !own.contains(it)).cloned());
}

/// The homonyms of each lemma and part of speech, in the order of the table.
pub type Groups<'a> = IndexMap<(&'a str, Option<PartId>), Vec<Word<'a>>>;

/// Also lists the new lemmas that have no forms, and cannot be given any.
pub fn words<'a>(
    known: &Known,
    cells: &Cells,
    parts: &Parts,
    rows: &'a Rows,
    gaps: Gaps,
) -> (Groups<'a>, Vec<&'a str>) {
    let (mut groups, mut formless) = (Groups::new(), Vec::new());
    let all = parts.split(
        Vec::from_iter(BTreeSet::from_iter(cells.of_features.iter().copied())),
        &[],
    );
    let only_part = match (&all[..], &parts.list[..]) {
        ([(part, _)], _) => Some(*part),
        (_, [_]) => Some(0),
        _ => None,
    };
    for ((lemma, id), own) in &rows.words {
        let mut forms = Texts::new();
        for (features, form) in &own.forms {
            add(&mut forms, cells.of_features[*features], form.as_ref());
        }
        let nodes = known.nodes(lemma);
        let preferred = Vec::from_iter(nodes.iter().filter_map(|&it| parts.of_node(it)));
        let all = Vec::from_iter(forms.keys().copied());
        let shares = parts.split(all.clone(), &preferred).into_iter();
        let mut shares = Vec::from_iter(shares.map(|(part, share)| (Some(part), share)));
        // A dash under the heading of another part of speech makes no word of that.
        let can_be_filled = gaps == Gaps::Unknown && only_part.is_some();
        shares.retain(|(part, share)| {
            share.iter().any(|it| !forms[it].is_empty())
                || part.is_some_and(|it| preferred.contains(&it))
                || can_be_filled
        });
        if shares.is_empty() {
            let is_placed = can_be_filled && (nodes.is_empty() || id.is_some());
            shares.push((only_part.filter(|_| is_placed), Vec::new()));
            formless.extend((nodes.is_empty() && !can_be_filled).then_some(&**lemma));
        }
        let is_alone = shares.len() == 1;
        for (part, share) in shares {
            let mut facts = Texts::new();
            for fact in &own.facts {
                let beside = fact.beside.map(|it| cells.of_features[it]);
                if is_alone || beside.is_none_or(|it| share.contains(&it)) {
                    add(&mut facts, cells.of_facts[fact.path], Some(&fact.value));
                }
            }
            groups.entry((lemma, part)).or_default().push(Word {
                lemma,
                id: id.as_deref(),
                place: &own.place,
                part,
                forms: share
                    .iter()
                    .filter_map(|it| forms.remove_entry(it))
                    .collect(),
                facts,
                elsewhere: Vec::from_iter(
                    all.iter()
                        .copied()
                        .filter(|it| !is_alone && !share.contains(it)),
                ),
            });
        }
    }
    (groups, formless)
}
