//! Spelling atoms, paths and nodes for a theory, and finding where new text can go in a file.

use std::ops::Range;

use datr_compiler::internal::{Compilation, Marked, MarkedSentence, MarkedStatement, TokenKind};
use datr_machine::format::Image;
use datr_machine::notation::{quoted, shortened};
use datr_morphology::names::Naming;

use super::refusal;
use crate::Error;
use crate::text::visible;

/// An atom of a value.
pub fn atom(image: &Image, text: &str) -> String {
    let separator = image.conventions.variant_separator;
    match image.notation.safe_atom(text) {
        _ if image.notation.is_katr => text.to_owned(),
        _ if separator.is_some_and(|it| image.symbols.text(it) == text)
            && !image.needs_quotes(text) =>
        {
            text.to_owned()
        }
        bare if bare == text && image.needs_quotes(text) => quoted(text),
        written => written,
    }
}

/// The atoms of a path. Those with a capital are bare if `is_declared` finds them.
pub fn features(image: &Image, path: &[String], is_declared: impl Fn(&str) -> bool) -> String {
    let feature = |text: &String| match is_declared(text) {
        true => text.clone(),
        false => atom(image, text),
    };
    Vec::from_iter(path.iter().map(feature)).join(" ")
}

/// Whether an `#atom` lets an atom with a capital be written without quotes.
pub fn is_declared(image: &Image, atom: &str) -> bool {
    let quoted = quoted(atom);
    !image.notation.is_katr && image.as_declared(&quoted) != quoted
}

/// A path in its brackets, as the theory would write it after its declarations.
pub fn path(image: &Image, path: &[String]) -> String {
    format!("<{}>", features(image, path, |it| is_declared(image, it)))
}

pub fn node(image: &Image, name: &str) -> String {
    let mut written = String::new();
    image.notation.write_node(&mut written, name);
    written
}

/// A file of DATR with its tokens.
pub struct Outline<'a> {
    pub text: &'a str,
    marked: Marked,
}

impl<'a> Outline<'a> {
    pub fn new(source: &Compilation, text: &'a str) -> Self {
        let marked = source.mark(text);
        Self { text, marked }
    }

    fn range(&self, marks: &Range<usize>) -> Range<usize> {
        let mut tokens = self.marked.marks[marks.clone()]
            .iter()
            .filter(|it| it.kind != TokenKind::Comment);
        let first = tokens.next().map_or(0..0, |it| it.range());
        first.start..tokens.next_back().map_or(first.end, |it| it.range().end)
    }

    /// The directives with these names, the last first.
    fn directives(&self, names: &[&str]) -> impl Iterator<Item = Range<usize>> {
        let is_named = |statement: &&MarkedStatement| {
            let mut marks = self.marked.marks[statement.marks.clone()].iter();
            let name = marks.next().filter(|it| it.kind == TokenKind::Directive);
            let name = name.map(|it| self.text[it.range()].trim_start_matches('#').trim());
            let after_space = || marks.next().map_or("", |it| &self.text[it.range()]);
            name.is_some_and(|it| {
                names.contains(
                    &Some(it)
                        .filter(|it| !it.is_empty())
                        .unwrap_or_else(after_space),
                )
            })
        };
        let statements = self.marked.statements.iter().rev();
        statements.filter(is_named).map(|it| self.range(&it.marks))
    }

    /// Where the last of these directives ends.
    pub fn end_of_last(&self, names: &[&str]) -> Option<usize> {
        Some(self.directives(names).next()?.end)
    }

    /// The start of the line after the last of these directives, if no statement is under way there.
    pub fn line_after(&self, names: &[&str]) -> Option<usize> {
        let end = self.end_of_last(names)?;
        let len = self.text[end..].find('\n')?;
        let rest = self.text[end..end + len].trim();
        (rest.is_empty() || rest.starts_with('%')).then_some(end + len + 1)
    }

    /// Above the first statement, and above the comments that stand straight over it, unless
    /// those open the file.
    pub fn head(&self) -> usize {
        let first = self.marked.statements.first();
        let first = first.map_or(0, |it| self.range(&it.marks).start);
        let before = self.text[..first].trim_end_matches([' ', '\t']);
        let blank = before.rfind("\n\n").map(|at| at + 2);
        blank
            .filter(|_| !before.contains("/*"))
            .unwrap_or(before.len())
    }

    /// The start of the line after the last `% datrc:` comment above the first statement.
    pub fn line_after_settings(&self) -> Option<usize> {
        let comments = self
            .marked
            .marks
            .iter()
            .take_while(|it| it.kind == TokenKind::Comment);
        let last = comments
            .filter(|it| self.text[it.range()].starts_with("% datrc:"))
            .last()?;
        Some(last.range().start + self.text[last.range().start..].find('\n')? + 1)
    }

    /// Where the text that is read ends.
    pub fn end(&self) -> usize {
        (self.directives(&["eof"]).next()).map_or(self.text.len(), |it| it.start)
    }

    /// The sentence that starts at this place: all of it, and its sign.
    pub fn sentence(&self, start: usize) -> Option<(Range<usize>, Range<usize>)> {
        let (marks, sentences) = (&self.marked.marks, &self.marked.sentences);
        let after = |it: &MarkedSentence| marks[it.marks.start].range().start <= start;
        let found = sentences[..sentences.partition_point(after)].last()?;
        Some((self.range(&found.marks), marks[found.sign].range()))
    }

    /// All that stands before a place on its line.
    pub fn line_before(&self, at: usize) -> &'a str {
        self.text[..at].rsplit('\n').next().unwrap_or_default()
    }
}

/// Refuses a text that KATR, which has no quotes, would misread.
pub fn require_writable(image: &Image, place: &str, text: &str) -> Result<(), Error> {
    let special = image.notation.unquotable_in(text);
    let Some(special) = special.or(text.contains('\r').then_some('\r')) else {
        return Ok(());
    };
    let text = shortened(text);
    let message = format!("{place}: `{text}` holds `{special}`, which this theory cannot quote");
    Err(refusal(visible(&message)))
}
