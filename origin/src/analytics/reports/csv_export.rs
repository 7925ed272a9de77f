//! A whole report as CSV that a spreadsheet opens safely.

use super::parameters::{ExportQuery, Exported};
use super::{breakdowns, trend};
use crate::analytics::summary::Dimension;
use crate::base::prelude::*;
use crate::creators::owned_page;
use futures_util::{StreamExt, stream};
use lintel_shared::input::required;

const ROWS_PER_CHUNK: usize = 500;
/// Without it, Excel reads UTF-8 as the local code page.
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

type Rows = Box<dyn Iterator<Item = Vec<String>> + Send>;

/// Visitors write these values, and a spreadsheet would run one that starts like a formula.
fn inert(text: String) -> String {
    let is_formula = text.starts_with(['\t', '\r', '\n'])
        || text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_formula { format!("'{text}") } else { text }
}

fn counted(label: String, counts: [i64; 3]) -> Vec<String> {
    [label].into_iter().chain(counts.map(|count| count.to_string())).collect()
}

pub async fn export(app: App, caller: Caller, Id(creator_id): Id, Query(query): Query<ExportQuery>) -> Result<Raw> {
    let period = query.period()?;
    let page_id = owned_page(&app.db, &caller, creator_id).await?;
    let (header, rows): (&[&str], Rows) = match query.report {
        Exported::Trend => {
            let points = trend::points(app, page_id, period, query.interval).await?.into_iter();
            let rows = points.map(|point| counted(point.start, [point.views, point.clicks, point.visitors]));
            (&["start", "views", "clicks", "visitors"], Box::new(rows))
        }
        Exported::Traffic => {
            let by = query.by.ok_or_else(|| ApiError::invalid("by", required::<Dimension>()))?;
            let rows =
                breakdowns::traffic_sums(app, page_id, period, by).await?.into_iter().map(breakdowns::traffic_row);
            let rows =
                rows.map(|row| counted(inert(row.value.unwrap_or_default()), [row.views, row.clicks, row.visitors]));
            (&["value", "views", "clicks", "visitors"], Box::new(rows))
        }
        Exported::Links => {
            let rows = breakdowns::link_rows(app, page_id, period).await?.into_iter();
            let rows = rows.map(|row| {
                vec![
                    row.link_id.to_string(),
                    inert(row.title),
                    row.url,
                    row.clicks.to_string(),
                    row.click_rate.to_string(),
                ]
            });
            (&["linkId", "title", "url", "clicks", "clickRate"], Box::new(rows))
        }
    };
    let header = header.iter().map(|name| name.to_string()).collect();
    let chunks = stream::iter(std::iter::once(header).chain(rows)).chunks(ROWS_PER_CHUNK).map(|rows| encode(&rows));
    let body = axum::body::Body::from_stream(stream::iter([Ok(BYTE_ORDER_MARK.to_vec())]).chain(chunks));
    let name = format!("{}-{}-to-{}.csv", query.report.as_str(), period.first, period.last);
    Ok(Raw::new("text/csv; charset=utf-8", "no-store", body).download(&name))
}

/// Text is always quoted, so that it stays one cell where a spreadsheet splits at semicolons too.
fn encode(rows: &[Vec<String>]) -> anyhow::Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new();
    let mut writer =
        writer.terminator(csv::Terminator::CRLF).quote_style(csv::QuoteStyle::NonNumeric).from_writer(Vec::new());
    rows.iter().try_for_each(|row| writer.write_record(row))?;
    Ok(writer.into_inner()?)
}
