//! Lists the classes of a part of speech in the order in which they are written, with their names.

use std::cmp::Reverse;

use datr_morphology::names::{is_letter, letters_of, node_name};
use hashbrown::HashMap;

use super::align::Given;
use super::cell_names::{Fit, name_of_cells};
use super::cells::{CellId, Cells};
use super::hierarchy::{Node, ROOT};
use super::names::Names;
use super::paradigms::Word;
use super::pattern::{FormPiece, PARTS, Slot};
use super::sample::commonest;
use super::shared_gaps::{GapSet, SharedGaps};
use super::words::PartOfSpeech;

const MIN_MODEL_LETTERS: usize = 3;
const MAX_MODEL_BYTES: usize = 32;

/// All that was found for one part of speech.
pub struct Grammar<'a> {
    pub part_of_speech: &'a PartOfSpeech,
    /// The cells that use each named stem.
    pub stem_users: Vec<Vec<CellId>>,
    pub nodes: Vec<Node<'a>>,
}

pub struct Class<'g> {
    pub node: &'g Node<'g>,
    pub name: String,
    /// Its parent's place in the outline.
    pub parent: Option<usize>,
    /// How many classes it inherits from.
    pub depth: usize,
    /// The word that it is named after. The part of speech has none.
    pub model: Option<&'g Word<'g>>,
    /// The words that name it as their parent, and those together with the words of its subclasses.
    pub own_words: usize,
    pub all_words: usize,
    /// The parts that so many of its words share that it states them, and those in force in it.
    pub stated_parts: Given,
    pub default_parts: Given,
}

pub struct Entry<'g> {
    pub word: &'g Word<'g>,
    pub name: String,
    /// Its class's place in the outline.
    pub class: Option<usize>,
    pub node: &'g Node<'g>,
    /// Whether that node is its own, and no class.
    pub is_lone: bool,
}

pub struct Outline<'g> {
    pub grammar: &'g Grammar<'g>,
    /// Each is followed by its subclasses, the large ones first.
    pub classes: Vec<Class<'g>>,
    pub gaps: SharedGaps,
    /// The node that states each of its sets.
    pub gap_names: Vec<String>,
    /// In alphabetical order.
    pub entries: Vec<Entry<'g>>,
}

/// Words are named last, but of two that want one name, the one that is spelt so has it.
pub fn outlines<'g>(grammars: &'g [Grammar], cells: &Cells, names: &mut Names) -> Vec<Outline<'g>> {
    let mut outlines: Vec<_> = grammars
        .iter()
        .map(|it| Outline::new(it, cells, names))
        .collect();
    for is_last_chance in [false, true] {
        for outline in &mut outlines {
            let part_of_speech = outline.grammar.part_of_speech.name;
            for homonyms in
                (outline.entries).chunk_by_mut(|one, next| one.word.lemma == next.word.lemma)
            {
                let lemma = homonyms[0].word.lemma;
                let name = node_name(lemma, &part_of_speech[..1]);
                if homonyms[0].name.is_empty() && (is_last_chance || name == lemma) {
                    let homograph = || format!("{name}_{}", part_of_speech.to_lowercase());
                    let first = names
                        .take(&name)
                        .unwrap_or_else(|| names.fresh(&homograph()));
                    (homonyms[1..].iter_mut()).for_each(|entry| entry.name = names.fresh(&first));
                    homonyms[0].name = first;
                }
            }
        }
    }
    outlines
}

impl<'g> Outline<'g> {
    fn new(grammar: &'g Grammar, cells: &Cells, names: &mut Names) -> Self {
        let nodes = &grammar.nodes;
        // A node comes after its parent.
        let mut sizes: Vec<usize> = nodes.iter().map(|node| node.paradigm.words.len()).collect();
        for (number, node) in nodes.iter().enumerate().rev() {
            if let Some(parent) = node.parent {
                sizes[parent] += sizes[number];
            }
        }
        let gaps = SharedGaps::new(nodes);
        let name = |set: &GapSet| names.fresh(&gap_name(&set.cells, grammar, cells));
        let mut outline = Self {
            grammar,
            gap_names: gaps.sets.iter().map(name).collect(),
            gaps,
            classes: Vec::new(),
            entries: Vec::new(),
        };
        let tops = (0..nodes.len())
            .rev()
            .filter(|&it| nodes[it].parent.is_none() && sizes[it] > 0);
        let mut pending: Vec<(usize, Option<usize>)> = tops.map(|top| (top, None)).collect();
        while let Some((number, mut class)) = pending.pop() {
            let node = &nodes[number];
            let is_lone = number != ROOT && node.is_lone();
            if !is_lone {
                outline.add_class(number, class, sizes[number], names);
                class = Some(outline.classes.len() - 1);
                pending.extend(node.children.iter().rev().map(|&child| (child, class)));
            }
            outline
                .entries
                .extend(node.paradigm.words.iter().map(|word| Entry {
                    word,
                    name: String::new(),
                    class,
                    node,
                    is_lone,
                }));
        }
        outline.entries.sort_by_key(|entry| entry.word.number);
        outline
    }

