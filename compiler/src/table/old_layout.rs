//! Telling from its first rows how a table of forms is laid out.

use datr_machine::notation::shortened;

use super::body::{Body, is_comment, pass_over_title};
use super::clues::*;
use super::columns::{Columns, ROLES, Stated, plain};
use super::problem::{Problem, Warnings};
use super::record::Record;
use super::wide::{self, Paradigm};

const NAME_THE_COLUMNS: &str = "say what the columns hold, as in `--columns lemma,features,form`; \
    for a row for each word, head the first column `lemma` or give `--columns lemma=HEADING`";

pub enum Layout {
    /// The columns of the lemma, the form and the features.
    Long([usize; 3]),
    Wide(Paradigm),
}

type Found<'a> = Result<(Body<'a>, Layout), Problem>;

pub fn find<'a>(
    sample: &[Record<'a>],
    columns: Option<&Columns>,
    warnings: &mut Warnings,
) -> Found<'a> {
    let Some(Columns(stated)) = columns else {
        return recognise(sample, warnings);
    };
    let missing = |headings: &str| {
        let message = format!("no row has {headings}, which `--columns` names");
        Problem::new(sample[0].file, message)
    };
    match stated {
        Stated::Order { places, count } => in_order(sample, *places, *count, warnings),
        Stated::Headings(headings) => {
            let has_all =
                |record: &Record| all(headings.each_ref().map(|text| column_headed(record, text)));
            let (index, roles) = first_with(sample, has_all)
                .ok_or_else(|| missing(&format!("the headings `{}`", headings.join("`, `"))))?;
            pass_over_title(&sample[..index], &sample[index], warnings);
            Ok((Body::under(&sample[index]), Layout::Long(roles)))
        }
        Stated::Wide(heading) => {
            let (index, lemma) = match heading {
                Some(heading) => first_with(sample, |record| column_headed(record, heading))
                    .ok_or_else(|| missing(&format!("the heading `{heading}`")))?,
                None => wide::find_header(sample)
                    .or_else(|| {
                        start_of_table(sample, 2)
                            .map(|index| (index, sample[index].cells[0].column))
                    })
                    .ok_or_else(|| one_column(sample))?,
            };
            wide(sample, index, lemma, warnings)
        }
    }
}

fn recognise<'a>(sample: &[Record<'a>], warnings: &mut Warnings) -> Found<'a> {
    if let Some((index, roles)) = first_with(sample, |record| all(roles_named(record))) {
        return long_with_header(sample, index, roles, warnings);
    }
    let start = start_of_table(sample, 2).ok_or_else(|| one_column(sample))?;
    let Some((index, lemma)) = wide::find_header(sample) else {
        return unimorph(sample, start, warnings);
    };
    let (header, rows) = (&sample[index], &sample[index + 1..]);
    if let [_, form, features] = &header.cells[..]
        && is_attested_row(header, [lemma, form.column, features.column])
    {
        return unimorph(sample, start, warnings);
    }
    refuse_partial_header(header, 2)?;
    let has_features = |(column, _)| mostly(rows, |row| is_feature_list(row.get(column)));
    let named = rows.iter().filter(|row| row.cell(lemma).is_some()).count();
    if header.texts().any(has_features) || named >= 6 && distinct(rows, lemma) * 3 <= named {
        let message =
            "this header is that of a row for each word, but the rows seem to hold one form each";
        return Err(header.problem(message).help(NAME_THE_COLUMNS));
    }
    wide(sample, index, lemma, warnings)
}

fn wide<'a>(
    sample: &[Record<'a>],
    index: usize,
    lemma: usize,
    warnings: &mut Warnings,
) -> Found<'a> {
    let (body, paradigm) = wide::read_header(sample, index, lemma, warnings)?;
    Ok((body, Layout::Wide(paradigm)))
}

fn long_with_header<'a>(
    sample: &[Record<'a>],
    index: usize,
    roles: [usize; 3],
    warnings: &mut Warnings,
) -> Found<'a> {
    let header = &sample[index];
    pass_over_title(&sample[..index], header, warnings);
    for (column, heading) in header.texts().filter(|(column, _)| !roles.contains(column)) {
        if roles
            .iter()
            .any(|&used| plain(header.get(used)) == plain(heading))
        {
            let message = format!("two columns are headed `{heading}`");
            return Err(header.problem_at(column, message).help(NAME_THE_COLUMNS));
        }
        warnings.count("is left out", |message| {
            header.problem_at(
                column,
                format!("the column `{}` {message}", shortened(heading)),
            )
        });
    }
    Ok((Body::under(header), Layout::Long(roles)))
}

