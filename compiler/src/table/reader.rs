//! The items in the rows of a sheet.

use hashbrown::HashMap;

use super::features::Features;
use super::item::{Form, Item};
use super::marks::{FAILED, is_blank};
use super::plan::{Plan, Style};
use super::problem::{Problem, Warnings};
use super::record::Record;
use super::sheet::Sheet;
use super::spellings::Spellings;

pub struct Reader<'p, 'a> {
    plan: &'p Plan<'a>,
    warnings: &'p mut Warnings,
    /// Whether to warn of rows without forms, for a visitor that will not hear of them.
    pub wants_only_forms: bool,
    pub progress: (usize, usize),
    /// Each list of features is split once.
    features: HashMap<String, Features>,
    key: String,
    spellings: Spellings,
}

impl<'p, 'a> Reader<'p, 'a> {
    pub fn new(plan: &'p Plan<'a>, warnings: &'p mut Warnings) -> Self {
        Self {
            plan,
            warnings,
            wants_only_forms: false,
            progress: (0, 0),
            features: HashMap::new(),
            key: String::new(),
            spellings: Spellings::default(),
        }
    }

    pub fn read<E: From<Problem>>(
        &mut self,
        sheet: &Sheet,
        visit: &mut impl FnMut(Item) -> Result<(), E>,
    ) -> Result<(), E> {
        let has_escapes = matches!(self.plan.style, Style::UniMorph | Style::TsvDump);
        let unimorph = sheet.as_unimorph().filter(|_| has_escapes);
        let escaped = unimorph
            .as_ref()
            .and_then(Sheet::text)
            .map(|it| it.as_str());
        let before = self.progress.0;
        self.plan
            .body
            .for_each_row(unimorph.as_ref().unwrap_or(sheet), |record, done| {
                self.progress.0 = self.progress.1.min(before + done);
                self.read_row(record, escaped, visit)
            })
    }

    /// `escaped` is the whole text, if it has the escapes of `dump`.
    pub fn read_row<E: From<Problem>>(
        &mut self,
        record: &Record,
        escaped: Option<&str>,
        visit: &mut impl FnMut(Item) -> Result<(), E>,
    ) -> Result<(), E> {
        let (plan, warnings) = (self.plan, &mut *self.warnings);
        let lemma = plan.text(record, plan.lemma, warnings)?;
        if lemma.is_empty() {
            return Err(record
                .problem_at(plan.lemma, "this row has no lemma")
                .into());
        }
        plan.refuse_header(record, lemma)?;
        let id = plan
            .id
            .map(|id| plan.text(record, id, warnings))
            .transpose()?;
        let word = Form {
            lemma,
            id: id.filter(|id| !is_blank(id)),
            features: &[],
            separator: ' ',
            text: "",
            is_theorem: matches!(plan.style, Style::TsvDump | Style::CsvDump),
            file: record.file,
            row: record.row,
            column: plan.form.unwrap_or(plan.lemma),
            progress: self.progress,
        };
        for (&column, features) in &plan.facts {
            let text = plan.text(record, column, warnings)?;
            if !is_blank(text) {
                visit(Item::Fact(Form {
                    features,
                    text,
                    column,
                    ..word
                }))?;
            }
        }
        self.key.clear();
        for &column in &plan.features {
            self.key
                .extend([plan.text(record, column, warnings)?, "\0"]);
        }
        let uncached;
        let shared = match escaped.filter(|_| self.key.as_bytes().contains(&b'\\')) {
            Some(_) => {
                uncached = plan.shared_features(record, escaped);
                &uncached
            }
            None => &*(self.features.entry_ref(self.key.as_str())).or_insert_with(|| {
                let features = plan.shared_features(record, None);
                self.spellings.compare(&features, record, warnings);
                features
            }),
        };
        let (mut has_forms, mut has_gaps) = (false, false);
        let mut visit_cell = |column, features: &Features| -> Result<(), E> {
            let (separator, features) = (features.separator, &features.list[..]);
            let item = plan.item(
                record,
                Form {
                    features,
                    separator,
                    column,
                    ..word
                },
                warnings,
            )?;
            has_forms |= matches!(item, Some(Item::Form(_)));
            has_gaps |= matches!(item, Some(Item::Gap(_)));
            item.map_or(Ok(()), &mut *visit)
        };
        if let Some(column) = plan.form {
            // A dump may have the empty path, and a word with no form yet may have no features.
            let may_lack = match record.cell(column) {
                Some(_) => plan.style == Style::CsvDump || record.get(column).starts_with(FAILED),
                None => {
                    plan.style == Style::Plain
                        && plan.body.header.is_some()
                        && !self.wants_only_forms
                }
            };
            if shared.list.is_empty() && !may_lack {
                return Err(record
                    .problem_at(plan.features[0], "this row has no features")
                    .into());
            }
            visit_cell(column, shared)?;
        }
        for cell in &record.cells {
            match plan.cells.get(&cell.column) {
                Some(own) if shared.list.is_empty() => visit_cell(cell.column, own)?,
                Some(own) => {
                    let mut features = shared.clone();
                    features.append(own);
                    visit_cell(cell.column, &features)?;
                }
                None => {}
            }
        }
        if !has_forms && self.wants_only_forms {
            match plan.form {
                Some(column) => warnings.count("this row has no form, so it is a gap", |it| {
                    record.problem_at(column, it)
                }),
                None => warnings.count("this row has no forms, so it is left out", |it| {
                    record.problem(it)
                }),
            }
        }
        match has_forms || has_gaps {
            true => Ok(()),
            false => visit(Item::Word(word)),
        }
    }
}
