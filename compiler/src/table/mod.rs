//! Tables of word forms as people save them: TSV, CSV and xlsx, long or wide.
//!
//! ```
//! use datr_compiler::table::{Problem, Table};
//!
//! let table = Table::from_bytes("nouns.csv", "lemma;sg;gen pl\nhestur;hestur;hesta\n".into(), None)?;
//! let mut forms = Vec::new();
//! table.for_each_form(None, |form| {
//!     forms.push(format!("{} {:?}", form.text, form.features));
//!     Ok::<(), Problem>(())
//! })?;
//! assert_eq!(forms, [r#"hestur ["sg"]"#, r#"hesta ["gen", "pl"]"#]);
//! # Ok::<(), Problem>(())
//! ```

mod body;
mod cells;
mod choice;
mod columns;
pub(crate) mod features;
mod file;
mod grid;
mod headings;
mod item;
mod layout;
mod limits;
pub(crate) mod marks;
mod options;
mod plan;
mod problem;
mod reader;
mod record;
mod separated;
mod sheet;
mod spellings;
mod survey;
pub(crate) mod unimorph;
mod word_list;
mod workbook;
mod workbook_parts;

use std::path::Path;
use std::sync::Arc;

pub use columns::Columns;
use grid::{Grid, Size};
pub use item::{Form, Item};
pub use layout::{Column, Example, Layout, Role};
pub use options::ReadOptions;
pub use problem::Problem;
use problem::Warnings;
use reader::Reader;
use record::CellType;
use sheet::{Cells, Sheet};
use survey::{SurveyedFile, survey};
pub(crate) use word_list::{Heading, WordList};

/// The cells of a text file, of every sheet of a workbook, or of rows that a program has.
///
/// Tables that are collected into one are read in turn, and a column that an option names need
/// only be in one of them.
pub struct Table {
    files: Vec<File>,
}

struct File {
    name: String,
    sheets: Vec<Sheet>,
    warnings: Vec<Problem>,
}

impl Table {
    /// Reads a file, whose kind is told from its bytes. `encoding` is as in
    /// [`Compiler::encoding`](crate::Compiler::encoding).
    pub fn open(path: impl AsRef<Path>, encoding: Option<&str>) -> Result<Self, Problem> {
        let name = path.as_ref().display().to_string();
        let file = std::fs::File::open(path).map_err(|error| file::unreadable(&name, error))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        Self::from_bytes(&name, file::read(&name, file, size)?, encoding)
    }

    /// Like [`open`](Self::open), for a stream. `name` is what messages call it.
    pub fn from_reader(
        name: &str,
        reader: impl std::io::Read,
        encoding: Option<&str>,
    ) -> Result<Self, Problem> {
        Self::from_bytes(name, file::read(name, reader, 0)?, encoding)
    }

    /// Like [`open`](Self::open), for the bytes of a file. `name` is what messages call it.
    pub fn from_bytes(name: &str, bytes: Vec<u8>, encoding: Option<&str>) -> Result<Self, Problem> {
        let mut warnings = Vec::new();
        let files = vec![File {
            name: name.to_owned(),
            sheets: file::sheets(name, bytes, encoding, &mut warnings)?,
            warnings,
        }];
        Ok(Self { files })
    }

    /// A table of these rows of cells, with or without a header.
    pub fn from_rows(
        name: &str,
        rows: impl IntoIterator<Item: IntoIterator<Item: AsRef<str>>>,
    ) -> Result<Self, Problem> {
        let (mut grid, mut size) = (Grid::default(), Size::default());
        for (row, cells) in (1..u32::MAX).zip(rows) {
            for (column, text) in (1..u32::MAX).zip(cells) {
                let content = grid.store(text.as_ref(), CellType::Text);
                (grid.put((row, column), content, &mut size))
                    .map_err(|why| Problem::new(name, why).in_row(row as usize))?;
            }
        }
        let (name, cells) = (name.to_owned(), Cells::Grid(grid));
        let files = vec![File {
            name: name.clone(),
            sheets: vec![Sheet { name, cells }],
            warnings: Vec::new(),
        }];
        Ok(Self { files })
    }