/// Three columns with no header, unless they look like something else.
fn unimorph<'a>(sample: &[Record<'a>], start: usize, warnings: &mut Warnings) -> Found<'a> {
    let (first, rows) = (&sample[start], &sample[start..]);
    let unclear = |message: &str| Err(first.problem(message).help(NAME_THE_COLUMNS));
    let usual = usual_columns(rows);
    let Ok(roles @ [lemma, form, features]) = <[usize; 3]>::try_from(&usual[..]) else {
        refuse_partial_header(first, 1)?;
        return unclear(&format!(
            "there are {} columns, and no header that says what they hold",
            usual.len()
        ));
    };
    if !is_attested_row(first, roles) {
        refuse_partial_header(first, 1)?;
    }
    let holds_lists = |column| mostly(rows, |row| is_feature_list(row.get(column)));
    let has_forms = mostly(rows, |row| start_alike(row, lemma, form))
        && !mostly(rows, |row| start_alike(row, lemma, features));
    if !has_forms && !holds_lists(features) && (holds_lists(form) || holds_lists(lemma)) {
        return unclear(
            "there is no header, and the features do not seem to be in the third column",
        );
    }
    if is_strange_header(rows, roles) {
        return unclear(
            "this row looks like a header, but does not name `lemma`, `form` and `features`",
        );
    }
    let varies = |column| distinct(rows, column) * 4 > rows.len() * 3;
    let has_tags = rows[1..]
        .iter()
        .any(|row| looks_like_tags(row.get(features)));
    let may_be_forms =
        rows.len() > 5 || mostly(&rows[1..], |row| start_alike(row, lemma, features));
    if may_be_forms && varies(lemma) && varies(features) && !has_tags {
        return unclear("it is unclear whether each row holds one form or all the forms of a word");
    }
    Ok((
        without_header(sample, start, usual, warnings),
        Layout::Long(roles),
    ))
}

fn in_order<'a>(
    sample: &[Record<'a>],
    places: [usize; 3],
    count: usize,
    warnings: &mut Warnings,
) -> Found<'a> {
    let start = start_of_table(sample, 2).ok_or_else(|| one_column(sample))?;
    let mut columns = usual_columns(&sample[start..]);
    if columns.len() != count {
        columns = (columns[0]..).take(count).collect();
    }
    let roles = places.map(|place| columns[place]);
    let index = start_of_table(sample, 3).unwrap_or(start);
    let first = &sample[index];
    let named = roles_named(first).iter().flatten().count();
    if named < 2 {
        if (named == 0 || is_attested_row(first, roles))
            && !is_strange_header(&sample[index..], roles)
        {
            return Ok((
                without_header(sample, start, columns, warnings),
                Layout::Long(roles),
            ));
        }
        warnings.push(first.problem("this row is read as a header"));
    }
    pass_over_title(&sample[..index], first, warnings);
    let mut body = Body::under(first);
    body.columns.extend(columns);
    body.columns.sort_unstable();
    Ok((body, Layout::Long(roles)))
}

fn without_header<'a>(
    sample: &[Record],
    start: usize,
    columns: Vec<usize>,
    warnings: &mut Warnings,
) -> Body<'a> {
    // A line with features in it is a row that has lost its separators, and is refused as one.
    let is_title = |record: &&Record| {
        is_comment(record)
            || !record
                .text(&record.cells[0])
                .split(' ')
                .any(is_feature_list)
    };
    let titles = sample[..start].iter().take_while(is_title).count();
    for title in &sample[..titles] {
        warnings.count("this row is read as a title, and left out", |message| {
            title.problem(message)
        });
    }
    Body {
        first_row: sample[titles].row,
        columns,
        header: None,
    }
}

fn refuse_partial_header(header: &Record, names: usize) -> Result<(), Problem> {
    let named = roles_named(header);
    if named.iter().flatten().count() < names {
        return Ok(());
    }
    let missing = ROLES
        .iter()
        .zip(named)
        .filter(|(_, column)| column.is_none());
    let missing = Vec::from_iter(missing.map(|(role, _)| *role)).join("` or `");
    let message =
        format!("this header has no column `{missing}`, and is not a lemma followed by cells");
    Err(header.problem(message).help(NAME_THE_COLUMNS))
}

fn one_column(sample: &[Record]) -> Problem {
    (sample[0].problem("there is only one column")).help(
        "part the cells with tabs, commas or semicolons; `--columns` can then say what they hold",
    )
}

pub fn describe(sample: &[Record], columns: Option<&Columns>) -> super::Layout {
    use super::Role;
    let found = find(sample, columns, &mut Warnings::default());
    let (body, layout) = found.as_ref().ok().map(|it| (&it.0, &it.1)).unzip();
    let numbers = body.map_or_else(|| usual_columns(sample), |body| body.columns.clone());
    let header = body.and_then(|body| body.header.as_ref());
    let first_row = body.map_or(0, |body| body.first_row);
    let rows = Vec::from_iter(sample.iter().filter(|row| row.row >= first_row).take(5));
    let role = |number| match layout {
        Some(Layout::Long([lemma, ..]) | Layout::Wide(Paradigm { lemma, .. }))
            if *lemma == number =>
        {
            Role::Lemma
        }
        Some(Layout::Long([_, form, _])) if *form == number => Role::Form,
        Some(Layout::Long([.., features])) if *features == number => Role::Features,
        Some(Layout::Wide(paradigm)) if paradigm.cells.contains_key(&number) => Role::Cell,
        _ => Role::LeftOut,
    };
    let column = |&number: &usize| super::Column {
        number,
        heading: header.map_or("", |row| row.get(number)).to_owned(),
        role: role(number),
        sample: rows.first().map_or("", |row| row.get(number)).to_owned(),
    };
    let texts = |row: &&Record| numbers.iter().map(|&it| row.get(it).to_owned()).collect();
    super::Layout {
        sheet: sample[0].file.to_owned(),
        is_wide: matches!(layout, Some(Layout::Wide(_))),
        has_header: header.is_some(),
        columns: numbers.iter().map(column).collect(),
        rows: rows.iter().map(texts).collect(),
        example: None,
        refusal: found.as_ref().err().cloned(),
    }
}
