//! A sheet seen with one row as its header, or with none.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::evidence::Memo;
use crate::table::body::{is_row_number, start_of_table};
use crate::table::features::is_feature_list;
use crate::table::headings::{DUMP, Topic, plain};
use crate::table::layout::Role;
use crate::table::record::Record;
use crate::table::sheet::Sheet;

pub struct Frame<'s, 'a> {
    pub sheet: &'a Sheet,
    /// The rows before the table.
    pub above: &'s [Record<'a>],
    /// The row that names the lemma, or else the only row of headings.
    pub header: Option<&'s Record<'a>>,
    pub heading_rows: &'s [Record<'a>],
    /// The number of the row at which the data start.
    pub first_row: usize,
    /// The first rows of data.
    pub rows: Vec<&'s Record<'a>>,
    /// Every column that those rows, the header or the options mention, from left to right.
    pub columns: Vec<Headed>,
    /// Whether the options say that it is wide, or that it is not.
    pub stated_wide: Option<bool>,
    /// Whether `--columns` names its columns by their headings.
    pub is_by_heading: bool,
    pub(super) memo: Memo,
}

/// A column, and what is said about it.
#[derive(Default)]
pub struct Headed {
    pub number: usize,
    /// One for each row of headings that has one for it.
    pub headings: Vec<String>,
    pub topic: Option<Topic>,
    /// Whether it has no heading under a header or, without one, is empty in most rows.
    pub is_stray: bool,
    /// The role that the options give it.
    pub stated: Option<Role>,
    /// Its place in `--columns`, and what that calls it.
    pub item: Option<(usize, String)>,
    /// Whether `--keep` names it.
    pub is_kept: bool,
}

impl Headed {
    pub fn heading(&self) -> String {
        self.headings.join(" ")
    }

    /// What options may call it. Under two rows of headings, either will do.
    pub fn names(&self) -> Vec<String> {
        let whole = (self.headings.len() > 1).then(|| self.heading());
        self.headings.iter().cloned().chain(whole).collect()
    }

    /// Whether nothing says what it holds, or that it may be left out.
    pub fn is_unexplained(&self) -> bool {
        self.stated.is_none() && self.topic.is_none() && !self.is_stray
    }

    pub fn is_called(&self, name: &str) -> bool {
        self.names().iter().any(|it| plain(it) == plain(name))
    }
}

impl<'s, 'a> Frame<'s, 'a> {
    /// `index` is the place in `sample` of the header, and `rows` those of all the headings.
    pub fn with_header(
        sheet: &'a Sheet,
        sample: &'s [Record<'a>],
        index: usize,
        rows: RangeInclusive<usize>,
    ) -> Self {
        let (header, last) = (&sample[index], index.max(*rows.end()));
        let data = sample[last + 1..]
            .iter()
            .filter(|row| !row.texts().eq(header.texts()));
        let mut frame = Self::new(
            sheet,
            &sample[..*rows.start()],
            &sample[*rows.start()..],
            data.collect(),
        );
        (frame.header, frame.heading_rows) = (Some(header), &sample[rows]);
        frame.first_row = sample[last].row + 1;
        let mut group = "";
        for column in &mut frame.columns {
            let mut headings =
                Vec::from_iter(frame.heading_rows.iter().map(|row| row.get(column.number)));
            if headings.iter().all(|it| it.is_empty()) {
                headings = vec![header.get(column.number)];
            }
            // A group's name stands over the first of its columns only.
            if let [upper, lower] = &mut headings[..] {
                if !upper.is_empty() || Topic::of(lower).is_some() {
                    group = upper;
                }
                *upper = group;
            }
            headings.retain(|heading| !heading.is_empty());
            headings.dedup();
            column.topic = headings.iter().rev().find_map(|it| Topic::of(it));
            column.is_stray = headings.is_empty();
            column.headings = headings.into_iter().map(str::to_owned).collect();
        }
        frame
    }

    pub fn without_header(sheet: &'a Sheet, sample: &'s [Record<'a>]) -> Self {
        // A line with features in it is a row that has lost its separators, and is refused as one.
        let is_title = |row: &&Record| !row.text(&row.cells[0]).split(' ').any(is_feature_list);
        let start = start_of_table(sample, 2).unwrap_or(0);
        let (titles, rows) = sample.split_at(sample[..start].iter().take_while(is_title).count());
        let mut frame = Self::new(sheet, titles, rows, rows.iter().collect());
        let usual = frame.usual_columns();
        for column in &mut frame.columns {
            column.is_stray = usual.binary_search(&column.number).is_err();
        }
        frame
    }

    fn new(
        sheet: &'a Sheet,
        above: &'s [Record<'a>],
        table: &[Record],
        rows: Vec<&'s Record<'a>>,
    ) -> Self {
        let filled = BTreeSet::from_iter(table.iter().flat_map(Record::texts).map(|it| it.0));
        let column = |number| Headed {
            number,
            ..Headed::default()
        };
        Self {
            sheet,
            above,
            header: None,
            heading_rows: &[],
            first_row: table[0].row,
            rows,
            columns: filled.into_iter().map(column).collect(),
            stated_wide: None,
            is_by_heading: false,
            memo: Memo::default(),
        }
    }

    /// The columns of the commonest kind of row, so that a faulty one is reported as such.
    pub fn usual_columns(&self) -> Vec<usize> {
        let columns = |row: &&Record| Vec::from_iter(row.cells.iter().map(|cell| cell.column));
        let kinds = Vec::from_iter(self.rows.iter().map(columns));
        let rank = |kind: &&Vec<usize>| {
            let count = kinds.iter().filter(|other| other == kind).count();
            (kind.len() >= 3, count, kind.len() == 3)
        };
        kinds.iter().max_by_key(rank).cloned().unwrap_or_default()
    }

    /// The column with this number, which is added if the first rows have nothing in it.
    pub fn column_mut(&mut self, number: usize) -> &mut Headed {
        let found = self.columns.binary_search_by_key(&number, |it| it.number);
        let index = found.unwrap_or_else(|index| {
            self.columns.insert(
                index,
                Headed {
                    number,
                    ..Headed::default()
                },
            );
            index
        });
        &mut self.columns[index]
    }

    /// R and pandas number the rows, in a first column with no heading.
    pub fn has_row_numbers(&self) -> bool {
        let first = &self.columns[0];
        let are_numbers = self
            .rows
            .iter()
            .all(|row| is_row_number(row.get(first.number)));
        self.header.is_some() && first.is_stray && are_numbers
    }

    /// Whether it has the header of `datrc dump --format csv`.
    pub fn is_dump(&self) -> bool {
        self.header.is_some_and(is_dump_header)
    }

    /// Whether it has the header that `datrc import --predicted` writes.
    pub fn is_predicted(&self) -> bool {
        (self.columns.iter()).any(|it| it.topic == Some(Topic::Certainty))
    }

    /// The header, or else the first row.
    pub fn first(&self) -> &'s Record<'a> {
        self.header.unwrap_or_else(|| self.rows[0])
    }
}

pub fn is_dump_header(row: &Record) -> bool {
    (DUMP.iter()).all(|(_, heading)| {
        row.texts()
            .any(|(_, text)| text.eq_ignore_ascii_case(heading))
    })
}