    /// What is understood of each sheet that is not empty. A sheet whose layout is refused is
    /// listed too, with the best guess and the reason.
    pub fn layouts(&self, options: &ReadOptions) -> Result<Vec<Layout>, Problem> {
        let sheets = survey(&self.files, options)?
            .into_iter()
            .flat_map(|file| file.sheets);
        Ok(sheets.map(|sheet| sheet.layout).collect())
    }

    /// Visits every form, gap, fact and word without forms, in order, and returns the warnings.
    ///
    /// It stops at the first row that cannot be read, and at the first error of `visit`.
    /// A table with no words is an error.
    pub fn for_each_item<E: From<Problem>>(
        &self,
        options: &ReadOptions,
        visit: impl FnMut(Item) -> Result<(), E>,
    ) -> Result<Vec<Problem>, E> {
        self.read(options, false, visit)
    }

    /// Visits every form in order, and returns the warnings. Without `columns`, the layout is recognised.
    ///
    /// It stops at the first row that cannot be read, and at the first error of `visit`.
    /// A table with no forms is an error.
    pub fn for_each_form<E: From<Problem>>(
        &self,
        columns: Option<&Columns>,
        mut visit: impl FnMut(Form) -> Result<(), E>,
    ) -> Result<Vec<Problem>, E> {
        let options = ReadOptions::default().columns(columns.cloned());
        self.read(&options, true, |item| match item {
            Item::Form(form) => visit(form),
            _ => Ok(()),
        })
    }

    fn read<E: From<Problem>>(
        &self,
        options: &ReadOptions,
        wants_only_forms: bool,
        mut visit: impl FnMut(Item) -> Result<(), E>,
    ) -> Result<Vec<Problem>, E> {
        let files = survey(&self.files, options)?;
        let sheets = || files.iter().flat_map(|file| &file.sheets);
        if let Some(refusal) = sheets().find_map(|it| it.layout.refusal.clone()) {
            return Err(refusal.into());
        }
        let mut progress = (0, sheets().map(|it| it.sheet.size()).sum());
        let mut all_warnings = Vec::new();
        for SurveyedFile {
            file,
            sheets,
            mut warnings,
        } in files
        {
            // A file of which the user has left out every sheet has no need of forms.
            let mut has_enough = !sheets.is_empty() && sheets.iter().all(|it| it.plan.is_none());
            for (sheet, plan) in sheets
                .iter()
                .filter_map(|it| Some((it.sheet, it.plan.as_ref()?)))
            {
                let mut reader = Reader::new(plan, &mut warnings);
                (reader.wants_only_forms, reader.progress) = (wants_only_forms, progress);
                reader.read(sheet, &mut |item: Item| {
                    has_enough |= !wants_only_forms || matches!(item, Item::Form(_));
                    visit(item)
                })?;
                progress.0 += sheet.size();
            }
            if !has_enough {
                let why = if sheets.is_empty() {
                    "is empty"
                } else {
                    "has no forms"
                };
                return Err(Problem::new(&file.name, format!("this table {why}")).into());
            }
            all_warnings.extend(file.warnings.iter().cloned().chain(warnings.finish()));
        }
        Ok(all_warnings)
    }

    /// Each sheet as a word list, and the warnings.
    pub(crate) fn word_lists(&self) -> Result<(Vec<WordList>, Vec<Problem>), Problem> {
        let (file, mut warnings) = (&self.files[0], Warnings::default());
        let lists = word_list::read(&file.sheets, &mut warnings)?;
        if lists.iter().all(|list| list.cells().next().is_none()) {
            warnings.push(Problem::new(&file.name, "this table lists no words"));
        }
        Ok((lists, [file.warnings.clone(), warnings.finish()].concat()))
    }

    /// All of it, if it is a text file.
    pub(crate) fn text(&self) -> Option<&Arc<String>> {
        self.files.first()?.sheets.first()?.text()
    }
}

impl FromIterator<Table> for Table {
    fn from_iter<Tables: IntoIterator<Item = Table>>(tables: Tables) -> Self {
        let files = tables.into_iter().flat_map(|table| table.files).collect();
        Self { files }
    }
}

impl std::fmt::Debug for Table {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_struct("Table")
            .field(
                "names",
                &Vec::from_iter(self.files.iter().map(|it| &it.name)),
            )
            .finish_non_exhaustive()
    }
}
