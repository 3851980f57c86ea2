//! The atoms that a query evaluates to.

use std::fmt;

use crate::atoms::{AtomId, Texts};
use crate::format::Image;
use crate::format::nodes::{SlotAtom, SlotsAt};
use crate::format::symbols::SymbolId;
use crate::padding::Padded;

/// A sequence of atoms, borrowed from the `Evaluator` until its next query.
///
/// It displays as DATR, with quotes around atoms that need them.
///
/// ```
/// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../fixtures/keller.dbc"))?;
/// # let mut evaluator = lexicon.evaluator();
/// let value = evaluator.query("Walk:<mor past>")?.expect("Walk has a past tense");
/// assert_eq!(value.to_vec(), ["walk", "ed"]);
/// assert_eq!(value.join(""), "walked");
/// assert_eq!(value.to_string(), "walk ed");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Value<'a> {
    atoms: &'a [AtomId],
    texts: Texts<'a>,
    joined: Joined<'a>,
}

/// Text that is at hand, which spares joining the atoms one by one.
#[derive(Clone, Copy)]
enum Joined<'a> {
    No,
    WithSpaces(&'a Padded),
    WithNothing(&'a [SlotAndText], SlotsAt),
}

/// Part of a template as text: a slot of one atom, and the constant atoms after it, joined.
#[derive(Default)]
pub struct SlotAndText {
    /// `None` for text that comes before the first slot.
    slot: Option<u32>,
    text: Padded,
}

impl SlotAndText {
    /// Makes `parts` those of a template whose atoms are symbols and placeholders.
    pub fn list(atoms: &[AtomId], texts: Texts, parts: &mut Vec<Self>) {
        let runs = atoms.chunk_by(|_, next| next.as_placeholder().is_none());
        parts.reserve_exact(runs.clone().count().saturating_sub(parts.len()));
        parts.resize_with(runs.clone().count(), Self::default);
        for (part, atoms) in parts.iter_mut().zip(runs) {
            part.slot = atoms[0].as_placeholder();
            let constant = &atoms[usize::from(part.slot.is_some())..];
            part.text.replace(|text| join(constant, texts, "", text));
        }
    }

    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.text.bytes()
    }

    #[inline(always)]
    fn push_onto(&self, out: &mut String, image: &Image, slots: SlotsAt) {
        if let Some(slot) = self.slot {
            match image.nodes.simple_slot(slots, slot) {
                SlotAtom::Text(text) => text.push_onto(out),
                SlotAtom::Symbol(symbol) => push_symbol(out, image, symbol),
            }
        }
        self.text.push_onto(out);
    }
}

#[inline(always)]
fn push_symbol(out: &mut String, image: &Image, symbol: SymbolId) {
    let short = image.short_symbols.all().get(symbol.0 as usize);
    if !short.is_some_and(|text| text.push_if_short(out)) {
        std::hint::cold_path();
        out.push_str(image.symbols.text(symbol));
    }
}

impl<'a> Value<'a> {
    #[inline]
    pub(crate) fn new(atoms: &'a [AtomId], texts: Texts<'a>) -> Self {
        let joined = Joined::No;
        Self {
            atoms,
            texts,
            joined,
        }
    }

    #[inline]
    pub(crate) fn of_path(atoms: &'a [AtomId], spaced: &'a Padded, texts: Texts<'a>) -> Self {
        let joined = Joined::WithSpaces(spaced);
        Self {
            atoms,
            texts,
            joined,
        }
    }

    /// The placeholders stand for the slots that `texts` has.
    #[inline]
    pub(crate) fn of_template(
        atoms: &'a [AtomId],
        parts: &'a [SlotAndText],
        texts: Texts<'a>,
    ) -> Self {
        let joined = (texts.slots).map_or(Joined::No, |slots| Joined::WithNothing(parts, slots));
        Self {
            atoms,
            texts,
            joined,
        }
    }

    #[inline]
    pub(crate) fn image(&self) -> &'a Image<'a> {
        self.texts.image
    }

    /// The number of atoms.
    pub fn len(&self) -> usize {
        self.atoms.len()
    }

    /// Whether this is the empty value, which is not the same as undefined.
    pub fn is_empty(&self) -> bool {
        self.atoms.is_empty()
    }

