//! CSV that a spreadsheet opens safely.

/// Without it, Excel reads UTF-8 as the local code page.
pub const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Apostrophes before one count too, so that [`as_written`] can tell them from ours.
fn starts_like_formula(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    text.starts_with(['\t', '\r', '\n']) || text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

/// Users and visitors write these values, and a spreadsheet would run one that starts like a formula.
pub fn inert(text: String) -> String {
    if starts_like_formula(&text) { format!("'{text}") } else { text }
}

/// Undoes [`inert`].
pub fn as_written(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| starts_like_formula(rest)).unwrap_or(cell)
}

/// Text is always quoted, so that it stays one cell where a spreadsheet splits at semicolons too.
pub fn encode(rows: &[Vec<String>]) -> anyhow::Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new();
    let mut writer =
        writer.terminator(csv::Terminator::CRLF).quote_style(csv::QuoteStyle::NonNumeric).from_writer(Vec::new());
    rows.iter().try_for_each(|row| writer.write_record(row))?;
    Ok(writer.into_inner()?)
}
