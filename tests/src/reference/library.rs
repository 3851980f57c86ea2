//! The library nodes.

use super::atoms::{Atom, QueryAtoms, nfc};
use super::decimal::{Decimal, is_digits, is_number};
use super::evaluation::{Halt, MAX_STEPS};
use std::cmp::Ordering;
use unicode_normalization::char::is_combining_mark;

type Done = Result<(), Halt>;

/// Appends the value for a path.
pub type Function = fn(&[Atom], &mut QueryAtoms, &mut Vec<Atom>) -> Done;

#[derive(Clone, Copy)]
pub enum LibraryNode {
    Function(Function),
    Context(ContextNode),
    System,
    SideEffect,
}

/// The nodes that read a context or evaluate another node, which only the tree walk can do.
#[derive(Clone, Copy, PartialEq)]
pub enum ContextNode {
    Local,
    Global,
    Gnode,
    Gpath,
    Qnode,
    Qpath,
    GlobalNode,
    GlobalPath,
    QueryNode,
    QueryPath,
}

impl LibraryNode {
    pub fn from_name(name: &str) -> Option<LibraryNode> {
        use LibraryNode::{Context, Function, SideEffect};
        Some(match name {
            "Idem" | "LocalPath" => Function(|path, _, value| append(value, path)),
            "First" => Function(|path, _, value| append(value, [split_first(path)?.0])),
            "Rest" => Function(|path, _, value| append(value, split_first(path)?.1)),
            "Last" => Function(last),
            "Reverse" => Function(|path, _, value| append(value, path.iter().rev())),
            "Length" => Function(length),
            "Member" => Function(member),
            "Equal" => Function(equal),
            "Subseq" => Function(subseq),
            "Hyphenate" => Function(hyphenate),
            "Sed" => Function(sed),
            "Explode" => Function(explode),
            "Graphemes" => Function(graphemes),
            "Implode" => Function(implode),
            "Ascii" => Function(ascii),
            "Chars" => Function(chars),
            "And" => Function(and),
            "Or" => Function(or),
            "Not" => Function(not),
            "Add" => Function(|path, atoms, value| offset(path, atoms, value, |it| it)),
            "Subtract" => {
                Function(|path, atoms, value| offset(path, atoms, value, Decimal::negated))
            }
            "Compare" => Function(compare),
            "UNDEF" | "Fail" => Function(|_, _, _| Err(Halt::Undefined)),
            "Local" => Context(ContextNode::Local),
            "Global" | "Query" => Context(ContextNode::Global),
            "Gnode" => Context(ContextNode::Gnode),
            "Gpath" => Context(ContextNode::Gpath),
            "Qnode" => Context(ContextNode::Qnode),
            "Qpath" => Context(ContextNode::Qpath),
            "GlobalNode" => Context(ContextNode::GlobalNode),
            "GlobalPath" => Context(ContextNode::GlobalPath),
            "QueryNode" => Context(ContextNode::QueryNode),
            "QueryPath" => Context(ContextNode::QueryPath),
            "System" => LibraryNode::System,
            "Debug" | "Gensym" | "Uuid" => SideEffect,
            _ => return None,
        })
    }
}

fn append<'a>(value: &mut Vec<Atom>, atoms: impl IntoIterator<Item = &'a Atom>) -> Done {
    value.extend(atoms);
    Ok(())
}

fn split_first(path: &[Atom]) -> Result<(&Atom, &[Atom]), Halt> {
    path.split_first().ok_or(Halt::Undefined)
}

/// Splits off the leading atoms whose text passes `test`.
fn split_run<'p>(
    path: &'p [Atom],
    atoms: &QueryAtoms,
    test: fn(&str) -> bool,
) -> (&'p [Atom], &'p [Atom]) {
    path.split_at(path.iter().take_while(|&&it| test(atoms.text(it))).count())
}

fn is_truth_value(text: &str) -> bool {
    text == "0" || text == "1"
}

fn truth_value(atoms: &mut QueryAtoms, holds: bool) -> Atom {
    atoms.intern(if holds { "1" } else { "0" })
}

fn last(path: &[Atom], _: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    append(value, [path.last().ok_or(Halt::Undefined)?])
}

fn length(path: &[Atom], atoms: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    append(value, &[atoms.intern(&path.len().to_string())])
}

fn member(path: &[Atom], atoms: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    let found = path
        .split_first()
        .is_some_and(|(first, others)| others.contains(first));
    append(value, &[truth_value(atoms, found)])
}

fn equal(path: &[Atom], atoms: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    let same = path.len() >= 2 && path[0] == path[1];
    value.push(truth_value(atoms, same));
    append(value, if same { &path[2..] } else { path })
}

fn subseq(path: &[Atom], atoms: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    let [position, count, list @ ..] = path else {
        return Err(Halt::Undefined);
    };
    // An integer too large for an `i32` is outside any list that fits the budget.
    let integer = |atom: &Atom| match atoms.text(*atom) {
        text if is_number(text) => text.parse::<i32>().map_err(|_| Halt::Undefined),
        _ => Err(Halt::Undefined),
    };
    let (position, count) = (i64::from(integer(position)?), i64::from(integer(count)?));
    let length = list.len() as i64;
    let index = if position < 0 {
        length + position
    } else {
        position - 1
    };
    let start = if count < 0 { index + 1 + count } else { index };
    let end = start + count.abs();
    if start < 0 || end > length {
        return Err(Halt::Undefined);
    }
    append(value, &list[start as usize..end as usize])
}

