//! Tables of forms, and the theory that they make or bring up to date.

use datr_workbench::datr_compiler::table::{Problem, ReadOptions, Role, Table};
use datr_workbench::import::{Gaps, Importer, Prediction};
use datr_workbench::update::{FileUpdate, Updater};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::files::{Files, plain_name};
use crate::json::{Failure, Reply, reply};
use crate::theory::Theory;

/// Files of tables, and what the user has said of their columns.
#[wasm_bindgen]
pub struct Tables {
    pub(crate) table: Table,
    pub(crate) options: ReadOptions,
}

#[wasm_bindgen]
impl Tables {
    #[wasm_bindgen(constructor)]
    pub fn new(files: Files) -> Result<Tables, Failure> {
        let read = |(name, bytes): (String, _)| Table::from_bytes(&name, bytes, None);
        let table = files.0.into_iter().map(read).collect::<Result<_, _>>()?;
        let options = ReadOptions::default();
        Ok(Self { table, options })
    }

    /// Gives the columns of a sheet that have these numbers the roles of these names.
    pub fn settle(
        &mut self,
        sheet: &str,
        has_header: bool,
        columns: Vec<usize>,
        roles: Vec<String>,
    ) {
        let role = |name: &str| Role::ALL.iter().copied().find(|it| it.name() == name);
        let roles =
            (columns.into_iter().zip(roles)).filter_map(|(at, name)| Some((at, role(&name)?)));
        self.options = std::mem::take(&mut self.options).roles(sheet, has_header, roles);
    }

    /// Makes a new theory. `fills_gaps` is `--gaps unknown`.
    pub fn import(&self, fills_gaps: bool) -> Reply {
        let mut importer = Importer::new().gaps(gaps(fills_gaps));
        self.table.for_each_item(&self.options, |item| {
            let added = importer.add_item(&item);
            added.map_err(|error| item.form().problem(&error.to_string()))
        })?;
        let imported = (importer.finish(|_, _| ())).map_err(|error| Failure::new(error, None))?;
        reply(json!({
            "source": imported.source,
            "forms": imported.rows,
            "words": imported.words,
            "classes": imported.classes,
            "exceptions": imported.exceptions,
            "predicted": predicted(&imported.predicted),
            "warnings": imported.warnings,
        }))
    }

    /// The edits that make a theory give these tables.
    pub fn update(&self, theory: &Theory, fills_gaps: bool) -> Reply {
        let mut updater = Updater::new(&theory.theory)?.gaps(gaps(fills_gaps));
        self.table.for_each_item(&self.options, |item| {
            updater.add(&item);
            Ok::<(), Problem>(())
        })?;
        let update = updater.finish(|_, _| ())?;
        reply(json!({
            "summary": update.summary(),
            "changes": Value::from_iter(update.changes.iter().map(ToString::to_string)),
            "files": Value::from_iter(update.files.iter().map(file_update)),
            "predicted": predicted(&update.predicted),
            "warnings": update.warnings,
        }))
    }
}

fn gaps(are_filled: bool) -> Gaps {
    match are_filled {
        true => Gaps::Unknown,
        false => Gaps::Defective,
    }
}

fn predicted(forms: &[Prediction]) -> Value {
    json!({ "forms": forms.len(), "csv": Prediction::table(forms, ',') })
}

/// The edits count UTF-16 units, as JavaScript does.
fn file_update(file: &FileUpdate) -> Value {
    let has_mark = file.bytes.starts_with("\u{feff}".as_bytes());
    let (mut passed, mut units) = (0, usize::from(has_mark));
    let mut offset = |byte: usize| {
        units += file.old_text[passed..byte].encode_utf16().count();
        passed = byte;
        units
    };
    let edits = file.edits.iter().map(|edit| {
        let (from, to) = (offset(edit.range.start), offset(edit.range.end));
        json!({ "from": from, "to": to, "insert": edit.text })
    });
    json!({ "name": plain_name(&file.name), "edits": Value::from_iter(edits), "diff": file.diff() })
}
