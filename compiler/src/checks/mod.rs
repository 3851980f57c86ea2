//! What is learnt by running a compiled theory: its goals, its dialect, its lints.

mod coverage;
mod cycles;
mod dialect;
pub mod goals;
mod hierarchy;
mod inquiry;
mod katr;
mod lints;
mod places;
mod shadowing;
mod shown;

use datr_machine::Outcome;
use datr_machine::format::Image;
use datr_machine::notation::shortened;
use datr_vm::Value;

/// How many atoms of a value a message shows.
const SHOWN_ATOMS: usize = 60;

fn describe_atoms<'a>(image: &Image, mut atoms: impl Iterator<Item = &'a str>) -> String {
    let shown: Vec<_> = atoms.by_ref().take(SHOWN_ATOMS).map(shortened).collect();
    if shown.is_empty() {
        return "the empty value".to_owned();
    }
    let mut text = String::from("`");
    image.write_value(&mut text, shown.iter().map(|atom| &**atom));
    text + if atoms.next().is_some() { " …`" } else { "`" }
}

/// An outcome in words that can follow "is".
fn describe(image: &Image, outcome: &Outcome) -> String {
    match outcome {
        Ok(Some(value)) => describe_atoms(image, Value::atoms(value)),
        Ok(None) => "undefined".to_owned(),
        Err(error) => format!("an error ({error})"),
    }
}
