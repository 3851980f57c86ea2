//! The sheets of an xlsx file.

use std::error::Error;
use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};
use hashbrown::HashMap;
use zip::ZipArchive;
use zip::result::ZipResult;

use super::grid::{Grid, Position, Size};
use super::limits::MAX_UNPACKED_BYTES;
use super::problem::Problem;
use super::record::CellType;
use super::sheet::{Cells, Sheet};
use super::workbook_parts::Parts;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub fn is_workbook(bytes: &[u8]) -> bool {
    let has = |name: &str| memchr::memmem::find(bytes, name.as_bytes()).is_some();
    // Most programs put its parts in `xl/`, but need not.
    let is_other_document = || has("word/document") || has("ppt/presentation");
    bytes.starts_with(b"PK\x03\x04") && (has("xl/") || has("_rels/.rels") && !is_other_document())
}

pub fn read(file: &str, bytes: &[u8], warnings: &mut Vec<Problem>) -> Result<Vec<Sheet>, Problem> {
    let damaged = |error: &dyn Error| {
        Problem::new(file, format!("this workbook cannot be read: {error}"))
            .help("open it in a spreadsheet program, and save it again as xlsx or CSV")
    };
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?;
    if unpacked_size(&mut archive).map_err(|error| damaged(&error))? > MAX_UNPACKED_BYTES {
        let limit = MAX_UNPACKED_BYTES >> 30;
        let message = format!("this workbook unpacks to more than the limit of {limit} GiB");
        return Err(Problem::new(file, message).help("save the table as TSV or CSV"));
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?;
    let mut parts = Parts::new(archive);
    let mut listed = Vec::from_iter(workbook.sheets_metadata().iter().cloned().enumerate());
    listed.retain(|(_, sheet)| sheet.typ == SheetType::WorkSheet);
    let (mut sheets, mut size) = (Vec::new(), Size::default());
    for (place, sheet) in &listed {
        let name = match listed.len() {
            1 => file.to_owned(),
            _ => format!("{file}[{}]", sheet.name),
        };
        if sheet.visible != SheetVisible::Visible {
            warnings.push(Problem::new(
                &name,
                "this sheet is hidden, so it is left out",
            ));
            continue;
        }
        let grid = read_sheet(
            &mut workbook,
            &sheet.name,
            parts.needs_calculating,
            &mut size,
        )
        .map_err(|error| Problem::new(&name, format!("this sheet cannot be read: {error}")))?;
        let (rows, columns) = grid.filled();
        let hidden = parts.hidden(*place, &rows, &columns);
        let warning = |what| {
            Problem::new(
                &name,
                format!("this {what} is hidden, but is read like all the others"),
            )
        };
        warnings.extend(hidden.row.map(|row| warning("row").in_row(row as usize)));
        warnings.extend(hidden.column.map(|it| Problem {
            column: Some(it as usize),
            ..warning("column")
        }));
        let cells = Cells::Grid(grid);
        sheets.push(Sheet { name, cells });
    }
    Ok(sheets)
}

/// As the archive states it. `zip` refuses to unpack a part beyond its stated size.
fn unpacked_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> ZipResult<u64> {
    (0..archive.len()).try_fold(0u64, |size, index| {
        Ok(size.saturating_add(archive.by_index_raw(index)?.size()))
    })
}

/// Cell by cell, since calamine's ranges would allocate the whole rectangle.
fn read_sheet(
    workbook: &mut Workbook,
    name: &str,
    needs_calculating: bool,
    size: &mut Size,
) -> Result<Grid, Box<dyn Error>> {
    let merged = workbook.merge_cells_by_sheet_name(name)?;
    let mut cells = workbook.worksheet_cells_reader(name)?;
    let (mut grid, mut shared) = (Grid::default(), HashMap::new());
    while let Some(cell) = cells.next_cell_with_formula_metadata()? {
        let content = match cell.value {
            DataRef::Empty if cell.formula.is_some() => grid.store("=", CellType::Formula),
            DataRef::Int(0) | DataRef::Float(0.0)
                if cell.formula.is_some() && needs_calculating =>
            {
                grid.store("=", CellType::Formula)
            }
            DataRef::Empty => continue,
            DataRef::SharedString(text) => (shared.entry(text.as_ptr()))
                .or_insert_with(|| grid.store(text, CellType::Text))
                .clone(),
            DataRef::String(text) => grid.store(&text, CellType::Text),
            DataRef::Int(number) => grid.store(&number.to_string(), CellType::Text),
            DataRef::Float(number) if number.fract() != 0.0 => {
                grid.store(&number_text(number), CellType::Fraction)
            }
            DataRef::Float(number) => grid.store(&number_text(number), CellType::Text),
            DataRef::Bool(true) => grid.store("TRUE", CellType::Converted),
            DataRef::Bool(false) => grid.store("FALSE", CellType::Converted),
            DataRef::DateTime(date) => grid.store(&date_text(date), CellType::Converted),
            DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                grid.store(text.trim_end_matches("T00:00:00"), CellType::Converted)
            }
            DataRef::Error(error) => grid.store(&error.to_string(), CellType::Error),
        };
        grid.put(from_one(cell.pos), content, size)?;
    }
    let merged = merged
        .iter()
        .map(|range| (from_one(range.start), from_one(range.end)));
    grid.merge(&Vec::from_iter(merged), size)?;
    Ok(grid)
}

fn from_one((row, column): Position) -> Position {
    (row.saturating_add(1), column.saturating_add(1))
}

/// To the 15 digits that a spreadsheet shows, so that 0.1 + 0.2 is `0.3`.
fn number_text(number: f64) -> String {
    let rounded = format!("{number:.14e}").parse();
    rounded.unwrap_or(number).to_string()
}

/// As in ISO 8601.
fn date_text(date: ExcelDateTime) -> String {
    /// The day after 9999-12-31, where spreadsheets stop.
    const END: f64 = 2_958_466.0;
    let days = date.as_f64();
    if !(0.0..END).contains(&days) {
        return number_text(days);
    }
    if date.is_duration() || days < 1.0 {
        let seconds = (days * 86_400.0).round() as u64;
        return format!(
            "{:02}:{:02}:{:02}",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60
        );
    }
    let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
    let text = format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}");
    text.trim_end_matches("T00:00:00").to_owned()
}
