//! Building the flat list of terms from the grammar's matches.

use std::ops::Range;

use bumpalo::Bump;
use datr_machine::notation::{is_node_name, normalize, unescape};

use super::grammar::{MatchEvent, Rule};
use super::mistakes;
use super::scan::Text;
use super::statement::{Name, NameRole, Term, TermKind};
use super::token_slips;
use crate::diagnostic::Report;
use crate::limits::MAX_REPORTS;

pub struct Terms<'a> {
    text: Text<'a>,
    arena: &'a Bump,
    pub list: Vec<Term<'a>>,
    /// Where the last term ends, with its closing quote if it has one.
    pub end: Option<usize>,
    pub warnings: Vec<Report>,
    token_start: usize,
    /// What has been seen of a descriptor whose path has not opened yet.
    global: bool,
    node: Option<Term<'a>>,
    cut: bool,
    buffers: [String; 2],
}

impl<'a> Terms<'a> {
    pub fn new(text: Text<'a>, arena: &'a Bump) -> Self {
        Self {
            text,
            arena,
            list: Vec::new(),
            end: None,
            warnings: Vec::new(),
            token_start: 0,
            global: false,
            node: None,
            cut: false,
            buffers: Default::default(),
        }
    }

    pub fn clear(&mut self) {
        self.list.clear();
        (self.end, self.global, self.node, self.cut) = (None, false, None, false);
    }

    #[inline]
    pub fn accept(&mut self, event: MatchEvent) -> Result<(), Report> {
        match event {
            MatchEvent::Start(Rule::name | Rule::quoted, at) => self.token_start = at,
            MatchEvent::End(Rule::name, at) => self.name(self.token_start..at)?,
            MatchEvent::End(Rule::quoted, at) => self.quoted(self.token_start..at),
            MatchEvent::End(Rule::colon, at) => self.push(TermKind::Colon, at - 1..at),
            MatchEvent::End(Rule::equals, at) => self.push(TermKind::Equals, at - 1..at),
            MatchEvent::Start(Rule::global, _) => self.global = true,
            MatchEvent::Start(Rule::at_node, _) => self.node = self.list.pop(),
            MatchEvent::Start(Rule::path, at) => {
                let (node, range) = match self.node.take() {
                    Some(Term {
                        kind: TermKind::Name(name),
                        span,
                    }) => (Some(name), span.range()),
                    _ => (None, at..at + 1),
                };
                let global = std::mem::take(&mut self.global);
                self.push(TermKind::Open { node, global }, range);
            }
            MatchEvent::Start(Rule::cut, _) => self.cut = true,
            MatchEvent::End(Rule::path, at) => {
                let cut = std::mem::take(&mut self.cut);
                self.push(TermKind::Close { cut }, at - 1 - usize::from(cut)..at);
            }
            MatchEvent::End(Rule::global, at) => {
                if std::mem::take(&mut self.global)
                    && let Some(last) = self.list.last_mut()
                    && let TermKind::Name(name) = last.kind
                {
                    last.kind = TermKind::GlobalNode(name);
                }
                self.end = Some(at);
            }
            _ => {}
        }
        Ok(())
    }

    fn push(&mut self, kind: TermKind<'a>, range: Range<usize>) {
        self.end = Some(range.end);
        let span = self.text.file.span(range);
        self.list.push(Term { kind, span });
    }

    /// Copies to the arena only what is not spelt the same in the source.
    fn resolve(&mut self, written: &'a str) -> &'a str {
        let [unescaped, normalized] = &mut self.buffers;
        let text = normalize(unescape(written, unescaped), normalized);
        if std::ptr::eq(text, written) {
            written
        } else {
            self.arena.alloc_str(text)
        }
    }

    fn name(&mut self, range: Range<usize>) -> Result<(), Report> {
        let written = &self.text.all[range.clone()];
        if let [first, ..] = written.as_bytes()
            && written
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        {
            let looks = if first.is_ascii_uppercase() {
                NameRole::Node
            } else {
                NameRole::Atom
            };
            self.push(
                TermKind::Name(Name {
                    text: written,
                    looks,
                }),
                range,
            );
            return Ok(());
        }
        // Every typographic quote starts with one of these bytes.
        if written.bytes().any(|byte| matches!(byte, 0xc2 | 0xe2)) {
            mistakes::curly_quote(self.text, range.clone())?;
        }
        if let Some(warning) = token_slips::in_name(self.text, range.clone()) {
            self.warn(warning);
        }
        let looks = match written {
            _ if written.starts_with('$') => NameRole::Variable,
            _ if is_node_name(written) => NameRole::Node,
            _ => NameRole::Atom,
        };
        let text = self.resolve(written);
        self.push(TermKind::Name(Name { text, looks }), range);
        Ok(())
    }

    fn quoted(&mut self, range: Range<usize>) {
        let written = &self.text.all[range.start + 1..range.end - 1];
        if let Some(warning) = token_slips::in_quoted(self.text, range.clone()) {
            self.warn(warning);
        }
        let text = self.resolve(written);
        self.push(TermKind::Quoted(text), range);
    }

    fn warn(&mut self, warning: Report) {
        if self.warnings.len() < MAX_REPORTS {
            self.warnings.push(warning);
        }
    }
}
