//! Every way to give roles to the columns of a frame.

use std::rc::Rc;

use super::Reading;
use super::frame::Frame;
use crate::table::features::tag_likeness;
use crate::table::headings::{DUMP, Topic, role_of};
use crate::table::layout::Role;

/// The columns that are tried for a role that nothing names.
const MAX_TRIED: usize = 8;

/// The role of each column, or none where that is still open.
type Draft = Vec<Option<Role>>;

/// There is at least one.
pub fn all<'s, 'a>(frame: Rc<Frame<'s, 'a>>) -> Vec<Reading<'s, 'a>> {
    let mut readings = Vec::new();
    if frame.stated_wide != Some(true) {
        add_long(&frame, draft(&frame, false), true, &mut readings);
    }
    if frame.stated_wide != Some(false) || readings.is_empty() {
        add_wide(&frame, draft(&frame, true), &mut readings);
    }
    readings
}

/// What the options and the headings say.
fn draft(frame: &Frame, is_wide: bool) -> Draft {
    let mut roles = Draft::from_iter(frame.columns.iter().map(|column| column.stated));
    let named: &[Role] = match is_wide {
        true => &[Role::Lemma],
        false => &[Role::Lemma, Role::Form, Role::Features],
    };
    for &role in named {
        let rank = |index: usize| match frame.columns[index].headings.last()? {
            heading if frame.is_dump() => {
                DUMP.contains(&(role, &heading.to_lowercase())).then_some(0)
            }
            // In a wide table, a later column of this kind is one of the cells.
            heading => (role_of(heading).filter(|it| it.0 == role))
                .map(|it| if is_wide && index == 0 { 0 } else { it.1 + 1 }),
        };
        let best = open(&roles)
            .filter_map(|index| Some((rank(index)?, index)))
            .min();
        if let Some((_, index)) = best.filter(|_| !roles.contains(&Some(role))) {
            roles[index] = Some(role);
        }
    }
    let lemma =
        (roles.iter().position(|it| *it == Some(Role::Lemma))).map(|it| frame.columns[it].number);
    let has_features = !is_wide && roles.contains(&Some(Role::Features));
    let mut has_id = roles.contains(&Some(Role::Id));
    for (index, column) in frame.columns.iter().enumerate() {
        let has_forms =
            || lemma.is_some_and(|it| frame.kinship(it, column.number).unwrap_or(0.0) > 0.5);
        // A first column with no heading may hold the lemmas, as pandas writes them.
        let may_be_lemma =
            || index == 0 && lemma.is_none() && frame.header.is_some() && !frame.has_row_numbers();
        roles[index] = roles[index].or_else(|| match column.topic {
            None => (column.is_stray && !may_be_lemma()).then_some(Role::LeftOut),
            Some(Topic::Id) if !std::mem::replace(&mut has_id, true) => Some(Role::Id),
            Some(Topic::Lexical | Topic::Inflectional) if is_wide && has_forms() => None,
            Some(Topic::Inflectional) if !has_features => Some(Role::Features),
            Some(topic) if topic.is_fact() => Some(Role::Fact),
            Some(_) => Some(Role::LeftOut),
        });
    }
    // What a table cannot do without is taken from the columns about grammar.
    let lacks_form = !is_wide && !roles.contains(&Some(Role::Form));
    if open(&roles).count() == usize::from(lacks_form) {
        let (needed, topic, role) = match is_wide {
            true => (Role::Cell, Topic::Inflectional, Role::Fact),
            false => (Role::Features, Topic::Lexical, Role::Features),
        };
        if !roles.contains(&Some(needed)) {
            let columns = frame.columns.iter().zip(&mut roles);
            columns
                .filter(|it| it.0.topic == Some(topic) && it.0.stated.is_none())
                .for_each(|it| *it.1 = Some(role));
        }
    }
    roles
}

fn open(roles: &Draft) -> impl Iterator<Item = usize> {
    (0..roles.len()).filter(|&index| roles[index].is_none())
}

fn add_long<'s, 'a>(
    frame: &Rc<Frame<'s, 'a>>,
    roles: Draft,
    is_named: bool,
    readings: &mut Vec<Reading<'s, 'a>>,
) {
    let needed = [Role::Lemma, Role::Form, Role::Features];
    if let Some(missing) = needed
        .into_iter()
        .find(|role| !roles.contains(&Some(*role)))
    {
        // Nobody keeps one form in each row of a table with dozens of unknown columns.
        if roles.len() <= 4 * MAX_TRIED {
            for index in open(&roles).take(MAX_TRIED) {
                let mut tried = roles.clone();
                tried[index] = Some(missing);
                add_long(frame, tried, false, readings);
            }
        }
        return;
    }
    // Beside `case` and `number`, an unknown column may hold more features.
    let mut features = frame
        .columns
        .iter()
        .zip(&roles)
        .filter(|it| *it.1 == Some(Role::Features));
    let may_have_more = features.all(|(it, _)| it.topic.is_some() && it.stated.is_none());
    if is_named && may_have_more && open(&roles).next().is_some() {
        readings.push(reading(frame, &roles, Role::Features, false, false));
        return;
    }
    readings.push(reading(frame, &roles, Role::LeftOut, false, is_named));
}

fn add_wide<'s, 'a>(
    frame: &Rc<Frame<'s, 'a>>,
    mut roles: Draft,
    readings: &mut Vec<Reading<'s, 'a>>,
) {
    let is_stated = frame.stated_wide.is_some();
    let has_lemma = roles.contains(&Some(Role::Lemma));
    let first_open = open(&roles).next();
    if let Some(first) = first_open.filter(|_| !has_lemma) {
        roles[first] = Some(Role::Lemma);
    }
    let plain = reading(frame, &roles, Role::Cell, true, has_lemma || is_stated);
    // Where a word has several rows, a column without its forms may say what each row is for.
    if let Some(lemma) = plain.column(Role::Lemma)
        && !is_stated
        && frame.header.is_some()
        && plain.repeated_words() > 0.0
    {
        let lacks_forms = |&index: &usize| {
            frame
                .kinship(lemma, frame.columns[index].number)
                .unwrap_or(1.0)
                < 0.34
        };
        let features = Vec::from_iter(open(&roles).take(MAX_TRIED).filter(lacks_forms));
        (features.iter()).for_each(|&index| roles[index] = Some(Role::Features));
        // One column of forms that has no features over it makes a long table.
        let is_cell = |index: usize| tag_likeness(&frame.columns[index].heading()) > 0.0;
        if !features.is_empty() && (open(&roles).count() > 1 || open(&roles).any(is_cell)) {
            readings.push(reading(frame, &roles, Role::Cell, true, false));
        }
    }
    readings.push(plain);
}

fn reading<'s, 'a>(
    frame: &Rc<Frame<'s, 'a>>,
    roles: &Draft,
    rest: Role,
    is_wide: bool,
    is_named: bool,
) -> Reading<'s, 'a> {
    Reading {
        frame: Rc::clone(frame),
        roles: roles.iter().map(|role| role.unwrap_or(rest)).collect(),
        is_wide,
        is_named,
    }
}
