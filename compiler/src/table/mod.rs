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
mod clues;
mod columns;
mod file;
mod forms;
mod grid;
mod item;
mod layout;
mod limits;
mod old_layout;
mod options;
mod problem;
mod record;
mod separated;
mod sheet;
pub(crate) mod unimorph;
mod wide;
mod word_list;
mod workbook;

use std::path::Path;
use std::sync::Arc;

pub use columns::Columns;
use grid::{Grid, Size};
pub use item::{Form, Item};
pub use layout::{Column, Example, Layout, Role};
pub use options::ReadOptions;
pub use problem::Problem;
use problem::Warnings;
use record::CellType;
use sheet::{Cells, Sheet};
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
        let mut layouts = Vec::new();
        for sheet in self.files.iter().flat_map(|file| &file.sheets) {
            let sample = sheet.sample()?;
            if !sample.is_empty() {
                layouts.push(old_layout::describe(&sample, options.columns.as_ref()));
            }
        }
        Ok(layouts)
    }

    /// Visits every form, gap, fact and word without forms, in order, and returns the warnings.
    ///
    /// It stops at the first row that cannot be read, and at the first error of `visit`.
    /// A table with no words is an error.
    pub fn for_each_item<E: From<Problem>>(
        &self,
        options: &ReadOptions,
        mut visit: impl FnMut(Item) -> Result<(), E>,
    ) -> Result<Vec<Problem>, E> {
        self.for_each_form(options.columns.as_ref(), |form| visit(Item::Form(form)))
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
        let mut warnings = Vec::new();
        for file in &self.files {
            warnings.extend(file.for_each_form(columns, &mut visit)?);
        }
        Ok(warnings)
    }

    /// Each sheet as a word list, and the warnings.
    pub(crate) fn word_lists(&self) -> Result<(Vec<WordList>, Vec<Problem>), Problem> {
        self.files[0].word_lists()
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

impl File {
    /// Visits every form in order, and returns the warnings. Without `columns`, the layout is recognised.
    ///
    /// It stops at the first row that cannot be read, and at the first error of `visit`.
    /// A table with no forms is an error.
    pub fn for_each_form<E: From<Problem>>(
        &self,
        columns: Option<&Columns>,
        mut visit: impl FnMut(Form) -> Result<(), E>,
    ) -> Result<Vec<Problem>, E> {
        let (mut warnings, mut has_forms) = (Warnings::default(), false);
        let plans = body::plan_sheets(&self.sheets, &mut warnings, |sample, warnings| {
            old_layout::find(sample, columns, warnings)
        })?;
        let mut reader = forms::Reader {
            visit: |form: Form| {
                has_forms = true;
                visit(form)
            },
            warnings: &mut warnings,
            progress: (0, plans.iter().map(|(sheet, _)| sheet.size()).sum()),
            features: Default::default(),
        };
        for (sheet, (body, layout)) in &plans {
            reader.read(sheet, body, layout)?;
        }
        if !has_forms {
            let why = if plans.is_empty() {
                "is empty"
            } else {
                "has no forms"
            };
            return Err(Problem::new(&self.name, format!("this table {why}")).into());
        }
        Ok([self.warnings.clone(), warnings.finish()].concat())
    }

    /// Each sheet as a word list, and the warnings.
    pub(crate) fn word_lists(&self) -> Result<(Vec<WordList>, Vec<Problem>), Problem> {
        let mut warnings = Warnings::default();
        let lists = word_list::read(&self.sheets, &mut warnings)?;
        if lists.iter().all(|list| list.cells().next().is_none()) {
            warnings.push(Problem::new(&self.name, "this table lists no words"));
        }
        Ok((lists, [self.warnings.clone(), warnings.finish()].concat()))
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
