//! Writing atoms, values and queries so that they read back as themselves in one lexicon.

use super::Image;
use super::patterns::Item;
use super::shapes::Shape;
use crate::notation::{parentheses_wrap, push_quoted, quoted};
use crate::padding::Excerpt;

impl Image<'_> {
    /// Whether the atom would be misread without quotes, as `Walk` would be for a node.
    #[inline]
    pub fn needs_quotes(&self, atom: &str) -> bool {
        self.notation.needs_quotes(atom)
            || self.notation.unusual_node_names && self.nodes.find(atom).is_some()
    }

    /// Writes an atom, in quotes only if it would be misread without.
    #[inline]
    pub fn write_atom(&self, out: &mut String, atom: &str) {
        if self.needs_quotes(atom) {
            push_quoted(out, atom);
        } else {
            out.push_str(atom);
        }
    }

    /// Writes atoms with spaces between.
    #[inline]
    pub fn write_atoms<'t>(&self, out: &mut String, atoms: impl Iterator<Item = &'t str>) {
        for (position, atom) in atoms.enumerate() {
            if position > 0 {
                out.push(' ');
            }
            self.write_atom(out, atom);
        }
    }

    /// Writes atoms as the right side of a goal.
    pub fn write_value<'t>(&self, out: &mut String, atoms: impl Iterator<Item = &'t str> + Clone) {
        let start = out.len();
        self.write_atoms(out, atoms.clone());
        self.protect_parentheses(out, start, atoms);
    }

    /// Quotes the first of the atoms written from `start`, if they would read as a wrapped list.
    #[inline]
    pub(crate) fn protect_parentheses<'t>(
        &self,
        out: &mut String,
        start: usize,
        mut atoms: impl Iterator<Item = &'t str> + Clone,
    ) {
        if self.notation.drops_parentheses && out.as_bytes().get(start) == Some(&b'(') {
            let bare = atoms
                .clone()
                .map(|atom| if self.needs_quotes(atom) { " " } else { atom });
            if parentheses_wrap(bare.flat_map(str::chars))
                && let Some(first) = atoms.next()
            {
                out.replace_range(start..start + first.len(), &quoted(first));
            }
        }
    }

    /// Writes `Node:<a b>`.
    pub fn write_query<'t>(
        &self,
        out: &mut String,
        node: &str,
        path: impl Iterator<Item = &'t str>,
    ) {
        self.write_query_with(out, node.into(), false, |out| self.write_atoms(out, path));
    }

    /// Like [`Image::write_query`], for a caller that has a quicker way to write the atoms.
    /// The name of a node that `is_listed` in the file seldom needs to be looked through.
    #[inline(always)]
    pub fn write_query_with(
        &self,
        out: &mut String,
        node: Excerpt,
        is_listed: bool,
        write_atoms: impl FnOnce(&mut String),
    ) {
        if is_listed && !self.notation.unusual_node_names {
            node.push_onto(out);
        } else {
            self.notation.write_node(out, node.as_str());
        }
        out.push_str(":<");
        write_atoms(out);
        out.push('>');
    }

    /// What these methods have written, as people read it in the theory: after `#atom N.`,
    /// `Cat:<'N' sg>` is `Cat:<N sg>`. Programs get the quotes, which need no declaration.
    pub fn as_declared(&self, written: &str) -> String {
        let declared = self.conventions.declared_atoms.as_deref();
        let is_declared = |atom| {
            (self.symbols.find(atom)).is_some_and(|id| declared.is_some_and(|it| it.contains(&id)))
        };
        // A quote inside an atom has a backslash, so a word that starts with a bare one is whole.
        let words = written.split_inclusive([' ', '<', '>']).map(|word| {
            let quoted = word.strip_prefix('\'').and_then(|it| it.split_once('\''));
            (quoted.filter(|(atom, _)| is_declared(*atom))).map_or([word, ""], Into::into)
        });
        words.flatten().collect()
    }

    /// The sign after a sentence's left side.
    pub fn sign(&self, shape: Shape, rank: u32) -> &'static str {
        match &self.katr {
            Some(katr) if katr.left_side(shape, rank).keeps => "=+=",
            _ => "==",
        }
    }

    /// A sentence's left side, such as `<mor $tense>`.
    pub fn left_side_text(&self, shape: Shape, rank: u32) -> String {
        if let Some(katr) = &self.katr {
            return katr.left_side(shape, rank).text(self);
        }
        let mut words: Vec<String> = Vec::new();
        for item in self.left_side(shape, rank) {
            let mut word = String::new();
            match item {
                Item::Atom(atom) => self.write_atom(&mut word, self.symbols.text(atom)),
                Item::Variable(variable) => {
                    word.push_str(self.symbols.text(self.variables.at(variable).name));
                }
                Item::Repeat(position) => word.push_str(&words[position as usize]),
            }
            words.push(word);
        }
        format!("<{}>", words.join(" "))
    }
}
