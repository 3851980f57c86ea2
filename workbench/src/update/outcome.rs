//! What an update has come to, and saving it.

use std::path::Path;
use std::{fmt, fs};

use super::files::FileUpdate;
use super::refusal;
use crate::import::Prediction;
use crate::text::{counted, visible};
use crate::{Error, save_all};

/// The edits that bring a theory up to date, and what they do.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Update {
    /// The files that change. There are none if the theory is up to date.
    pub files: Vec<FileUpdate>,
    /// The declarations, then the new words, and then what changes in known ones.
    pub changes: Vec<Change>,
    /// With [`Gaps::Unknown`](crate::import::Gaps::Unknown), the forms of new words that their
    /// classes have filled in, the least certain first.
    pub predicted: Vec<Prediction>,
    /// What the theory's owner should know, such as that a word was left out.
    pub warnings: Vec<String>,
}

/// One thing that an update does. It displays as `datrc import --into` prints it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// A directive, or a comment that datrc reads, is added. This is its line.
    Declaration(String),
    /// A word gets an entry.
    Word(NewWord),
    /// A known word gets other forms in a cell, or a gap.
    Form(ChangedCell),
    /// A known word gets a fact, or another value for one.
    Fact(ChangedCell),
    /// A cell is stated as it was, since it would have followed one that changes.
    Kept(ChangedCell),
    /// A goal claimed a form that changes, and now claims the new one.
    Goal(ChangedCell),
}

/// A word that the theory did not have.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NewWord {
    /// As the table has it.
    pub lemma: String,
    /// The name of its entry.
    pub node: String,
    /// The node that it inherits from, unless it fits none.
    pub class: Option<String>,
    /// The stems, forms and gaps that it states because its class does not give them.
    pub exceptions: usize,
    /// All the sentences of its entry.
    pub sentences: usize,
}

/// A path of a node, before and after.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChangedCell {
    /// The name of the entry.
    pub node: String,
    /// The atoms of the path.
    pub path: Vec<String>,
    /// Both as DATR, such as `Ox:<pl>`.
    pub query: String,
    /// Each variant. There are none where it is undefined.
    pub old: Vec<String>,
    /// Likewise.
    pub new: Vec<String>,
}

impl Update {
    /// The edits of all files, as a unified diff.
    pub fn diff(&self) -> String {
        self.files.iter().map(FileUpdate::diff).collect()
    }

    /// Such as "2 words added, 1 form changed".
    pub fn summary(&self) -> String {
        let count =
            |is_kind: fn(&Change) -> bool| self.changes.iter().filter(|it| is_kind(it)).count();
        let counts = [
            (
                count(|it| matches!(it, Change::Word(_))),
                "word added",
                "words added",
            ),
            (
                count(|it| matches!(it, Change::Form(_))),
                "form changed",
                "forms changed",
            ),
            (
                count(|it| matches!(it, Change::Fact(_))),
                "fact changed",
                "facts changed",
            ),
            (
                count(|it| matches!(it, Change::Goal(_))),
                "goal changed",
                "goals changed",
            ),
            (
                count(|it| matches!(it, Change::Declaration(_))),
                "declaration added",
                "declarations added",
            ),
        ];
        let counts = counts.into_iter().filter(|it| it.0 > 0);
        match Vec::from_iter(counts.map(|(count, one, many)| counted(count, one, many))) {
            parts if parts.is_empty() => "nothing to change".to_owned(),
            parts => parts.join(", "),
        }
    }

    /// Replaces each file whole, and none until all have been written.
    pub fn save(&self) -> Result<(), Error> {
        save_all(&self.writes()?).map_err(|(path, error)| unwritable(path.display(), error))
    }

    /// The paths and their new bytes, for [`save_all`] to write along with other files. It fails
    /// if one is read-only, or has changed since the theory was read.
    pub fn writes(&self) -> Result<Vec<(&Path, &[u8])>, Error> {
        let mut writes = Vec::new();
        for file in &self.files {
            let (name, path) = (&file.name, file.path.as_deref());
            let path = path.ok_or_else(|| unwritable(name, "it is no file"))?;
            let metadata = fs::metadata(path).map_err(|error| unwritable(name, error))?;
            if metadata.permissions().readonly() {
                return Err(unwritable(name, "it is read-only"));
            }
            if fs::read(path).map_err(|error| unwritable(name, error))? != file.old_bytes {
                return Err(unwritable(name, "it has changed since it was read"));
            }
            writes.push((path, &file.bytes[..]));
        }
        Ok(writes)
    }
}

fn unwritable(name: impl fmt::Display, why: impl fmt::Display) -> Error {
    refusal(visible(&format!("cannot write `{name}`: {why}")))
}

impl fmt::Display for Change {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let forms = |forms: &[String]| match forms {
            [] => "undefined".to_owned(),
            _ => forms.join(" or "),
        };
        let change = |cell: &ChangedCell| {
            format!(
                "{} from {} to {}",
                cell.query,
                forms(&cell.old),
                forms(&cell.new)
            )
        };
        let line = match self {
            Self::Declaration(line) => format!("added {line}"),
            Self::Word(word) => {
                let class = word
                    .class
                    .as_ref()
                    .map_or("no class".to_owned(), |it| format!("class {it}"));
                let exceptions = match word.exceptions {
                    0 => String::new(),
                    count => format!(", with {}", counted(count, "exception", "exceptions")),
                };
                format!(
                    "added {} as {}, in {class}{exceptions}",
                    word.lemma, word.node
                )
            }
            Self::Form(cell) | Self::Fact(cell) => format!("changed {}", change(cell)),
            Self::Kept(cell) => format!("kept {} as {}", cell.query, forms(&cell.new)),
            Self::Goal(cell) => format!("changed the goal for {}", change(cell)),
        };
        out.write_str(&visible(&line))
    }
}