    fn add_class(
        &mut self,
        number: usize,
        parent: Option<usize>,
        all_words: usize,
        names: &mut Names,
    ) {
        let (nodes, part_of_speech) = (&self.grammar.nodes, self.grammar.part_of_speech.name);
        let node = &nodes[number];
        let words = &node.paradigm.words;
        let above = parent.map(|parent| &self.classes[parent]);
        let mut default_parts = above.map_or(Given::new(), |above| above.default_parts.clone());
        let stated_parts = usual_parts(words, &default_parts);
        default_parts.retain(|old| stated_parts.iter().all(|new| new.0 != old.0));
        default_parts.extend_from_slice(&stated_parts);
        let model = (number != ROOT)
            .then(|| model(words, &stated_parts))
            .flatten();
        let name = match model {
            Some(word) => names.fresh(&format!("{part_of_speech}_{}", letters_of(word.lemma))),
            None => names.fresh(part_of_speech),
        };
        let lone_words = node
            .children
            .iter()
            .filter(|&&child| nodes[child].is_lone());
        self.classes.push(Class {
            depth: above.map_or(0, |above| above.depth + 1),
            node,
            name,
            parent,
            model,
            own_words: words.len() + lone_words.count(),
            all_words,
            stated_parts,
            default_parts,
        });
    }
}

/// `Noun_no_pl`, or `Noun_no_gen_pl_etc` if no features pick out just these cells.
fn gap_name(gaps: &[CellId], grammar: &Grammar, cells: &Cells) -> String {
    let PartOfSpeech {
        name, cells: all, ..
    } = grammar.part_of_speech;
    let exact = name_of_cells(gaps, all, cells, Fit::is_exact);
    let some = || Some(name_of_cells(gaps, all, cells, Fit::picks_only_members)? + "_etc");
    match exact.or_else(some) {
        Some(features) => format!("{name}_no_{features}"),
        None => format!("{name}_with_gaps"),
    }
}

/// The best known word, as far as a table can show: the one that ends most others, as `dagur` does.
fn model<'g>(words: &'g [Word<'g>], default_parts: &Given) -> Option<&'g Word<'g>> {
    let lemmas: Vec<String> = words.iter().map(|word| word.lemma.to_lowercase()).collect();
    let mut compounds: HashMap<&str, usize> = lemmas.iter().map(|it| (it.as_str(), 0)).collect();
    for lemma in &lemmas {
        let ends = lemma
            .char_indices()
            .skip(MIN_MODEL_LETTERS)
            .map(|(at, _)| &lemma[at..]);
        for end in ends.filter(|end| end.len() <= MAX_MODEL_BYTES) {
            compounds
                .get_mut(end)
                .into_iter()
                .for_each(|count| *count += 1);
        }
    }
    let is_capitalized = |word: &Word| word.lemma.starts_with(char::is_uppercase);
    let most_are_capitalized =
        words.iter().filter(|it| is_capitalized(it)).count() * 2 > words.len();
    let rank = |&(word, lemma): &(&Word, &String)| {
        let letters = lemma.chars().count();
        let overrides = |own: &(Slot, Vec<FormPiece>)| {
            default_parts.iter().any(|it| it.0 == own.0 && it != own)
        };
        let is_odd = letters < MIN_MODEL_LETTERS
            || is_capitalized(word) != most_are_capitalized
            || !lemma.chars().all(is_letter)
            || word.given.iter().any(|given| given.1.is_empty());
        let compounds = Reverse(compounds[lemma.as_str()]);
        (
            word.gaps.len() > words[0].gaps.len(),
            word.given.iter().any(overrides),
            is_odd,
            compounds,
            letters.abs_diff(5),
            word.number,
        )
    };
    // Only a word with the same slots as the first has the paradigm's own values.
    let slots = |word: &'g Word| word.given.iter().map(|given| given.0);
    let alike = words
        .iter()
        .zip(&lemmas)
        .filter(|it| slots(it.0).eq(slots(&words[0])));
    Some(alike.min_by_key(rank)?.0)
}

/// The parts, such as the `n` of words in `-un` and `-an`, that most of the words share.
fn usual_parts(words: &[Word], inherited: &Given) -> Given {
    let mut usual = Given::new();
    for slot in PARTS.into_iter().chain([FormPiece::PARTICLE]) {
        let parts = words
            .iter()
            .flat_map(|word| &word.given)
            .filter(|given| given.0 == slot);
        if let Some((part, count @ 3..)) = commonest(parts.map(|part| (part, 1)).collect())
            && count * 3 >= words.len() * 2
            && !inherited.contains(part)
        {
            usual.push(part.clone());
        }
    }
    usual
}