fn hyphenate(path: &[Atom], _: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    let (hyphen, others) = split_first(path)?;
    split_first(others)?;
    append(value, others.iter().flat_map(|it| [hyphen, it]).skip(1))
}

fn sed(path: &[Atom], _: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    let (separator, rest) = split_first(path)?;
    let mut parts = rest.splitn(3, |it| it == separator);
    let (Some(old @ [_, ..]), Some(new), Some(mut text)) =
        (parts.next(), parts.next(), parts.next())
    else {
        return Err(Halt::Undefined);
    };
    while let Some((first, after_first)) = text.split_first() {
        // The only function whose value can be quadratic in its input.
        if value.len() > MAX_STEPS {
            return Err(Halt::GaveUp);
        }
        if let Some(after_old) = text.strip_prefix(old) {
            value.extend(new);
            text = after_old;
        } else {
            value.push(*first);
            text = after_first;
        }
    }
    Ok(())
}

fn joined(path: &[Atom], atoms: &QueryAtoms) -> String {
    path.iter().map(|&atom| atoms.text(atom)).collect()
}

fn explode(path: &[Atom], atoms: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    for character in joined(path, atoms).chars() {
        value.push(atoms.intern(character.encode_utf8(&mut [0; 4])));
    }
    Ok(())
}

/// Knows only of marks and line ends, which is all that the random theories have.
fn graphemes(path: &[Atom], atoms: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    for &atom in path {
        let characters: Vec<char> = atoms.text(atom).chars().collect();
        let joins = |&one: &char, &next: &char| {
            is_combining_mark(next) && !one.is_control() || (one, next) == ('\r', '\n')
        };
        for grapheme in characters.chunk_by(joins) {
            value.push(atoms.intern(&String::from_iter(grapheme)));
        }
    }
    Ok(())
}

pub fn implode(path: &[Atom], atoms: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    let text = nfc(joined(path, atoms));
    append(value, &[atoms.intern(&text)])
}

/// The control characters that have names, each with its code.
fn control_names() -> impl Iterator<Item = (u32, &'static str)> {
    let names = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI \
                 DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US";
    (0..).zip(names.split(' ')).chain([(127, "DEL")])
}

fn ascii(path: &[Atom], atoms: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    for &atom in path {
        let text = atoms.text(atom);
        let named = control_names().find(|it| it.1 == text).map(|it| it.0);
        let code = text.parse::<char>().ok().map(u32::from).or(named);
        value.push(code.map_or(atom, |it| atoms.intern(&it.to_string())));
    }
    Ok(())
}

fn chars(path: &[Atom], atoms: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    let written = |character: char| match control_names().find(|it| it.0 == u32::from(character)) {
        Some((_, name)) if !"\t\n\r".contains(character) => name.into(),
        _ => nfc(character.to_string()),
    };
    for &atom in path {
        let digits = Some(atoms.text(atom)).filter(|it| is_digits(it));
        let character = digits.and_then(|it| char::from_u32(it.parse().ok()?));
        value.push(character.map_or(atom, |it| atoms.intern(&written(it))));
    }
    Ok(())
}

fn and(path: &[Atom], atoms: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    let (run, rest) = split_run(path, atoms, is_truth_value);
    let holds = run.iter().all(|&it| atoms.text(it) == "1");
    value.push(truth_value(atoms, holds));
    append(value, rest)
}

fn or(path: &[Atom], atoms: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    let (run, rest) = split_run(path, atoms, is_truth_value);
    let holds = run.iter().any(|&it| atoms.text(it) == "1");
    value.push(truth_value(atoms, holds));
    append(value, rest)
}

fn not(path: &[Atom], atoms: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    let (run, rest) = split_run(path, atoms, is_truth_value);
    for &atom in run {
        let holds = atoms.text(atom) == "0";
        value.push(truth_value(atoms, holds));
    }
    append(value, rest)
}

/// Adds the first number to each of the following ones, once `sign` has been applied to them.
fn offset(
    path: &[Atom],
    atoms: &mut QueryAtoms,
    value: &mut Vec<Atom>,
    sign: fn(Decimal) -> Decimal,
) -> Done {
    let (run, rest) = split_run(path, atoms, is_number);
    let (&first, others) = split_first(run)?;
    let first = Decimal::parse(atoms.text(first))?;
    for &other in others {
        let result = first.plus(sign(Decimal::parse(atoms.text(other))?));
        value.push(atoms.intern(&result.to_string()));
    }
    append(value, rest)
}

fn compare(path: &[Atom], atoms: &mut QueryAtoms, value: &mut Vec<Atom>) -> Done {
    let (&[first, second, ..], _) = split_run(path, atoms, is_number) else {
        return Err(Halt::Undefined);
    };
    let number = |atom| Decimal::parse(atoms.text(atom));
    let verdict = match number(first)?.compare(number(second)?) {
        Ordering::Less => "less",
        Ordering::Equal => "equal",
        Ordering::Greater => "more",
    };
    append(value, &[atoms.intern(verdict)])
}
