//! Finds the table in a file: its separator, its header and its rows.

use kernel::spreadsheet::as_written;
use lintel_shared::choice;
use lintel_shared::input::{Problem, problem};
use unicode_normalization::UnicodeNormalization;

const SEPARATORS: [u8; 4] = *b",;\t|";
const END: &str = "\u{4}";
const MAX_ROWS: usize = 1000;

choice! {
    pub enum Column {
        Title = "title",
        Url = "url",
        Active = "active",
        Platform = "platform",
        Icon = "icon",
        Start = "scheduledStart",
        End = "scheduledEnd",
    }
}

impl Column {
    /// The likeliest first, in lower case and with nothing but letters.
    fn headings(self) -> &'static [&'static str] {
        match self {
            Self::Title => {
                &["title", "linktitle", "titel", "titre", "titulo", "titolo", "name", "linkname", "label", "text"]
            }
            Self::Url => {
                &["url", "linkurl", "href", "link", "address", "website", "destination", "lien", "enlace", "adresse"]
            }
            Self::Active => {
                &["active", "isactive", "enabled", "visible", "aktiv", "actif", "activo", "attivo", "ativo", "actief"]
            }
            Self::Platform => &["platform"],
            Self::Icon => &["icon"],
            Self::Start => &["scheduledstart", "start", "startsat", "startdate"],
            Self::End => &["scheduledend", "end", "endsat", "enddate"],
        }
    }
}

pub struct Row {
    pub number: usize,
    cells: Vec<(Column, String)>,
    /// It has more cells than the header.
    pub overflows: bool,
}

impl Row {
    /// An empty one counts as missing.
    pub fn cell(&self, column: Column) -> Option<&str> {
        self.cells.iter().find(|(at, text)| *at == column && !text.is_empty()).map(|(_, text)| text.as_str())
    }

    /// A tick box or a numbering that is filled down a sheet makes no link of its unused rows.
    fn is_used(&self) -> bool {
        self.overflows || self.cell(Column::Title).or(self.cell(Column::Url)).is_some()
    }

    pub fn times(&self) -> impl Iterator<Item = &str> {
        [Column::Start, Column::End].into_iter().filter_map(|column| self.cell(column))
    }
}

pub struct Sheet {
    pub separator: char,
    pub ignored_columns: Vec<String>,
    pub rows: Vec<Row>,
}

/// Each row that holds something, with its number. The parser skips empty lines, which a spreadsheet counts.
fn records(text: &str, separator: u8) -> Vec<(usize, Vec<String>)> {
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let (mut number, mut records) = (0, Vec::new());
    for record in reader.records().flatten() {
        let start = record.position().map_or(0, |position| position.byte() as usize);
        number += 1 + text.as_bytes().iter().skip(start).take_while(|byte| **byte == b'\n').count();
        if record.iter().any(|cell| !cell.trim().is_empty()) {
            records.push((number, record.iter().map(tidy).collect()));
        }
    }
    records
}

/// A quote after a space is not one to the parser, though whoever typed it meant it so.
fn tidy(cell: &str) -> String {
    let quoted = cell.starts_with(' ').then(|| cell.trim().strip_prefix('"')?.strip_suffix('"')).flatten();
    quoted.map_or_else(|| as_written(cell.trim()).into(), |inner| inner.trim().replace("\"\"", "\""))
}

fn plain(heading: &str) -> String {
    heading.nfkd().filter(|letter| letter.is_alphabetic()).flat_map(char::to_lowercase).collect()
}

/// Where each column is, if this row is a header.
fn places(cells: &[String]) -> Option<Vec<(Column, usize)>> {
    let headings: Vec<_> = cells.iter().map(|cell| plain(cell)).collect();
    let place =
        |column: Column| column.headings().iter().find_map(|name| headings.iter().position(|heading| heading == name));
    place(Column::Title).and(place(Column::Url))?;
    Some(Column::ALL.iter().filter_map(|column| Some((*column, place(*column)?))).collect())
}

impl Sheet {
    pub fn read(text: &str) -> Result<Self, Problem> {
        // A quote that is never closed swallows the rest of the file, and this last row with it.
        let text = format!("{text}\n{END}");
        let with_header = SEPARATORS.into_iter().find_map(|separator| {
            let mut records = records(&text, separator).into_iter();
            let (header, places) = records.find_map(|(_, cells)| places(&cells).map(|places| (cells, places)))?;
            Some((separator, header, places, records))
        });
        let (separator, header, places, mut records) = with_header.ok_or_else(|| {
            problem("no-header", "The file needs a header row with a column named title and one named url")
        })?;
        if let Some((number, _)) = records.next_back().filter(|(_, cells)| cells != &[END]) {
            return Err(
                problem("open-quote", format!("Row {number} opens a quote that is never closed")).with("row", number)
            );
        }
        let row = |(number, cells): (usize, Vec<String>)| Row {
            number,
            overflows: cells.iter().skip(header.len()).any(|cell| !cell.is_empty()),
            cells: places.iter().filter_map(|(column, place)| Some((*column, cells.get(*place)?.clone()))).collect(),
        };
        // Files that were joined repeat their header.
        let rows: Vec<_> = records.filter(|(_, cells)| *cells != header).map(row).filter(Row::is_used).collect();
        if rows.len() > MAX_ROWS {
            let phrase = format!("The file has {} rows, and at most {MAX_ROWS} are read", rows.len());
            return Err(problem("too-many-rows", phrase).with("count", rows.len()).with("max", MAX_ROWS));
        }
        let is_ignored =
            |(place, heading): &(usize, &String)| !heading.is_empty() && places.iter().all(|(_, at)| at != place);
        let ignored_columns =
            header.iter().enumerate().filter(is_ignored).map(|(_, heading)| heading.clone()).collect();
        Ok(Self { separator: separator.into(), ignored_columns, rows })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_are_numbered_as_a_spreadsheet_shows_them() {
        let sheet = Sheet::read("My links\n\nURL;Title;Notes\n\n\na.com;\"Two\nlines\"\n;;\nb.com;B\n").unwrap();
        let rows: Vec<_> = sheet.rows.iter().map(|row| (row.number, row.cell(Column::Title).unwrap())).collect();
        assert_eq!(rows, [(6, "Two\nlines"), (8, "B")]);
        assert_eq!((sheet.separator, sheet.ignored_columns), (';', vec!["Notes".to_owned()]));
    }

    #[test]
    fn a_row_with_neither_title_nor_url_is_empty() {
        let sheet = Sheet::read("#,title,url,active\n1,A,a.com,TRUE\n2,,,FALSE\n3,,c.com,FALSE\nA note\n").unwrap();
        assert_eq!(sheet.rows.iter().map(|row| row.number).collect::<Vec<_>>(), [2, 4]);
    }
}
