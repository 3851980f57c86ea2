//! What is learnt by running a compiled theory: its goals, its dialect, its lints.

mod coverage;
mod cycles;
mod dialect;
mod goal_warnings;
pub mod goals;
mod hierarchy;
mod inquiry;
mod katr;
mod lints;
mod places;
mod shadowing;
mod shown;

use datr_machine::format::Image;
use datr_machine::notation::shortened;
use datr_machine::{Outcome, Shown};
use datr_vm::Value;

pub use inquiry::misasked::meant_path;

/// How many atoms of a value a message shows.
const SHOWN_ATOMS: usize = 60;

fn describe_atoms<'a>(image: &Image, mut atoms: impl Iterator<Item = &'a str>) -> String {
    let shown: Vec<_> = atoms.by_ref().take(SHOWN_ATOMS).map(shortened).collect();
    if shown.is_empty() {
        return "the empty value".to_owned();
    }
    let mut text = String::new();
    image.write_value(&mut text, shown.iter().map(|atom| &**atom));
    let more = if atoms.next().is_some() { " …" } else { "" };
    format!("`{}{more}`", image.as_declared(&text))
}

/// With its brackets, as the theory would write it.
fn path_text(image: &Image, atoms: &[impl AsRef<str>]) -> String {
    let atoms = Vec::from_iter(atoms.iter().map(AsRef::as_ref));
    image.as_declared(&Shown::path_text(image, &atoms))
}

/// An outcome in words that can follow "is".
fn describe(image: &Image, outcome: &Outcome) -> String {
    match outcome {
        Ok(Some(value)) => describe_atoms(image, Value::atoms(value)),
        Ok(None) => "undefined".to_owned(),
        Err(error) => format!("an error ({error})"),
    }
}
