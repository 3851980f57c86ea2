//! What the user says about the columns of a table.

use std::collections::BTreeMap;

use super::columns::Columns;
use super::layout::Role;

/// How to read a table, where that cannot be told from the table.
///
/// Columns are named by their headings, in any case. A name that no sheet has is an error.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct ReadOptions {
    pub(super) columns: Option<Columns>,
    pub(super) keep: Vec<String>,
    pub(super) skip: Vec<String>,
    pub(super) id: Option<String>,
    pub(super) sheets: BTreeMap<String, SheetRoles>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct SheetRoles {
    pub has_header: bool,
    pub roles: BTreeMap<usize, Role>,
}

impl ReadOptions {
    /// Every heading that is named.
    pub(super) fn headings(&self) -> impl Iterator<Item = &str> {
        let listed = self.keep.iter().chain(&self.skip).chain(&self.id);
        let stated = self.columns.iter().flat_map(Columns::headings);
        stated.chain(listed.map(String::as_str))
    }

    /// What the columns hold. By default the layout is recognised.
    pub fn columns(mut self, columns: impl Into<Option<Columns>>) -> Self {
        self.columns = columns.into();
        self
    }

    /// Adds columns that hold facts about a word, and not forms.
    pub fn keep(mut self, headings: impl IntoIterator<Item: Into<String>>) -> Self {
        self.keep.extend(headings.into_iter().map(Into::into));
        self
    }

    /// Adds columns to leave out.
    pub fn skip(mut self, headings: impl IntoIterator<Item: Into<String>>) -> Self {
        self.skip.extend(headings.into_iter().map(Into::into));
        self
    }

    /// The column that tells words with one lemma apart.
    pub fn id(mut self, heading: impl Into<String>) -> Self {
        self.id = Some(heading.into());
        self
    }

    /// Settles one sheet by position, in place of the other options. `sheet`, `has_header` and the
    /// numbers of the columns are as in its [`Layout`](super::Layout). A column that is not listed
    /// is left out, and so is the sheet if all are.
    pub fn roles(
        mut self,
        sheet: &str,
        has_header: bool,
        roles: impl IntoIterator<Item = (usize, Role)>,
    ) -> Self {
        let roles = BTreeMap::from_iter(roles);
        (self.sheets).insert(sheet.to_owned(), SheetRoles { has_header, roles });
        self
    }
}
