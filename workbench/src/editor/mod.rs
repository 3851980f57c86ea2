//! What an editor asks about theories while they are being written.
//!
//! ```
//! use datr_workbench::editor::{Position, Workspace};
//!
//! let mut workspace = Workspace::default();
//! workspace.set_text("verbs.dtr", "Verb: <past> == \"<root>\" ed.\n#load words.");
//! workspace.set_text("words.dtr", "Walk: <> == Verb  <root> == walk");
//!
//! let found = workspace.definitions("words.dtr", Position { line: 0, column: 13 });
//! assert_eq!(found[0].file.to_str(), Some("verbs.dtr"));
//!
//! workspace.check();
//! let problems = workspace.problems("words.dtr").expect("it has been checked");
//! assert_eq!(problems[0].fixes[0].title, "Add `.`");
//! ```
//!
//! Most answers come from the tokens of the text as it now is, whatever mistakes it has. Problems and
//! values come from compiling, which is a [`Job`] that another thread can do meanwhile.
//! Only the compiler starts threads, as its options allow, and nothing reads a clock.

mod completion;
mod hover;
mod index;
mod jobs;
mod left_sides;
mod loads;
mod navigation;
mod outline;
mod problems;
mod rename;
mod text;
mod tokens;
mod workspace;

pub use completion::{Completion, Completions};
#[doc(inline)]
pub use datr_compiler::internal::TokenKind;
pub use hover::{Hover, Subject};
pub use jobs::{Job, Outcome};
pub use navigation::Mention;
pub use outline::{Symbol, SymbolKind};
pub use problems::{Fix, Problem};
pub use text::{Edit, Place, Position};
pub use tokens::{Token, tokens};
pub use workspace::Workspace;
