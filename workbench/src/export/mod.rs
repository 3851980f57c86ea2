//! Answers in the formats that other programs read.
//!
//! ```
//! # use datr_workbench::{Loader, export::Format};
//! let theory = Loader::default().compile_str("Ox: <pl> == ox en.")?;
//! let mut out = String::new();
//! let Ok(()) = theory.evaluator().answer_each(["Ox:<pl>", "Ox:<du>"], |text, answer| {
//!     match answer {
//!         Ok(answer) => Format::Tsv.write(&mut out, &answer, ""),
//!         Err(error) => Ok(Format::Tsv.write_malformed(&mut out, text, &error)),
//!     }
//! });
//! assert_eq!(out, "Ox\tpl\toxen\nOx\tdu\t+?\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod analyses;
mod answers;
mod cg;
mod csv;
mod entries;
mod json;
mod lexc;
mod sink;
mod spelling;
mod tsv;
mod unimorph;
mod words;

pub use analyses::{write_analyses, write_generated};
pub use answers::Format;
pub(crate) use answers::write_theorem;
pub(crate) use csv::write_record;
pub use entries::{Entries, Entry, Export};
pub use lexc::Unwritable;
pub use sink::Sink;
pub(crate) use spelling::Spelling;
pub(crate) use unimorph::push_unimorph;
pub use words::WordFormat;
