//! Making names and atoms of any text, for programs that write theories.

use std::borrow::Cow;

use unicode_normalization::char::is_combining_mark;

use datr_machine::notation::{
    Notation, is_capital, is_katr_node_name, is_node_name, is_space, make_nfc, quoted,
};

const MAX_NAME_CHARS: usize = 60;

/// Whether a character belongs to the letter before it.
pub fn is_mark(character: char) -> bool {
    character >= '\u{300}' && is_combining_mark(character)
}

/// A letter, digit or mark that can be seen.
pub fn is_letter(character: char) -> bool {
    let is_blank = matches!(character, '\u{115f}' | '\u{1160}' | '\u{3164}' | '\u{ffa0}');
    (character.is_alphanumeric() || is_mark(character)) && !is_blank
}

/// The letters of a text, with `_` for whatever else stands between them.
pub fn letters_of(text: &str) -> String {
    let words = text.split(|character| !is_letter(character) && character != '-');
    let mut letters = String::with_capacity(text.len().min(4 * MAX_NAME_CHARS));
    for word in words.filter(|word| !word.is_empty()).take(MAX_NAME_CHARS) {
        letters.extend((!letters.is_empty()).then_some('_'));
        letters.push_str(word);
    }
    if letters.len() > MAX_NAME_CHARS
        && let Some((end, _)) = letters.char_indices().nth(MAX_NAME_CHARS)
    {
        letters.truncate(end);
    }
    letters
}

/// A node's name for a lemma. In a script without capitals it starts with `initial`.
pub fn node_name(lemma: &str, initial: &str) -> String {
    let letters = letters_of(lemma);
    let mut characters = letters.chars();
    // Georgian has capitals only for headings.
    let first = (characters.next()).filter(|it| !('\u{10d0}'..='\u{10ff}').contains(it));
    let mut name = String::with_capacity(letters.len());
    name.extend(first.into_iter().flat_map(char::to_uppercase));
    name.push_str(characters.as_str());
    if first.is_none() || !name.starts_with(is_capital) {
        return format!("{initial}_{letters}");
    }
    make_nfc(&mut name);
    name
}

/// Whether a text is a word with nothing in it that a reader or a lint could take for syntax.
pub fn is_plain_word(text: &str) -> bool {
    text.starts_with(char::is_alphanumeric)
        && (text.chars()).all(|character| is_letter(character) || "-+_".contains(character))
}

/// Text as one atom. Anything but a plain word is quoted, so that it draws no warning either.
pub fn safe_atom(text: &str) -> String {
    if is_plain_word(text) && !is_node_name(text) {
        return text.to_owned();
    }
    // `'<stem>'` would be taken for a mistyped `"<stem>"`, and `'a == b'` for a lost quote.
    let mut atom = quoted(text);
    if text.starts_with('<') {
        atom.insert(1, '\\');
    }
    match text.contains("==") || text.contains('>') {
        true => atom.replace('=', "\\="),
        false => atom,
    }
}

/// Writing source for a theory that exists. KATR has no quotes or escapes, so not all text can be.
pub trait Naming {
    /// A character of a word that could be misread, were it to become an atom by itself.
    fn unquotable_in(self, word: &str) -> Option<char>;

    /// The atom that a reader sees as `text`.
    fn atom_for(self, text: &str) -> Cow<'_, str>;

    /// Whether an atom would be read as a node, unless `#atom` has declared it.
    fn needs_declaring(self, atom: &str) -> bool;

    /// As [`safe_atom`], where there are quotes.
    fn safe_atom(self, atom: &str) -> String;

    /// A fact about a word, such as its gloss, as one atom: in quotes, where there are any.
    fn fact(self, atom: &str) -> String;

    /// The right side that makes a path undefined.
    fn no_value(self) -> &'static str;

    /// As [`node_name`], but read as a node in this notation, and not a stem that needs declaring.
    fn node_name(self, lemma: &str, initial: &str) -> String;
}

impl Naming for Notation {
    fn unquotable_in(self, word: &str) -> Option<char> {
        let is_special = |it: char| is_space(it) && it != ' ' || "<>{}\":=%$!./,".contains(it);
        word.chars().find(|&it| self.is_katr && is_special(it))
    }

    #[inline]
    fn atom_for(self, text: &str) -> Cow<'_, str> {
        match self.is_katr && text.contains(' ') {
            true => text.replace(' ', ",").into(),
            false => text.into(),
        }
    }

    fn needs_declaring(self, atom: &str) -> bool {
        self.is_katr && is_katr_node_name(atom)
    }

    fn safe_atom(self, atom: &str) -> String {
        match self.is_katr {
            true => atom.to_owned(),
            false => safe_atom(atom),
        }
    }

    fn fact(self, atom: &str) -> String {
        match self.safe_atom(atom) {
            bare if bare == atom && !self.is_katr => quoted(atom),
            written => written,
        }
    }

    fn no_value(self) -> &'static str {
        if self.is_katr { "!" } else { "UNDEF" }
    }

    fn node_name(self, lemma: &str, initial: &str) -> String {
        let name = node_name(lemma, initial);
        match self.needs_declaring(lemma) || self.is_katr && !is_katr_node_name(&name) {
            true => format!("{initial}_{name}"),
            false => name,
        }
    }
}
