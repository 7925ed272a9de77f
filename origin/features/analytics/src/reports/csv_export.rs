//! A whole report as CSV that a spreadsheet opens safely.

use super::parameters::{ExportQuery, Exported};
use super::reader::ReadablePage;
use super::{breakdowns, trend};
use crate::summary::Dimension;
use futures_util::{StreamExt, stream};
use kernel::prelude::*;
use kernel::spreadsheet::{BYTE_ORDER_MARK, encode, inert};
use lintel_shared::input::required;

const ROWS_PER_CHUNK: usize = 500;

type Rows = Box<dyn Iterator<Item = Vec<String>> + Send>;

fn counted(label: String, counts: [i64; 3]) -> Vec<String> {
    [label].into_iter().chain(counts.map(|count| count.to_string())).collect()
}

/// The report is summed in memory, and only then streamed.
pub async fn export(app: App, Query(query): Query<ExportQuery>, ReadablePage(page_id): ReadablePage) -> Result<Raw> {
    let period = query.period()?;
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
