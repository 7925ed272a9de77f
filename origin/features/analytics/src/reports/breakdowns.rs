//! Traffic by a dimension, and clicks by link.

use super::calendar::Period;
use super::parameters::{LinksQuery, TrafficQuery};
use super::rate;
use super::reader::ReadablePage;
use crate::summary::format::{self, Sum};
use crate::summary::{self, Breakdown, Dimension, Part, Wanted};
use kernel::prelude::*;
use std::cmp::Reverse;
use std::collections::HashMap;

reply! {
    pub struct TrafficRow {
        /// Null where it is unknown.
        pub value: Option<String>,
        pub views: i64,
        pub clicks: i64,
        pub visitors: i64,
    }

    pub struct LinkRow {
        pub link_id: Uuid,
        pub title: String,
        pub url: String,
        pub clicks: i64,
        /// Its clicks, divided by the page's views.
        pub click_rate: f64,
        pub deleted: bool,
    }
}

#[derive(Default)]
struct Sums {
    page_views: i64,
    known: HashMap<String, Sum>,
    unknown: Option<Sum>,
}

impl Sums {
    async fn of(app: App, page_id: Uuid, period: Period, breakdown: Breakdown) -> anyhow::Result<Self> {
        let mut sums = Self::default();
        summary::scan(app, page_id, period.quarters(), Wanted::Breakdown(breakdown), |_, part| sums.add(&part)).await?;
        Ok(sums)
    }

    fn add(&mut self, part: &Part) -> anyhow::Result<()> {
        self.page_views += part.totals.views;
        let mut rest = part.breakdown.as_slice();
        while !rest.is_empty() {
            let sum = match format::read_value(&mut rest)? {
                None => self.unknown.get_or_insert_default(),
                Some(value) => match self.known.get_mut(value) {
                    Some(sum) => sum,
                    None => self.known.entry(value.into()).or_default(),
                },
            };
            format::add_row(&mut rest, &part.visitors, sum)?;
        }
        Ok(())
    }
}

/// Largest first. Counting a row's visitors is left to [`traffic_row`], since most rows are never shown.
pub async fn traffic_sums(
    app: App,
    page_id: Uuid,
    period: Period,
    by: Dimension,
) -> Result<Vec<(Option<String>, Sum)>> {
    let Sums { known, unknown, .. } = Sums::of(app, page_id, period, by.into()).await?;
    let mut rows: Vec<_> =
        known.into_iter().map(|(value, sum)| (Some(value), sum)).chain(unknown.map(|sum| (None, sum))).collect();
    let size = |sum: &Sum| Reverse((sum.views, sum.clicks));
    rows.sort_unstable_by(|(one, its), (other, others)| {
        (size(its), one.is_none(), one).cmp(&(size(others), other.is_none(), other))
    });
    Ok(rows)
}

pub fn traffic_row((value, sum): (Option<String>, Sum)) -> TrafficRow {
    TrafficRow { value, views: sum.views, clicks: sum.clicks, visitors: sum.visitors.count() }
}

pub async fn traffic(
    app: App,
    Query(query): Query<TrafficQuery>,
    ReadablePage(page_id): ReadablePage,
) -> Result<Data<Paged<TrafficRow>>> {
    let period = query.period()?;
    Ok(Data(Paging::new(query.page, query.size).cut(traffic_sums(app, page_id, period, query.by).await?, traffic_row)))
}

/// Every link of the page, and every deleted one that was clicked in the period.
pub async fn link_rows(app: App, page_id: Uuid, period: Period) -> Result<Vec<LinkRow>> {
    let sums = Sums::of(app, page_id, period, Breakdown::LINKS).await?;
    let links = query!(
        "SELECT id, title, url, deleted_at FROM links WHERE page_id = $1 ORDER BY sort_order, created_at, id",
        page_id
    );
    let mut rows = Vec::new();
    for link in links.fetch_all(&app.db).await? {
        let (clicks, deleted) =
            (sums.known.get(&link.id.to_string()).map_or(0, |sum| sum.clicks), link.deleted_at.is_some());
        if clicks > 0 || !deleted {
            let click_rate = rate(clicks, sums.page_views);
            rows.push(LinkRow { link_id: link.id, title: link.title, url: link.url, clicks, click_rate, deleted });
        }
    }
    rows.sort_by_key(|row| Reverse(row.clicks));
    Ok(rows)
}

pub async fn links(
    app: App,
    Query(query): Query<LinksQuery>,
    ReadablePage(page_id): ReadablePage,
) -> Result<Data<Paged<LinkRow>>> {
    let period = query.period()?;
    Ok(Data(Paging::new(query.page, query.size).cut(link_rows(app, page_id, period).await?, |row| row)))
}
