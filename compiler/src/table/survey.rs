//! What is understood of every sheet of some files, before any row is read.

use datr_machine::notation::shortened;

use super::File;
use super::body::{NO_TABLE, is_comment};
use super::choice::{Choice, Headed, Reading, are_akin, choose};
use super::headings::plain;
use super::item::Item;
use super::layout::{Column, Example, Layout, Role};
use super::options::ReadOptions;
use super::plan::Plan;
use super::problem::{Problem, Warnings};
use super::reader::Reader;
use super::sheet::Sheet;
use crate::suggest::nearest;

/// The rows that a [`Layout`] shows.
const SHOWN_ROWS: usize = 5;
/// The headings that an error lists.
const LISTED_HEADINGS: usize = 12;

pub struct SurveyedFile<'a> {
    pub file: &'a File,
    pub sheets: Vec<SurveyedSheet<'a>>,
    pub warnings: Warnings,
}

pub struct SurveyedSheet<'a> {
    pub sheet: &'a Sheet,
    pub layout: Layout,
    /// There is none if the sheet is refused or left out.
    pub plan: Option<Plan<'a>>,
    /// Whether no row has three cells, so that it may hold notes.
    is_narrow: bool,
}

/// Fails if an option names a column that no sheet has.
pub fn survey<'a>(
    files: &'a [File],
    options: &ReadOptions,
) -> Result<Vec<SurveyedFile<'a>>, Problem> {
    let (mut surveyed, mut headings) = (Vec::new(), Vec::new());
    for file in files {
        let (mut sheets, mut warnings) = (Vec::new(), Warnings::default());
        for sheet in &file.sheets {
            let sample = sheet.sample(|row| !is_comment(row))?;
            if sample.is_empty() {
                continue;
            }
            let mut own = Warnings::default();
            let Choice {
                reading,
                refusal,
                headings: more,
            } = choose(sheet, &sample, options, &mut own);
            headings.extend(more);
            let plan = Plan::new(&reading, &mut own);
            let mut layout = describe(&reading, plan.as_ref().ok());
            let is_left_out = options.sheets.contains_key(&sheet.name)
                && reading.roles.iter().all(|it| *it == Role::LeftOut);
            layout.refusal = refusal
                .or(plan.as_ref().err().cloned())
                .filter(|_| !is_left_out);
            let plan = plan.ok().filter(|_| layout.refusal.is_none());
            if plan.is_some() {
                own.finish()
                    .into_iter()
                    .for_each(|warning| warnings.push(warning));
            }
            let is_narrow = sample.iter().all(|row| row.cells.len() < 3)
                && !options.sheets.contains_key(&sheet.name);
            sheets.push(SurveyedSheet {
                sheet,
                layout,
                plan,
                is_narrow,
            });
        }
        leave_out_notes(&mut sheets, &mut warnings);
        surveyed.push(SurveyedFile {
            file,
            sheets,
            warnings,
        });
    }
    let mut names = options.headings();
    match names.find(|name| !headings.iter().any(|it| plain(it) == plain(name))) {
        Some(name) if !files.is_empty() => Err(no_such_column(files, name, &headings)),
        _ => Ok(surveyed),
    }
}

/// Beside a table, a narrow sheet that fits no layout holds notes.
fn leave_out_notes(sheets: &mut [SurveyedSheet], warnings: &mut Warnings) {
    if sheets.iter().all(|it| it.is_narrow && it.plan.is_none()) {
        return;
    }
    for SurveyedSheet { layout, .. } in sheets
        .iter_mut()
        .filter(|it| it.is_narrow && it.plan.is_none())
    {
        (layout.refusal, layout.example) = (None, None);
        (layout.columns.iter_mut()).for_each(|column| column.role = Role::LeftOut);
        warnings.push(Problem::new(&layout.sheet, NO_TABLE));
    }
}

fn no_such_column(files: &[File], name: &str, headings: &[String]) -> Problem {
    let elsewhere = if files.len() > 1 {
        ", here or in the other tables"
    } else {
        ""
    };
    let message = format!("no row has the heading `{}`{elsewhere}", shortened(name));
    let help = match nearest(name, headings.iter().map(String::as_str)) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => {
            let listed = Vec::from_iter(
                headings
                    .iter()
                    .take(LISTED_HEADINGS)
                    .map(|it| format!("`{}`", shortened(it))),
            );
            let more = if headings.len() > LISTED_HEADINGS {
                ", …"
            } else {
                ""
            };
            format!(
                "the first row has {}{more}; `--columns` can also name the columns by position",
                listed.join(", ")
            )
        }
    };
    Problem::new(&files[0].name, message).help(help)
}

fn describe(reading: &Reading, plan: Option<&Plan>) -> Layout {
    let frame = &reading.frame;
    let column = |(column, &role): (&Headed, &Role)| {
        let mut texts = frame.rows.iter().map(|row| row.get(column.number));
        Column {
            number: column.number,
            heading: column.heading(),
            role,
            sample: texts
                .find(|it| !it.is_empty())
                .unwrap_or_default()
                .to_owned(),
        }
    };
    let rows = frame.rows.iter().take(SHOWN_ROWS);
    Layout {
        sheet: frame.sheet.name.clone(),
        is_wide: reading.is_wide,
        has_header: frame.header.is_some(),
        columns: frame
            .columns
            .iter()
            .zip(&reading.roles)
            .map(column)
            .collect(),
        rows: (rows.map(|row| {
            frame
                .columns
                .iter()
                .map(|it| row.get(it.number).to_owned())
                .collect()
        }))
        .collect(),
        example: plan.and_then(|plan| example(reading, plan)),
        refusal: None,
    }
}

/// A form that is like its lemma, but not the same, shows best which is which.
fn example(reading: &Reading, plan: &Plan) -> Option<Example> {
    let (mut warnings, mut found) = (Warnings::default(), None::<Example>);
    let merit = |form: &str, lemma: &str| (are_akin(form, lemma), form != lemma);
    let mut reader = Reader::new(plan, &mut warnings);
    for row in reading.frame.rows.iter().take(SHOWN_ROWS) {
        // A row that cannot be read is reported on reading.
        _ = reader.read_row(row, None, &mut |item: Item| {
            if let Item::Form(form) = item
                && found
                    .as_ref()
                    .is_none_or(|it| merit(&it.form, &it.lemma) < merit(form.text, form.lemma))
            {
                found = Some(Example {
                    lemma: form.lemma.to_owned(),
                    features: form.features.to_vec(),
                    form: form.text.to_owned(),
                });
            }
            Ok::<(), Problem>(())
        });
    }
    found
}
