//! What calamine does not tell of a workbook: which rows and columns are hidden, and whether its
//! formulas have been calculated.

use std::io::{BufReader, Cursor};

use hashbrown::HashMap;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

pub struct Parts<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// The part that holds each sheet, in the workbook's order.
    sheets: Vec<String>,
    /// Programs that cannot calculate save 0 for every formula, and ask for this.
    pub needs_calculating: bool,
}

/// The first row and the first column that are hidden, counted from 1.
#[derive(Default)]
pub struct Hidden {
    pub row: Option<u32>,
    pub column: Option<u32>,
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes();
    let mut attributes = attributes.with_checks(false).map_while(Result::ok);
    let found = attributes.find(|it| it.key.local_name().as_ref() == name)?;
    Some(found.value.into_owned())
}

fn is_set(element: &BytesStart, name: &str) -> bool {
    matches!(attribute(element, name).as_deref(), Some("1" | "true"))
}

impl<'a> Parts<'a> {
    pub fn new(archive: ZipArchive<Cursor<&'a [u8]>>) -> Self {
        let mut parts = Self {
            archive,
            sheets: Vec::new(),
            needs_calculating: false,
        };
        let mut workbook = String::new();
        parts.visit("_rels/.rels", |_, element| {
            if attribute(element, "Type").is_some_and(|it| it.ends_with("/officeDocument")) {
                workbook = attribute(element, "Target").unwrap_or_default();
            }
        });
        let (folder, name) = workbook.split_at(workbook.rfind('/').map_or(0, |at| at + 1));
        let mut targets = HashMap::<String, String>::new();
        parts.visit(&format!("{folder}_rels/{name}.rels"), |_, element| {
            targets.extend(attribute(element, "Id").zip(attribute(element, "Target")));
        });
        let (mut sheets, mut needs_calculating) = (Vec::new(), false);
        parts.visit(&workbook, |name, element| match name {
            "calcPr" => needs_calculating = is_set(element, "fullCalcOnLoad"),
            "sheet" => sheets.push(
                match attribute(element, "id").and_then(|id| targets.get(&id)) {
                    Some(target) if target.starts_with('/') => target.clone(),
                    target => format!("{folder}{}", target.map_or("", String::as_str)),
                },
            ),
            _ => {}
        });
        Self {
            sheets,
            needs_calculating,
            ..parts
        }
    }

    /// Of the sheet with this place in the workbook. Only rows and columns with cells count.
    pub fn hidden(&mut self, sheet: usize, rows: &[u32], columns: &[u32]) -> Hidden {
        let (mut hidden, mut row) = (Hidden::default(), 0u32);
        let part = self.sheets.get(sheet).cloned().unwrap_or_default();
        self.visit(&part, |name, element| {
            let number = |name| attribute(element, name)?.parse::<u32>().ok();
            if name == "row" && hidden.row.is_none() {
                row = number("r").unwrap_or(row.saturating_add(1));
                hidden.row =
                    (is_set(element, "hidden") && rows.binary_search(&row).is_ok()).then_some(row);
            } else if name == "col" && hidden.column.is_none() && is_set(element, "hidden") {
                let first = columns.get(columns.partition_point(|&it| Some(it) < number("min")));
                hidden.column = first.copied().filter(|&it| Some(it) <= number("max"));
            }
        });
        hidden
    }

    /// Visits each element of a part, with its name. Damage ends it, and is for calamine to report.
    fn visit(&mut self, part: &str, mut visit: impl FnMut(&str, &BytesStart)) {
        let Ok(file) = self.archive.by_name(part.trim_start_matches('/')) else {
            return;
        };
        let (mut reader, mut buffer) = (
            quick_xml::Reader::from_reader(BufReader::new(file)),
            Vec::new(),
        );
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer) {
                Ok(Event::Start(element) | Event::Empty(element)) => {
                    visit(element.local_name().as_ref(), &element)
                }
                Ok(Event::Eof) | Err(_) => return,
                Ok(_) => {}
            }
        }
    }
}
