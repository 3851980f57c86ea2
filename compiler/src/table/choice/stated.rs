//! The frames that the options allow, with the roles that the options give.

use std::rc::Rc;

use super::frame::Frame;
use super::headers;
use crate::table::columns::Columns;
use crate::table::headings::names;
use crate::table::layout::Role;
use crate::table::options::{ReadOptions, SheetRoles};
use crate::table::record::Record;
use crate::table::sheet::Sheet;

/// There is at least one.
pub fn frames<'s, 'a>(
    sheet: &'a Sheet,
    sample: &'s [Record<'a>],
    options: &ReadOptions,
) -> Vec<Rc<Frame<'s, 'a>>> {
    let columns = options.columns.as_ref();
    let with_header = |may_be_wide| {
        let stated = Vec::from_iter(columns.into_iter().flat_map(Columns::headings));
        let (index, rows) = headers::find(sample, &stated, may_be_wide);
        Frame::with_header(sheet, sample, index, rows)
    };
    if let Some(SheetRoles { has_header, roles }) = options.sheets.get(&sheet.name) {
        let is_wide = !roles.values().any(|role| *role == Role::Form);
        let mut frame = match has_header {
            true => with_header(is_wide),
            false => Frame::without_header(sheet, sample),
        };
        (frame.columns.iter_mut()).for_each(|column| column.stated = Some(Role::LeftOut));
        for (&number, &role) in roles {
            frame.column_mut(number).stated = Some(role);
        }
        frame.stated_wide = Some(is_wide);
        return vec![Rc::new(frame)];
    }
    let mut frames = vec![with_header(columns.is_none_or(|it| !it.has(Role::Form)))];
    let is_named = |name| {
        frames[0]
            .columns
            .iter()
            .any(|column| column.is_called(name))
    };
    let must_have_header = options.headings().any(is_named)
        || columns.is_some_and(|it| it.is_by_position() && !it.has(Role::Form));
    if !must_have_header {
        frames.push(Frame::without_header(sheet, sample));
    }
    let state = |mut frame| {
        match columns {
            Some(columns) if columns.is_by_position() => by_position(&mut frame, columns),
            Some(columns) => by_heading(&mut frame, columns),
            None => {}
        }
        keep_skip_and_id(&mut frame, options);
        Rc::new(frame)
    };
    frames.into_iter().map(state).collect()
}

fn by_position(frame: &mut Frame, columns: &Columns) {
    let (count, is_wide) = (columns.0.len(), !columns.has(Role::Form));
    frame.stated_wide = Some(is_wide);
    let mut numbers = Vec::from_iter(frame.columns.iter().map(|column| column.number));
    if frame.has_row_numbers() {
        let is_lemma_next =
            (frame.columns.get(1)).is_some_and(|it| names(&it.heading(), Role::Lemma));
        let are_counted = match is_wide {
            true => !(is_lemma_next && columns.0[0].role == Role::Lemma),
            false => numbers.len() != count + 1,
        };
        numbers.drain(..usize::from(!are_counted));
    }
    // Empty columns are not counted, unless the list is too long without them.
    if frame.header.is_none() && frame.usual_columns().len() == count {
        numbers = frame.usual_columns();
    } else if numbers.len() < count {
        numbers = (frame.columns[0].number..).take(count).collect();
    }
    for (place, (stated, number)) in columns.0.iter().zip(numbers).enumerate() {
        let column = frame.column_mut(number);
        (column.stated, column.item) = (Some(stated.role), Some((place, stated.name.clone())));
    }
}

/// A sheet that lacks a heading is left to be recognised, since another sheet may be meant.
fn by_heading(frame: &mut Frame, columns: &Columns) {
    let mut has_all = true;
    for (place, stated) in columns.0.iter().enumerate() {
        let mut open = frame.columns.iter_mut().filter(|it| it.stated.is_none());
        let found = match &stated.heading {
            Some(heading) => open.find(|column| column.is_called(heading)),
            None => open.find(|column| column.is_called(&stated.name)),
        };
        match found {
            Some(column) => {
                (column.stated, column.item) =
                    (Some(stated.role), Some((place, stated.name.clone())))
            }
            None => has_all &= stated.heading.is_none(),
        }
    }
    frame.is_by_heading = true;
    // Beside a column headed `form`, the features are those of that form.
    let has_form =
        (frame.columns.iter()).any(|it| it.stated.is_none() && names(&it.heading(), Role::Form));
    let is_long = columns.has(Role::Form) || columns.has(Role::Features) && has_form;
    frame.stated_wide = has_all.then_some(!is_long);
}

fn keep_skip_and_id(frame: &mut Frame, options: &ReadOptions) {
    for column in &mut frame.columns {
        let is_in = |names: &[String]| names.iter().any(|name| column.is_called(name));
        let is_kept = is_in(&options.keep);
        let role = if is_in(&options.skip) {
            Some(Role::LeftOut)
        } else if is_in(options.id.as_slice()) {
            Some(Role::Id)
        } else {
            is_kept.then_some(Role::Fact)
        };
        (column.stated, column.is_kept) = (role.or(column.stated), is_kept);
    }
}
