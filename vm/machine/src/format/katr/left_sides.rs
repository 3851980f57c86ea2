//! Left sides in KATR. `LEFT` has the elements that take atoms, and `KATR` all else.

use crate::format::patterns::Item;
use crate::format::symbols::{SymbolId, Symbols};
use crate::format::words::Words;
use crate::format::{Fault, Image, ensure};

const SET: u32 = 1;
const KEEPS: u32 = 2;

/// How many atoms an element takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Quantity {
    /// Exactly one.
    #[default]
    One,
    /// `$x?`
    Optional,
    /// `$x*`
    Any,
    /// `$x+`
    Several,
}

impl Quantity {
    /// In the order of their numbers.
    pub const ALL: [Self; 4] = [Self::One, Self::Optional, Self::Any, Self::Several];

    /// What follows the variable.
    pub fn suffix(self) -> &'static str {
        ["", "?", "*", "+"][self as usize]
    }

    /// The fewest and the most.
    #[inline]
    pub(crate) fn bounds(self) -> (u32, u32) {
        [(1, 1), (0, 1), (0, u32::MAX), (1, u32::MAX)][self as usize]
    }
}

/// What `=+=` puts back for an element.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum PutBack<Atom = SymbolId> {
    /// The atoms that it took.
    #[default]
    Own,
    /// The `b` of `a/b`.
    Atom(Atom),
    /// The atoms that the element at this position took, for `a/$x`.
    Taken(u32),
}

/// A part of a left side that takes atoms.
#[derive(Clone, Copy)]
pub struct Element {
    /// As `LEFT` has it.
    pub item: Item,
    /// The same, or what it repeats.
    pub(crate) takes: Item,
    /// In a set, always one.
    pub quantity: Quantity,
    /// It counts only with `=+=`.
    pub put_back: PutBack,
}

impl Element {
    /// For writing. The reader resolves a repeat.
    pub fn new(item: Item, quantity: Quantity, put_back: PutBack) -> Self {
        Self {
            item,
            takes: item,
            quantity,
            put_back,
        }
    }

    fn encode(&self) -> u32 {
        let put_back = match self.put_back {
            PutBack::Own => 0,
            PutBack::Atom(atom) => atom.0 << 2 | 1,
            PutBack::Taken(position) => position << 2 | 2,
        };
        put_back << 2 | self.quantity as u32
    }
}

/// A whole left side.
pub struct LeftSide {
    /// Otherwise it is a path.
    pub is_set: bool,
    /// Whether its sign is `=+=`.
    pub keeps: bool,
    /// The `n` of `+n`. It is in the rank already, and is kept to be shown.
    pub raise: u32,
    /// In the order written.
    pub elements: Vec<Element>,
    /// Each `a` of `!a`.
    pub absent: Vec<SymbolId>,
}

impl LeftSide {
    /// Its list in `KATR`.
    pub fn encode(&self) -> impl Iterator<Item = u32> {
        let flags = if self.is_set { SET } else { 0 } | if self.keeps { KEEPS } else { 0 };
        ([flags, self.raise].into_iter())
            .chain(self.elements.iter().map(Element::encode))
            .chain(self.absent.iter().map(|atom| atom.0))
    }

    pub(super) fn read(list: Words, pattern: Words, symbols: &Symbols) -> Result<Self, Fault> {
        const MALFORMED: Fault = "a left side is malformed";
        let (head, rest) = list.split(2)?;
        let ([flags, raise], (details, absent)) = (head.array(0), rest.split(pattern.len())?);
        let is_set = flags & SET != 0;
        let known = flags <= SET | KEEPS && absent.iter().all(|id| symbols.contains(id));
        ensure(known && (is_set || absent.is_empty()), MALFORMED)?;
        let mut elements: Vec<Element> = Vec::with_capacity(pattern.len());
        for (item, word) in pattern.iter().map(Item::decode).zip(details.iter()) {
            let quantity = Quantity::ALL[word as usize & 3];
            ensure(!is_set || quantity == Quantity::One, MALFORMED)?;
            let put_back = match (word >> 2 & 3, word >> 4) {
                (0, 0) => PutBack::Own,
                (1, id) if symbols.contains(id) => PutBack::Atom(SymbolId(id)),
                (2, position) if (position as usize) < pattern.len() => PutBack::Taken(position),
                _ => return Err(MALFORMED),
            };
            let mut element = Element::new(item, quantity, put_back);
            if let Item::Repeat(earlier) = item {
                element.takes = elements[earlier as usize].takes;
            }
            elements.push(element);
        }
        Ok(Self {
            is_set,
            keeps: flags & KEEPS != 0,
            raise,
            elements,
            absent: absent.iter().map(SymbolId).collect(),
        })
    }

    /// How each element is written, here and on the right side.
    pub fn names(&self, image: &Image) -> Vec<String> {
        let text = |atom| image.symbols.text(atom);
        let mut uses = std::collections::HashMap::new();
        let mut names: Vec<String> = Vec::new();
        for element in &self.elements {
            let name = match element.item {
                Item::Atom(atom) => text(atom).to_owned(),
                Item::Repeat(earlier) => names[earlier as usize].clone(),
                Item::Variable(id) => {
                    let name = text(image.variables.at(id).name);
                    let suffix = element.quantity.suffix();
                    match *uses.entry(id).and_modify(|uses| *uses += 1).or_insert(1) {
                        1 => format!("{name}{suffix}"),
                        number => format!("{name}#{number}{suffix}"),
                    }
                }
            };
            names.push(name);
        }
        names
    }

    /// Such as `{pl voc/nom !def +1}`.
    pub(crate) fn text(&self, image: &Image) -> String {
        let (text, names) = (|atom| image.symbols.text(atom), self.names(image));
        let word = |(element, name): (&Element, &String)| match element.put_back {
            PutBack::Own => name.clone(),
            PutBack::Atom(atom) => format!("{name}/{}", text(atom)),
            PutBack::Taken(position) => format!("{name}/{}", names[position as usize]),
        };
        let mut words = Vec::from_iter(self.elements.iter().zip(&names).map(word));
        words.extend(self.absent.iter().map(|&atom| format!("!{}", text(atom))));
        words.extend((self.raise > 0).then(|| format!("+{}", self.raise)));
        match self.is_set {
            true => format!("{{{}}}", words.join(" ")),
            false => format!("<{}>", words.join(" ")),
        }
    }
}
