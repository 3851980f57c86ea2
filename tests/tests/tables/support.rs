//! Reading a table into lines that are easy to compare, and writing workbooks.

use std::io::{Cursor, Write};

use datr_compiler::table::{Item, Problem, ReadOptions, Table};
use zip::write::SimpleFileOptions;

/// Each form as `lemma/features/form`, and the warnings.
pub fn read(
    bytes: impl AsRef<[u8]>,
    columns: Option<&str>,
) -> Result<(Vec<String>, String), Problem> {
    let table = Table::from_bytes("t", bytes.as_ref().to_vec(), None)?;
    let columns = columns.map(|text| text.parse().unwrap());
    let mut forms = Vec::new();
    let warnings = table.for_each_form(columns.as_ref(), |form| {
        forms.push(format!(
            "{}/{}/{}",
            form.lemma,
            form.features.join("+"),
            form.text
        ));
        Ok::<(), Problem>(())
    })?;
    Ok((
        forms,
        warnings
            .iter()
            .map(|warning| format!("{warning}\n"))
            .collect(),
    ))
}

pub fn table(bytes: impl AsRef<[u8]>) -> Table {
    Table::from_bytes("t", bytes.as_ref().to_vec(), None).unwrap()
}

/// One of the tables in `faults/`, each of which was once misread.
pub fn fault(name: &str) -> Vec<u8> {
    std::fs::read(format!(
        "{}/tests/tables/faults/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

/// As on the command line: `--skip aux --id gloss`.
pub fn options(line: &str) -> ReadOptions {
    let options = line.split("--").filter_map(|it| it.trim().split_once(' '));
    options.fold(ReadOptions::default(), |options, (name, value)| {
        let value = value.trim_matches('\'');
        match name {
            "columns" => options.columns(Some(value.parse().unwrap())),
            "keep" => options.keep(value.split(',')),
            "skip" => options.skip(value.split(',')),
            "id" => options.id(value),
            _ => panic!("no option `{name}`"),
        }
    })
}

/// Each option that a refusal offers.
pub fn offers(refusal: &Problem) -> Vec<&str> {
    let quoted = refusal.help.as_deref().unwrap_or_default().split('`');
    quoted
        .filter(|it| it.starts_with("--") && it.contains(' '))
        .collect()
}

/// Each item as `lemma#id/features/form`, with `!` for a gap and `=` before a fact, and the warnings.
pub fn items_of(table: &Table, options: &ReadOptions) -> Result<(Vec<String>, String), Problem> {
    let mut items = Vec::new();
    let warnings = table.for_each_item(options, |item| {
        let form = item.form();
        let word = form.lemma.to_owned() + &form.id.map_or(String::new(), |id| format!("#{id}"));
        let (features, text) = (form.features.join("+"), form.text);
        items.push(match item {
            Item::Form(_) => format!("{word}/{features}/{text}"),
            Item::Gap(_) => format!("{word}/{features}!"),
            Item::Fact(_) => format!("{word}/{features}={text}"),
            _ => word,
        });
        Ok::<(), Problem>(())
    })?;
    Ok((items, warnings.iter().map(|it| format!("{it}\n")).collect()))
}

/// The items of a table that draws no warning with these options, in one line.
#[track_caller]
pub fn items(bytes: impl AsRef<[u8]>, line: &str) -> String {
    let (items, warnings) = items_of(&table(bytes), &options(line)).unwrap();
    assert_eq!(warnings, "");
    items.join(" ")
}

/// The forms of a table that draws no warning.
#[track_caller]
pub fn forms(bytes: impl AsRef<[u8]>) -> Vec<String> {
    let (forms, warnings) = read(bytes, None).unwrap();
    assert_eq!(warnings, "");
    forms
}

/// The forms of a table that draws this warning.
#[track_caller]
pub fn forms_with_warning(bytes: impl AsRef<[u8]>, warning: &str) -> Vec<String> {
    let (forms, warnings) = read(bytes, None).unwrap();
    assert!(warnings.contains(warning), "no `{warning}` in `{warnings}`");
    forms
}

/// The error and its help.
#[track_caller]
pub fn refusal(bytes: impl AsRef<[u8]>) -> String {
    let problem = read(bytes, None).unwrap_err();
    format!("{problem}\n{}", problem.help.as_deref().unwrap_or_default())
}

#[track_caller]
pub fn assert_refused(bytes: impl AsRef<[u8]>, reason: &str) {
    let refusal = refusal(bytes);
    assert!(refusal.contains(reason), "no `{reason}` in `{refusal}`");
}

/// The XML of a sheet. Cells are parted by `|`. One that starts with `@` is the end of its tag and its content.
pub fn sheet(rows: &str, merged: &[&str]) -> String {
    let mut xml = "<worksheet><sheetData>".to_owned();
    for (line, row) in rows.lines().zip(1..) {
        xml += &format!("<row r=\"{row}\">");
        for (cell, column) in line.split('|').zip('A'..) {
            xml += &match cell.strip_prefix('@') {
                Some(raw) => format!("<c r=\"{column}{row}\" {raw}</c>"),
                None => {
                    format!("<c r=\"{column}{row}\" t=\"inlineStr\"><is><t>{cell}</t></is></c>")
                }
            };
        }
        xml += "</row>";
    }
    xml += "</sheetData><mergeCells>";
    xml.extend(
        merged
            .iter()
            .map(|range| format!("<mergeCell ref=\"{range}\"/>")),
    );
    xml + "</mergeCells></worksheet>"
}

/// An xlsx file of named sheets. Style 1 is a date, and shared string 0 has 30,000 letters.
/// A sheet named `Hidden` is so.
pub fn workbook(sheets: &[(&str, String)]) -> Vec<u8> {
    const TYPE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id: usize, kind: &str, target: &str| {
        format!("<Relationship Id=\"r{id}\" Type=\"{TYPE}/{kind}\" Target=\"{target}\"/>")
    };
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, xml: &str| {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(xml.as_bytes()).unwrap();
    };
    let (mut listed, mut links) = (String::new(), String::new());
    for (id, (name, xml)) in sheets.iter().enumerate() {
        let state = if *name == "Hidden" {
            "hidden"
        } else {
            "visible"
        };
        listed += &format!("<sheet name=\"{name}\" state=\"{state}\" r:id=\"r{id}\"/>");
        links += &link(id, "worksheet", &format!("worksheets/{id}.xml"));
        add(&format!("xl/worksheets/{id}.xml"), xml);
    }
    let main = link(0, "officeDocument", "xl/workbook.xml");
    add(
        "_rels/.rels",
        &format!("<Relationships>{main}</Relationships>"),
    );
    add(
        "xl/_rels/workbook.xml.rels",
        &format!("<Relationships>{links}</Relationships>"),
    );
    add(
        "xl/workbook.xml",
        &format!("<workbook xmlns:r=\"{TYPE}\"><sheets>{listed}</sheets></workbook>"),
    );
    add(
        "xl/styles.xml",
        r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#,
    );
    add(
        "xl/sharedStrings.xml",
        &format!("<sst><si><t>{}</t></si></sst>", "a".repeat(30_000)),
    );
    zip.finish().unwrap().into_inner()
}

/// A workbook of one sheet.
pub fn xlsx(rows: &str, merged: &[&str]) -> Vec<u8> {
    workbook(&[("Sheet1", sheet(rows, merged))])
}
