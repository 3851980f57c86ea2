//! Lists the classes of a part of speech in the order in which they are written, with their names.

use std::cmp::Reverse;

use datr_morphology::names::{is_letter, letters_of, node_name};
use hashbrown::HashMap;

use super::align::Given;
use super::cells::CellId;
use super::hierarchy::{Node, ROOT};
use super::names::Names;
use super::paradigms::Word;
use super::pattern::{FormPiece, PARTS, Slot, look_up};
use super::sample::commonest;
use super::stems::Zone;

const MIN_MODEL_LETTERS: usize = 3;
const MAX_MODEL_BYTES: usize = 32;

/// All that was found for one part of speech.
pub struct Grammar<'a> {
    pub name: &'static str,
    pub cells: Vec<CellId>,
    pub zones: Vec<Zone>,
    pub nodes: Vec<Node<'a>>,
}

pub struct Class<'g> {
    pub node: &'g Node<'g>,
    pub name: String,
    /// Its parent's place in the outline.
    pub parent: Option<usize>,
    /// The word that it is named after. The part of speech has none.
    pub model: Option<&'g Word<'g>>,
    /// The words that name it as their parent, and those together with the words of its subclasses.
    pub own_words: usize,
    pub all_words: usize,
    /// The parts that so many of its words share that it states them, and those in force in it.
    pub stated_parts: Given,
    pub default_parts: Given,
    /// Whether it inherits `<stem>` from the part of speech, which does not build it from parts.
    pub leaves_stem_open: bool,
}

pub struct Entry<'g> {
    pub word: &'g Word<'g>,
    pub name: String,
    /// Its class's place in the outline.
    pub class: Option<usize>,
    /// Its own node, if it is alone in its paradigm.
    pub lone: Option<&'g Node<'g>>,
}

impl<'g> Entry<'g> {
    /// Its own node, if that states what its class does not give it.
    pub fn exception(&self) -> Option<&'g Node<'g>> {
        self.lone.filter(|node| !node.stated.is_empty())
    }
}

pub struct Outline<'g> {
    pub grammar: &'g Grammar<'g>,
    /// Each is followed by its subclasses, the largest first.
    pub classes: Vec<Class<'g>>,
    /// In alphabetical order.
    pub entries: Vec<Entry<'g>>,
}

/// Words are named last, but of two that want one name, the one that is spelt so has it.
pub fn outlines<'g>(grammars: &'g [Grammar], names: &mut Names) -> Vec<Outline<'g>> {
    let mut outlines: Vec<_> = grammars.iter().map(|it| Outline::new(it, names)).collect();
    for is_last_chance in [false, true] {
        for outline in &mut outlines {
            let part_of_speech = outline.grammar.name;
            for entry in outline.entries.iter_mut().filter(|it| it.name.is_empty()) {
                let name = node_name(entry.word.lemma, &part_of_speech[..1]);
                if is_last_chance || name == entry.word.lemma {
                    let homograph = || format!("{name}_{}", part_of_speech.to_lowercase());
                    entry.name = names
                        .take(&name)
                        .unwrap_or_else(|| names.fresh(&homograph()));
                }
            }
        }
    }
    outlines
}

impl<'g> Outline<'g> {
    fn new(grammar: &'g Grammar, names: &mut Names) -> Self {
        let nodes = &grammar.nodes;
        // A node comes after its parent.
        let mut sizes: Vec<usize> = nodes.iter().map(|node| node.paradigm.words.len()).collect();
        for (number, node) in nodes.iter().enumerate().rev() {
            if let Some(parent) = node.parent {
                sizes[parent] += sizes[number];
            }
        }
        let mut outline = Self {
            grammar,
            classes: Vec::new(),
            entries: Vec::new(),
        };
        let tops = (0..nodes.len())
            .rev()
            .filter(|&it| nodes[it].parent.is_none() && sizes[it] > 0);
        let mut pending: Vec<(usize, Option<usize>)> = tops.map(|top| (top, None)).collect();
        while let Some((number, mut class)) = pending.pop() {
            let node = &nodes[number];
            let lone = (number != ROOT && node.is_lone()).then_some(node);
            if lone.is_none() {
                outline.add_class(number, class, sizes[number], names);
                class = Some(outline.classes.len() - 1);
                let mut children = node.children.clone();
                children.sort_by_key(|&child| (sizes[child], Reverse(child)));
                pending.extend(children.into_iter().map(|child| (child, class)));
            }
            outline
                .entries
                .extend(node.paradigm.words.iter().map(|word| Entry {
                    word,
                    name: String::new(),
                    class,
                    lone,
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
        let (nodes, part_of_speech) = (&self.grammar.nodes, self.grammar.name);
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
        let is_open = above.map_or(number == ROOT, |above| above.leaves_stem_open);
        let lone_words = node
            .children
            .iter()
            .filter(|&&child| nodes[child].is_lone());
        self.classes.push(Class {
            node,
            name,
            parent,
            model,
            own_words: words.len() + lone_words.count(),
            all_words,
            stated_parts,
            default_parts,
            leaves_stem_open: is_open && look_up(&node.rules, FormPiece::STEM).is_none(),
        });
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
