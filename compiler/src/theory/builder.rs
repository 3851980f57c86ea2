//! A theory while its statements are being added, and what each name is at that point.

use hashbrown::{HashMap, HashSet};

use super::advice::capitalized;
use super::model::{NodeIndex, Theory};
use super::names::NameId;
use super::ranges::Declarations;
use crate::diagnostic::{PendingFix, Report, Reports};
use crate::source::{FileId, Sources, Span};
use crate::syntax::{Name, NameRole};

/// The block whose sentences are being read.
pub(super) struct OpenBlock {
    pub name: NameId,
    pub span: Span,
    /// Set by its first definition: a block of goals defines nothing.
    pub node: Option<NodeIndex>,
    pub first_goal: Option<Span>,
    /// If its name is read as an atom, what that looks like.
    pub misnamed: Option<NameRole>,
}

impl OpenBlock {
    pub fn new(name: NameId, span: Span) -> Self {
        Self {
            name,
            span,
            node: None,
            first_goal: None,
            misnamed: None,
        }
    }
}

pub(super) struct Builder<'a> {
    pub sources: &'a mut Sources,
    pub reports: &'a mut Reports,
    pub theory: Theory,
    /// What `#atom` and `#node` have declared so far.
    pub roles: HashMap<String, NameRole>,
    pub block: Option<OpenBlock>,
    /// The blocks of goals that are [`misnamed`](Block::misnamed).
    pub misnamed_goals: Vec<OpenBlock>,
    pub declarations: Declarations,
    pub katr: super::katr::Pending,
    pub hidden: Vec<(String, Span)>,
    /// Each node that a file adds to, though another file defined it first.
    pub reopened: HashSet<(NodeIndex, FileId)>,
}

impl<'a> Builder<'a> {
    pub fn new(sources: &'a mut Sources, reports: &'a mut Reports) -> Self {
        Self {
            sources,
            reports,
            theory: Theory::default(),
            roles: HashMap::new(),
            block: None,
            misnamed_goals: Vec::new(),
            declarations: Declarations::default(),
            katr: Default::default(),
            hidden: Vec::new(),
            reopened: HashSet::new(),
        }
    }

    pub fn role(&self, name: Name) -> NameRole {
        if self.roles.is_empty() || name.looks == NameRole::Variable {
            return name.looks;
        }
        self.roles.get(name.text).copied().unwrap_or(name.looks)
    }

    pub fn expect_node(&self, name: Name, span: Span) -> Result<(), Report> {
        match self.role(name) {
            NameRole::Node => Ok(()),
            role => Err(not_a_node(name, role, span)),
        }
    }

    pub fn node_reference(&mut self, name: Name, span: Span) -> Result<NodeIndex, Report> {
        self.expect_node(name, span)?;
        let name = self.theory.names.intern(name.text);
        Ok(self.theory.node_for(name, span))
    }
}

/// The error for a name that has another role where a node is needed.
pub(super) fn not_a_node(name: Name, role: NameRole, span: Span) -> Report {
    let text = name.text;
    let report = if role == NameRole::Variable {
        Report::error(format!("the variable `{text}` cannot name a node")).help(format!(
            "to go to a node that an atom names, write `Local:<{text} …>` with `#uses Local.`"
        ))
    } else if name.looks == NameRole::Node {
        Report::error(format!("`#atom` has made `{text}` an atom, not a node"))
    } else {
        let report = Report::error(format!(
            "`{text}` is not a node: a node's name starts with a capital letter"
        ));
        let declare = format!("declare `#node {text}.` before this");
        match capitalized(text) {
            Some(capitalized) => (report.help(format!("write `{capitalized}`, or {declare}")))
                .offer([PendingFix::of_name(span, text, capitalized)]),
            None => report.help(declare),
        }
    };
    report.at(span, "a node is needed here")
}