    /// The atom at `index`, if there are that many.
    pub fn get(&self, index: usize) -> Option<&'a str> {
        self.atoms.get(index).map(|&atom| self.texts.of(atom))
    }

    /// The atoms in order.
    #[inline]
    pub fn atoms(
        &self,
    ) -> impl ExactSizeIterator<Item = &'a str> + DoubleEndedIterator + Clone + use<'a> {
        let texts = self.texts;
        self.atoms.iter().map(move |&atom| texts.of(atom))
    }

    /// The forms of one cell: the parts between the lexicon's
    /// `variant_separator`s, or else the whole value.
    #[inline]
    pub fn variants(&self) -> impl Iterator<Item = Self> + use<'a> {
        let (whole, separator) = (*self, self.image().conventions.variant_separator);
        let parts = (self.atoms).split(move |&atom| Some(atom) == separator.map(AtomId::symbol));
        parts.map(move |atoms| match atoms.len() == whole.len() {
            true => whole,
            false => Self::new(atoms, whole.texts),
        })
    }

    /// A copy of the atoms that outlives the query.
    pub fn to_vec(&self) -> Vec<String> {
        self.atoms().map(str::to_owned).collect()
    }

    /// The atoms with `separator` between them, unquoted.
    ///
    /// With an empty separator this is the form for readers. In a lexicon compiled from KATR,
    /// that has a space for each `,`, and none at its ends.
    pub fn join(&self, separator: &str) -> String {
        // Padded text would leave a string that may be kept with far more room than it needs.
        let mut text = String::new();
        join(self.atoms, self.texts, separator, &mut text);
        text
    }

    /// Like [`join`](Self::join), but appends to `out`, so that one buffer serves many queries.
    #[inline(always)]
    pub fn join_into(&self, separator: &str, out: &mut String) {
        match (self.joined, separator) {
            (Joined::WithSpaces(text), " ") => text.push_onto(out),
            (Joined::WithNothing(parts, slots), "") => {
                for part in parts {
                    part.push_onto(out, self.image(), slots);
                }
            }
            _ => join(self.atoms, self.texts, separator, out),
        }
    }

    /// Writes the atoms with spaces between, in quotes where they need them.
    #[inline]
    pub(crate) fn write_quoted(&self, out: &mut String) {
        let write_atom = |out: &mut String, atom: &str| self.image().write_atom(out, atom);
        write_each(self.atoms, self.texts, out, |out| out.push(' '), write_atom);
    }
}

// These are no methods of a value, because `datr-vm` would then offer them too.

impl<'a> Texts<'a> {
    /// The value that these atoms make.
    #[inline]
    pub fn value(self, atoms: &'a [AtomId]) -> Value<'a> {
        Value::new(atoms, self)
    }
}

/// Appends a value as it displays.
#[inline]
pub fn write_value(out: &mut String, value: &Value) {
    let start = out.len();
    value.write_quoted(out);
    value.image().protect_parentheses(out, start, value.atoms());
}

/// Whether joining with this separator does more than put it between the atoms.
#[inline]
pub fn joins_as_katr(value: &Value, separator: &str) -> bool {
    separator.is_empty() && value.image().notation.is_katr
}

#[inline(never)]
fn join(atoms: &[AtomId], texts: Texts, separator: &str, out: &mut String) {
    match separator {
        "" if texts.image.notation.is_katr => write_katr_form(atoms, texts, out),
        "" => write_each(atoms, texts, out, |_| {}, String::push_str),
        " " => write_each(atoms, texts, out, |out| out.push(' '), String::push_str),
        _ => write_each(
            atoms,
            texts,
            out,
            |out| out.push_str(separator),
            String::push_str,
        ),
    }
}

#[inline(never)]
fn write_katr_form(atoms: &[AtomId], texts: Texts, out: &mut String) {
    let start = out.len();
    write_each(atoms, texts, out, |_| {}, String::push_str);
    for at in start..out.len() {
        if out.as_bytes()[at] == b',' {
            out.replace_range(at..=at, " ");
        }
    }
    if let spaces @ 1.. = out[start..].bytes().take_while(|&it| it == b' ').count() {
        out.replace_range(start..start + spaces, "");
    }
    out.truncate(start + out[start..].trim_end_matches(' ').len());
}

/// `write_other` writes the atoms that are not among the short symbols.
#[inline(always)]
fn write_each(
    atoms: &[AtomId],
    texts: Texts,
    out: &mut String,
    separate: impl Fn(&mut String),
    write_other: impl Fn(&mut String, &str),
) {
    let short_symbols = texts.image.short_symbols.all();
    for (position, &atom) in atoms.iter().enumerate() {
        if position > 0 {
            separate(out);
        }
        let short = short_symbols.get(atom.0 as usize);
        if !short.is_some_and(|text| text.push_if_short(out)) {
            write_other(out, texts.of(atom));
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        write_value(&mut text, self);
        out.pad(&text)
    }
}

impl fmt::Debug for Value<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_list().entries(self.atoms()).finish()
    }
}
