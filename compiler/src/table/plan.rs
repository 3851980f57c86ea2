//! What to take from each row of a sheet, once its columns have their roles.

use std::collections::BTreeMap;

use datr_machine::notation::shortened;
use hashbrown::HashSet;

use super::body::Body;
use super::choice::{Headed, Reading};
use super::features::{Features, inside_brackets, split_path};
use super::headings::{Topic, plain, role_of};
use super::layout::Role;
use super::problem::{Problem, Warnings};

/// How the cells of a sheet are written.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Plain,
    /// Tabs and no header: there is no quoting, and an empty form is a form.
    UniMorph,
    /// The same with the features in the middle, as `dump` and `query` write it.
    TsvDump,
    CsvDump,
}

pub struct Plan<'a> {
    pub body: Body<'a>,
    pub style: Style,
    /// Whether datrc wrote it for a spreadsheet, with `'` before what that would run.
    pub is_guarded: bool,
    pub lemma: usize,
    pub id: Option<usize>,
    /// A wide table has none.
    pub form: Option<usize>,
    /// In the order in which they are joined.
    pub features: Vec<usize>,
    /// The features of each column of forms in a wide table.
    pub cells: BTreeMap<usize, Features>,
    /// The path of each column of facts.
    pub facts: BTreeMap<usize, Vec<String>>,
}

impl<'a> Plan<'a> {
    pub fn new(reading: &Reading<'_, 'a>, warnings: &mut Warnings) -> Result<Self, Problem> {
        check_roles(reading)?;
        let frame = &reading.frame;
        let mut features = Vec::from_iter(reading.columns(Role::Features));
        features.sort_by_key(|column| column.item.as_ref().map_or(usize::MAX, |it| it.0));
        let is_also_fact = |id: &&Headed| id.is_kept || id.topic.is_some_and(Topic::is_fact);
        let facts =
            (reading.columns(Role::Fact)).chain(reading.columns(Role::Id).filter(is_also_fact));
        let columns = frame.columns.iter().zip(&reading.roles);
        let expected = columns
            .filter(|(it, role)| !it.is_stray || it.stated.is_some() || **role != Role::LeftOut);
        let style = match frame.header {
            Some(_) if frame.is_dump() && !reading.is_wide => Style::CsvDump,
            None if reading.is_like_tsv_dump() => Style::TsvDump,
            None if frame.sheet.as_unimorph().is_some() => Style::UniMorph,
            _ => Style::Plain,
        };
        Ok(Self {
            body: Body {
                first_row: frame.first_row,
                columns: expected.map(|it| it.0.number).collect(),
                header: frame.header.cloned(),
                has_comments: true,
            },
            style,
            is_guarded: style == Style::CsvDump || frame.is_predicted(),
            lemma: reading.column(Role::Lemma).unwrap_or_default(),
            id: reading.column(Role::Id),
            form: reading.column(Role::Form),
            features: features.iter().map(|column| column.number).collect(),
            cells: cells(reading, warnings)?,
            facts: facts
                .map(|column| (column.number, path_of_fact(column)))
                .collect(),
        })
    }
}

fn check_roles(reading: &Reading) -> Result<(), Problem> {
    let (first, count) = (reading.frame.first(), |role| reading.columns(role).count());
    for role in [Role::Lemma, Role::Form, Role::Id] {
        if let Some(second) = reading.columns(role).nth(1) {
            return Err(first.problem_at(
                second.number,
                format!("two columns hold the {}", role.name()),
            ));
        }
    }
    let used = [Role::Lemma, Role::Form, Role::Features]
        .into_iter()
        .flat_map(|role| reading.columns(role));
    let used = HashSet::<_>::from_iter(
        used.filter(|it| it.stated.is_none())
            .map(|it| plain(&it.heading())),
    );
    let is_twin = |it: &&Headed| {
        it.stated.is_none()
            && role_of(&it.heading()).is_some()
            && used.contains(&plain(&it.heading()))
    };
    if let Some(twin) = reading.columns(Role::LeftOut).find(is_twin) {
        let message = format!("two columns are headed `{}`", twin.heading());
        let help = "say what every column holds, as in `--columns lemma,form,features,-`";
        return Err(first.problem_at(twin.number, message).help(help));
    }
    let is_long = count(Role::Form) == 1;
    let lack = if count(Role::Lemma) == 0 {
        "no column holds the lemma"
    } else if is_long && count(Role::Features) == 0 {
        "no column holds the features of the forms"
    } else if is_long && count(Role::Cell) > 0 {
        "a table has either one column of forms or a column for each cell, and this has both"
    } else if !is_long && count(Role::Cell) + count(Role::Fact) == 0 {
        "no column holds forms"
    } else {
        return Ok(());
    };
    Err(first.problem(lack))
}

fn cells(reading: &Reading, warnings: &mut Warnings) -> Result<BTreeMap<usize, Features>, Problem> {
    let frame = &reading.frame;
    let last = frame.heading_rows.last().unwrap_or(frame.first());
    let (mut cells, mut seen) = (BTreeMap::new(), HashSet::new());
    for column in reading.columns(Role::Cell) {
        let here = |message: &str| last.problem_at(column.number, message);
        for row in frame.heading_rows {
            (row.cell(column.number)).map_or(Ok(""), |cell| row.checked_value(cell, warnings))?;
        }
        let mut features = Features::default();
        for heading in &column.headings {
            let more = Features::of_heading(heading);
            if let Some(inside) =
                inside_brackets(heading).filter(|_| more != Features::split(heading))
            {
                let [heading, inside] = [heading, inside].map(shortened);
                warnings.count("is read as a path", |what| {
                    here(&format!("`{heading}` {what}, so its feature is `{inside}`"))
                });
            }
            features.append(&more);
        }
        if features.list.is_empty() {
            return Err(here("this column of forms has no heading")
                .help("head it with the features of its cell, such as `nom sg`"));
        }
        if !seen.insert(features.list.clone()) && column.stated.is_none() {
            let message = format!(
                "two columns are headed `{}`",
                shortened(&features.list.join(" "))
            );
            let help = "give each its own features; a second form of a cell goes in a second row";
            return Err(here(&message).help(help));
        }
        cells.insert(column.number, features);
    }
    Ok(cells)
}

/// `Gloss` and `Part of speech` give `<gloss>` and `<part_of_speech>`. Other headings are paths.
fn path_of_fact(column: &Headed) -> Vec<String> {
    let known = column
        .headings
        .iter()
        .rev()
        .find(|it| Topic::of(it).is_some());
    let stated = column
        .item
        .as_ref()
        .map(|it| &it.1)
        .filter(|it| Topic::of(it).is_some_and(Topic::is_fact));
    match stated.or(known) {
        Some(name) if inside_brackets(name).is_none() => {
            let words = name
                .split(|letter: char| !letter.is_alphanumeric())
                .filter(|it| !it.is_empty());
            vec![Vec::from_iter(words).join("_").to_lowercase()]
        }
        _ if column.headings.is_empty() => vec![format!("column_{}", column.number)],
        _ => column
            .headings
            .iter()
            .flat_map(|it| split_path(it))
            .collect(),
    }
}
