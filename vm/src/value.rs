//! The atoms that a query evaluates to.

use std::fmt;

use crate::atoms::{AtomId, Texts};
use crate::format::Image;

/// A sequence of atoms, borrowed from the [`Evaluator`](crate::Evaluator) until its next query.
///
/// It displays as DATR, with quotes around atoms that need them.
///
/// ```
/// # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../fixtures/keller.dbc"))?;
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
}

impl<'a> Value<'a> {
    pub(crate) fn new(atoms: &'a [AtomId], texts: Texts<'a>) -> Self {
        Self { atoms, texts }
    }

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

    /// A copy of the atoms that outlives the query.
    pub fn to_vec(&self) -> Vec<String> {
        self.atoms().map(str::to_owned).collect()
    }

    /// The atoms with `separator` between them, unquoted.
    pub fn join(&self, separator: &str) -> String {
        let mut text = String::new();
        self.join_into(separator, &mut text);
        text
    }

    /// Like [`join`](Self::join), but appends to `out`, so that one buffer serves many queries.
    #[inline]
    pub fn join_into(&self, separator: &str, out: &mut String) {
        self.write_each(separator, out, String::push_str);
    }

    /// Writes the atoms with spaces between, in quotes where they need them.
    #[inline]
    pub(crate) fn write_quoted(&self, out: &mut String) {
        self.write_each(" ", out, |out, atom| self.image().write_atom(out, atom));
    }

    /// Writes the atoms as the right side of a goal.
    #[inline]
    pub(crate) fn write_as_goal(&self, out: &mut String) {
        let start = out.len();
        self.write_quoted(out);
        self.image().protect_parentheses(out, start, self.atoms());
    }

    #[inline(always)]
    pub(crate) fn write_each(
        &self,
        separator: &str,
        out: &mut String,
        write_other: impl Fn(&mut String, &str),
    ) {
        for (position, &atom) in self.atoms.iter().enumerate() {
            match *separator.as_bytes() {
                _ if position == 0 => {}
                [] => {}
                [ascii @ 0..0x80] => out.push(ascii.into()),
                _ => out.push_str(separator),
            }
            if !self.image().short_symbols.push(out, atom.0 as usize) {
                write_other(out, self.texts.of(atom));
            }
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        self.write_as_goal(&mut text);
        out.pad(&text)
    }
}

impl fmt::Debug for Value<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_list().entries(self.atoms()).finish()
    }
}
