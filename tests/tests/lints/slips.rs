//! Making one slip at a time in the English example, and counting those that `check` catches.
//!
//! `DATR_ALL_SLIPS=1` tries every kind of misspelling of every atom, and `--nocapture` shows the
//! counts and the misses. `DATR_SLIPS_BINARY` names another `datrc` to measure.

use std::collections::BTreeMap;
use std::ops::Range;
use std::process::Command;

use datr_tests::command::{Folder, root};
use datr_vm::{Limits, Theorem};
use datr_workbench::check::Check;
use datr_workbench::{Loader, Theory};

use super::fixed;

const QUOTES: &str = "dropped quotes";
const LEFT: &str = "misspelt atom, left side";
const RIGHT: &str = "misspelt atom, right side";
const SHOWN: &str = "misspelt atom, #show";
const NAME: &str = "misspelt name of a class";
const SENTENCE: &str = "missing `<> ==` sentence";
const TOKEN: &str = "missing `<> ==` token";

/// The text in `place` becomes `text`.
struct Slip {
    kind: &'static str,
    place: Range<usize>,
    text: String,
}

/// The example without its goals, and without comments but for the one that states its dialect.
fn english() -> String {
    let source = std::fs::read_to_string(root().join("examples/english.dtr")).unwrap();
    let lines = source.split_once("% ---- Goals").unwrap().0.lines();
    let bare = lines.map(|line| match line.starts_with("% datrc:") {
        true => line,
        false => line.split('%').next().unwrap(),
    });
    Vec::from_iter(bare).join("\n")
}

fn misspellings(atom: &str, dice: &mut fastrand::Rng) -> Vec<String> {
    let letters = Vec::from_iter(atom.chars());
    let mut edits = [(); 4].map(|()| letters.clone());
    let [dropped, doubled, replaced, swapped] = &mut edits;
    dropped.remove(dice.usize(..letters.len()));
    let at = dice.usize(..letters.len());
    doubled.insert(at, letters[at]);
    replaced[dice.usize(..letters.len())] = dice.lowercase();
    let at = dice.usize(..letters.len());
    swapped.swap(
        at,
        if at == 0 {
            letters.len().min(2) - 1
        } else {
            at - 1
        },
    );
    let texts = edits.into_iter().map(String::from_iter);
    texts
        .filter(|text| !text.is_empty() && text != atom)
        .collect()
}

/// Each atom that stands in a path, with the kind of slip that misspelling it is.
fn atoms_in_paths(source: &str) -> Vec<(&'static str, Range<usize>)> {
    let show = source.find("#show").unwrap();
    let show = show..show + source[show..].find('.').unwrap();
    let (mut atoms, mut inside, mut depth, mut start) = (Vec::new(), Vec::new(), 0, 0);
    for (at, mark) in source.match_indices(|it: char| it.is_whitespace() || "<>\".:".contains(it)) {
        if depth > 0 && source[start..at].starts_with(|it: char| it.is_lowercase() || it == '+') {
            inside.push(start..at);
        }
        start = at + 1;
        depth += i32::from(mark == "<") - i32::from(mark == ">");
        if mark == ">" && depth == 0 {
            let kind = match source[start..].trim_start().starts_with("==") {
                true => LEFT,
                false if show.contains(&at) => SHOWN,
                false => RIGHT,
            };
            atoms.extend(inside.drain(..).map(|place| (kind, place)));
        }
    }
    atoms
}

fn slips(source: &str, are_all_wanted: bool) -> Vec<Slip> {
    let (mut slips, mut dice) = (Vec::new(), fastrand::Rng::with_seed(1995));
    let mut add = |kind, place, text: &str| {
        let text = text.to_owned();
        slips.push(Slip { kind, place, text });
    };
    let quotes = Vec::from_iter(source.match_indices('"').map(|(at, _)| at));
    for pair in quotes.chunks(2) {
        add(QUOTES, pair[0]..pair[1] + 1, &source[pair[0] + 1..pair[1]]);
    }
    for (start, _) in source.match_indices("<>") {
        if let Some(rest) = source[start + 2..].trim_start().strip_prefix("==") {
            let (end, parent) = (source.len() - rest.len(), rest.find(['<', '.']).unwrap());
            add(SENTENCE, start..end + rest[..parent].trim_end().len(), "");
            if !rest[..parent].trim().is_empty() {
                add(TOKEN, start..end, "");
            }
        }
    }
    for (kind, place) in atoms_in_paths(source) {
        let mut texts = misspellings(&source[place.clone()], &mut dice);
        dice.shuffle(&mut texts);
        for text in texts.iter().take(if are_all_wanted { 4 } else { 1 }) {
            add(kind, place.clone(), text);
        }
    }
    slips
}

