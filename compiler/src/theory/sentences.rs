//! Adding blocks and sentences to the theory, and binding their variables.

use hashbrown::HashMap;

use super::builder::{Builder, OpenBlock, not_a_node};
use super::model::{DescriptorForm, Goal, NodeIndex, PathForm, Sentence, ShownQuery, Term, Terms};
use super::sentence_slips;
use crate::diagnostic::Report;
use crate::dialect::Dialect;
use crate::source::Span;
use crate::suggest::nearest;
use crate::syntax::{self, Name, NameRole, TermKind, first_written};

/// The position of each variable's first use on a left side.
pub(super) type Bindings<'a> = HashMap<&'a str, u32>;

impl Builder<'_> {
    pub fn start_block(&mut self, name: Name, span: Span) -> Result<(), Report> {
        self.end_block();
        let mut block = OpenBlock::new(self.theory.names.intern(name.text), span);
        match self.role(name) {
            NameRole::Atom => block.misnamed = Some(name.looks),
            _ => self.expect_node(name, span)?,
        }
        self.block = Some(block);
        Ok(())
    }

    /// A block with nothing in it still defines its node.
    pub fn end_block(&mut self) {
        if self
            .block
            .as_ref()
            .is_some_and(|block| block.first_goal.is_none())
        {
            self.defining_node();
        }
        if self.theory.dialect == Dialect::Sussex {
            self.warn_of_sussex_block();
        }
        let Some(block) = self.block.take() else {
            return;
        };
        let goals = self.theory.goals.iter_mut().rev();
        for goal in goals.take_while(|goal| goal.head == block.span) {
            goal.is_in_entry = block.node.is_some();
        }
        self.misnamed_goals.extend(block.misnamed.map(|_| block));
    }

    /// A word list may have a node `walk`. Goals may name that, so that its dump reads back.
    pub fn check_misnamed_goals(&mut self) {
        for block in std::mem::take(&mut self.misnamed_goals) {
            let node = self.theory.node_named(block.name);
            if !node.is_some_and(|node| self.theory.node(node).is_defined) {
                self.refuse_heading(&block);
            }
        }
    }

    fn refuse_heading(&mut self, block: &OpenBlock) {
        let (text, looks) = (self.theory.names.text(block.name), block.misnamed);
        let report =
            looks.map(|looks| not_a_node(Name { text, looks }, NameRole::Atom, block.span));
        report.into_iter().for_each(|it| self.reports.push(it));
    }

    pub fn defining_node(&mut self) -> Option<NodeIndex> {
        if let Some(block) = self.block.take_if(|block| block.misnamed.is_some()) {
            self.refuse_heading(&block);
        }
        let (block, theory) = (self.block.as_mut()?, &mut self.theory);
        Some(*block.node.get_or_insert_with(|| {
            let index = theory.node_for(block.name, block.span);
            let node = &mut theory.nodes[index.0 as usize];
            if !node.is_defined {
                (node.is_defined, node.span) = (true, block.span);
                theory.defined.push(index);
            }
            index
        }))
    }

    /// Adds a definition to the latest block, unless a mistake has ended that.
    pub fn define(&mut self, left: Terms, right: Terms, span: Span) {
        if let Some(node) = self.defining_node() {
            self.theory.sentences.push(Sentence {
                node,
                left,
                right,
                span,
            });
        }
    }

    pub fn add_sentence(&mut self, sentence: &syntax::Sentence) -> Result<(), Report> {
        let mut bindings = Bindings::new();
        let left = self.add_pattern(sentence.left, &mut bindings, "a left side")?;
        if self.theory.dialect == Dialect::Sussex {
            self.warn_of_no_break_space(sentence);
        }
        if sentence.is_goal {
            let value = self.add_goal_value(sentence)?;
            self.add_goal(sentence, left, value);
        } else {
            let right = self.add_right_side(sentence.right, &bindings, sentence.left_span)?;
            if let Some(slip) = sentence_slips::find(sentence, self.sources) {
                self.reports.push(slip);
            }
            self.define(left, right, sentence.span);
        }
        Ok(())
    }

    /// `= ??` asks for the value, as `#query` does, and claims nothing.
    fn add_goal(&mut self, goal: &syntax::Sentence, path: Terms, value: Terms) {
        let Some(block) = &mut self.block else {
            return;
        };
        block.first_goal.get_or_insert(goal.span);
        if matches!(goal.right, [only] if self.sources.text(only.span) == "??") {
            let node = self.theory.node_for(block.name, block.span);
            self.theory.shown_queries.push(ShownQuery { node, path });
        } else {
            let (node, head, span) = (block.name, block.span, goal.span);
            self.theory.goals.push(Goal {
                node,
                head,
                path,
                value,
                span,
                is_in_entry: false,
            });
        }
    }

    /// Adds a path of atoms and variables. `place` says what it is, for errors.
    pub fn add_pattern<'t>(
        &mut self,
        terms: &[syntax::Term<'t>],
        bindings: &mut Bindings<'t>,
        place: &str,
    ) -> Result<Terms, Report> {
        let start = self.theory.terms.len();
        for (term, position) in terms.iter().zip(0..) {
            let added = match term.kind {
                TermKind::Quoted(text) => Term::Atom(self.theory.names.intern(text)),
                TermKind::Name(name) => match self.role(name) {
                    NameRole::Atom => Term::Atom(self.theory.names.intern(name.text)),
                    NameRole::Variable => match *bindings.entry(name.text).or_insert(position) {
                        first if first < position => Term::Bound(first),
                        _ => Term::Variable(self.theory.names.intern(name.text)),
                    },
                    NameRole::Node => {
                        let message =
                            format!("`{}` is read as a node, but {place} holds atoms", name.text);
                        return Err(Report::error(message)
                            .at(term.span, "")
                            .how_to_make_atom(name.text, term.span));
                    }
                },
                _ => {
                    return Err(
                        Report::error(format!("{place} holds atoms and variables only"))
                            .at(term.span, ""),
                    );
                }
            };
            self.theory.terms.push(added);
        }
        Ok(self.theory.terms_since(start))
    }

    fn add_goal_value(&mut self, goal: &syntax::Sentence) -> Result<Terms, Report> {
        let is_atom = |term: &&syntax::Term| match term.kind {
            TermKind::Name(name) => self.role(name) == NameRole::Atom,
            kind => matches!(kind, TermKind::Quoted(_)),
        };
        if let Some(term) = goal
            .left
            .iter()
            .chain(goal.right)
            .find(|term| !is_atom(term))
        {
            let report = Report::error("a single `=` states a goal, and a goal holds atoms only")
                .at(term.span, "this is not an atom")
                .help(format!(
                    "to define the path, write `{} ==`",
                    self.sources.text(goal.left_span)
                ))
                .fix(
                    first_written(self.sources, self.theory.dialect, goal.span, "="),
                    "==",
                );
            return Err(match term.kind {
                TermKind::Name(name) if name.looks == NameRole::Node && !goal.left.is_empty() => {
                    report.how_to_make_atom(name.text, term.span)
                }
                _ => report,
            });
        }
        self.add_pattern(goal.right, &mut Bindings::new(), "a goal")
    }

    fn add_right_side(
        &mut self,
        terms: &[syntax::Term],
        bindings: &Bindings,
        left: Span,
    ) -> Result<Terms, Report> {
        let start = self.theory.terms.len();
        let mut open = Vec::new();
        for &syntax::Term { kind, span } in terms {
            let added = match kind {
                TermKind::Quoted(text) => Term::Atom(self.theory.names.intern(text)),
                TermKind::Name(name) => match self.role(name) {
                    NameRole::Atom => Term::Atom(self.theory.names.intern(name.text)),
                    NameRole::Node => {
                        Term::Node(self.node_reference(name, span)?, DescriptorForm::PLAIN)
                    }
                    NameRole::Variable => match bindings.get(name.text) {
                        Some(&position) => Term::Bound(position),
                        None => return Err(unbound(name.text, span, bindings, left)),
                    },
                },
                TermKind::GlobalNode(name) if self.role(name) == NameRole::Atom => {
                    return Err(atom_in_double_quotes(
                        name.text,
                        self.sources.text(span),
                        span,
                    ));
                }
                TermKind::GlobalNode(name) => {
                    let (global, path) = (true, PathForm::Absent);
                    Term::Node(
                        self.node_reference(name, span)?,
                        DescriptorForm { global, path },
                    )
                }
                TermKind::Open { node, global } => {
                    if !open.is_empty() {
                        self.theory.features.nested_descriptor.get_or_insert(span);
                    }
                    open.push((
                        node.map(|name| self.node_reference(name, span))
                            .transpose()?,
                        global,
                    ));
                    Term::Open
                }
                TermKind::Close { cut } => {
                    if cut {
                        self.theory.features.cut.get_or_insert(span);
                    }
                    let (node, global) = open.pop().unwrap_or_default();
                    let form = DescriptorForm {
                        global,
                        path: if cut {
                            PathForm::Cut
                        } else {
                            PathForm::Extensible
                        },
                    };
                    node.map_or(Term::Path(form), |node| Term::Node(node, form))
                }
                TermKind::Colon | TermKind::Equals => continue,
            };
            if !open.is_empty() && matches!(added, Term::Node(_, DescriptorForm::PLAIN)) {
                self.theory.features.nested_descriptor.get_or_insert(span);
            }
            self.theory.terms.push(added);
        }
        Ok(self.theory.terms_since(start))
    }
}

fn atom_in_double_quotes(atom: &str, written: &str, span: Span) -> Report {
    Report::error(format!(
        "double quotes hold a node or a path, but `{atom}` is an atom"
    ))
    .at(span, "")
    .help("for the text itself, remove the double quotes")
    .help(format!("to inherit from the path, write `\"<{atom}>\"`"))
    .fix(span, format!("<{written}>"))
}

fn unbound(name: &str, span: Span, bindings: &Bindings, left: Span) -> Report {
    let mut bound: Vec<_> = bindings.keys().copied().collect();
    bound.sort_unstable();
    Report::error(format!(
        "`{name}` is not on the left side of this sentence, so it has no value"
    ))
    .at(span, "")
    .at(left, "the left side")
    .respell(span, name, nearest(name, bound))
    .help(format!(
        "a variable stands for the atom that it matched on the left, as in `<{name}> == {name}`"
    ))
}
