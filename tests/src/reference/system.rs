//! The operations of `System` that compute their value from their atoms alone.

use super::atoms::{Atom, QueryAtoms, nfc};
use super::evaluation::Halt;
use super::library::{Function, implode};

pub fn function(operation: &str) -> Option<Function> {
    Some(match operation {
        "lowercase" => |path, atoms, value| each(path, atoms, value, str::to_lowercase),
        "uppercase" => |path, atoms, value| each(path, atoms, value, str::to_uppercase),
        "casetype" => |path, atoms, value| each(path, atoms, value, case_type),
        "firstline" => |path, atoms, value| {
            each(only(path)?, atoms, value, |it| {
                it.chars().take_while(|&it| it != '\n').collect()
            })
        },
        "skipfirstline" => |path, atoms, value| {
            each(only(path)?, atoms, value, |it| {
                it.chars().skip_while(|&it| it != '\n').skip(1).collect()
            })
        },
        "atom" | "node" | "dvar" => {
            |path, atoms, value| each(only(path)?, atoms, value, str::to_owned)
        }
        "nodename" => implode,
        _ => return None,
    })
}

fn only(path: &[Atom]) -> Result<&[Atom], Halt> {
    Some(path).filter(|it| it.len() == 1).ok_or(Halt::Undefined)
}

fn each(
    path: &[Atom],
    atoms: &mut QueryAtoms,
    value: &mut Vec<Atom>,
    convert: fn(&str) -> String,
) -> Result<(), Halt> {
    for &atom in path {
        let converted = nfc(convert(atoms.text(atom)));
        value.push(atoms.intern(&converted));
    }
    Ok(())
}

fn case_type(text: &str) -> String {
    let rest: String = text.chars().skip(1).collect();
    let kinds = [
        ("lowercase", text == text.to_lowercase()),
        ("uppercase", text == text.to_uppercase()),
        ("capitalised", rest == rest.to_lowercase()),
    ];
    kinds
        .iter()
        .find(|it| it.1)
        .map_or("mixed", |it| it.0)
        .to_owned()
}