/// In a heading, on a right side or in `#hide`.
fn slips_in_names_of_classes(source: &str) -> Vec<Slip> {
    let hidden = source.split("#hide").skip(1);
    let classes = hidden.flat_map(|rest| rest.split('.').next().unwrap().split_whitespace());
    let (mut slips, mut dice) = (Vec::new(), fastrand::Rng::with_seed(1995));
    let is_in_name = |it: char| it.is_alphanumeric() || it == '_';
    for (start, name) in classes.flat_map(|class| source.match_indices(class)) {
        let place = start..start + name.len();
        if !source[..start].ends_with(is_in_name) && !source[place.end..].starts_with(is_in_name) {
            let endings = misspellings(&name[1..], &mut dice);
            slips.extend(dice.choice(endings).map(|ending| Slip {
                kind: NAME,
                place,
                text: format!("{}{ending}", &name[..1]),
            }));
        }
    }
    slips
}

/// The shown queries that have a value, unless one fails.
fn dump(theory: &Theory) -> Option<Vec<Theorem>> {
    theory.evaluator().theorems().map(Result::ok).collect()
}

fn is_caught(source: &str, theory: Option<&Theory>) -> bool {
    if let Some(binary) = std::env::var_os("DATR_SLIPS_BINARY") {
        let mut check = Command::new(binary);
        let run = Folder::with("t.dtr", source).finish(check.args(["check", "t.dtr"]), b"");
        return !run.stderr.is_empty();
    }
    theory.is_none_or(|it| !it.warnings().is_empty() || !Check::new(it).unwrap().lints().is_empty())
}

#[test]
fn every_fix_that_is_offered_brings_the_dump_back() {
    let source = english();
    let limits = Limits::default().with_max_steps(5_000);
    let compile = |source: &str| Loader::default().limits(limits).compile_str(source);
    let forms = dump(&compile(&source).unwrap());
    let are_all_wanted = std::env::var_os("DATR_ALL_SLIPS").is_some();
    let (mut mended, mut wrong) = (BTreeMap::<_, usize>::new(), Vec::new());
    let step = if are_all_wanted { 1 } else { 3 };
    let slips = slips(&source, are_all_wanted).into_iter().step_by(step);
    for slip in slips.chain(slips_in_names_of_classes(&source)) {
        let mut text = source.clone();
        text.replace_range(slip.place.clone(), &slip.text);
        let said = match compile(&text) {
            Ok(theory) => [theory.warnings(), &Check::new(&theory).unwrap().lints()].concat(),
            Err(error) => error.diagnostics().to_vec(),
        };
        for fix in said.iter().flat_map(|it| &it.fixes) {
            if compile(&fixed(&text, fix)).is_ok_and(|theory| dump(&theory) == forms) {
                *mended.entry(slip.kind).or_default() += 1;
            } else {
                let line = |at| text[..at].matches('\n').count() + 1;
                let (at, was) = (line(slip.place.start), &source[slip.place.clone()]);
                let (title, there) = (&fix.title, line(fix.range.start));
                wrong.push(format!(
                    "{at}: `{was}` as `{}`; {there}: {title}",
                    slip.text
                ));
            }
        }
    }
    println!("{mended:?}");
    assert!(wrong.is_empty(), "{wrong:#?}");
    for kind in [QUOTES, LEFT, RIGHT, SHOWN, NAME] {
        assert!(mended[kind] > 2, "{kind}");
    }
}

#[test]
fn most_slips_that_change_the_dump_are_caught() {
    let source = english();
    let limits = Limits::default().with_max_steps(5_000);
    let compile = |source: &str| Loader::default().limits(limits).compile_str(source).ok();
    let sound = compile(&source).unwrap();
    assert!(!is_caught(&source, Some(&sound)));
    let forms = dump(&sound);
    // For each kind, how many are caught and how many change the dump.
    let mut counts = BTreeMap::<_, (usize, usize)>::new();
    for slip in slips(&source, std::env::var_os("DATR_ALL_SLIPS").is_some()) {
        let mut slipped = source.clone();
        slipped.replace_range(slip.place.clone(), &slip.text);
        let theory = compile(&slipped);
        if theory.as_ref().is_some_and(|theory| dump(theory) == forms) {
            continue;
        }
        let (caught, all) = counts.entry(slip.kind).or_default();
        *all += 1;
        if is_caught(&slipped, theory.as_ref()) {
            *caught += 1;
        } else {
            let line = source[..slip.place.start].matches('\n').count();
            let text = slipped.lines().nth(line).unwrap().trim();
            println!(
                "missed, line {}, `{}`: {text}",
                line + 1,
                &source[slip.place]
            );
        }
    }
    for (kind, (caught, all)) in &counts {
        println!("{kind}: {caught} of {all}");
    }
    let floors = [
        (QUOTES, 100),
        (LEFT, 90),
        (RIGHT, 80),
        (SHOWN, 100),
        (SENTENCE, 100),
        (TOKEN, 100),
    ];
    for (kind, percent) in floors {
        let (caught, all) = counts[kind];
        assert!(100 * caught >= percent * all, "{kind}: {caught} of {all}");
    }
}
