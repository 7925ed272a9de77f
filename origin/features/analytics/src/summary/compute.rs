//! Computes summaries from raw events. Every figure of every report is defined here.

use super::format::{self, Tally, VisitorKey};
use super::{Breakdown, Dimension, REACH_MILLIS, Totals, reach_back};
use futures_util::TryStreamExt;
use kernel::prelude::*;
use lintel_shared::events::first_id_at;
use std::collections::HashMap;
use std::ops::Range;
use std::sync::LazyLock;

pub struct Span {
    pub page_id: Uuid,
    pub unix_millis: Range<i64>,
}

pub struct Summary {
    pub totals: Totals,
    pub visitors: Vec<u8>,
    /// Those that were asked for, in that order.
    pub breakdowns: Vec<Vec<u8>>,
}

/// The spans as PostgreSQL takes them, and bounds that let it skip the partitions which none of them touches.
struct Bounds {
    pages: Vec<Uuid>,
    firsts: Vec<Uuid>,
    beyonds: Vec<Uuid>,
    since: Uuid,
    until: Uuid,
}

#[derive(Default)]
struct Builder {
    totals: Totals,
    visitor_places: HashMap<VisitorKey, u32>,
    visitors: Vec<u8>,
    breakdowns: Vec<HashMap<Option<String>, Tally>>,
}

/// Views or clicks that are alike in all that is counted.
#[derive(sqlx::FromRow)]
struct Alike {
    span: i64,
    /// Null for someone who has not consented.
    visitor: Option<Vec<u8>>,
    link_id: Option<Uuid>,
    dimensions: Vec<Option<String>>,
    count: i64,
}

/// One summary for each span, in order. Sessions are not broken down, so whoever wants only a breakdown skips them.
pub async fn compute(
    tx: &mut PgConnection,
    spans: &[Span],
    breakdowns: &[Breakdown],
    with_sessions: bool,
) -> sqlx::Result<Vec<Summary>> {
    let Some(earliest) = spans.iter().map(|span| span.unix_millis.start).min() else { return Ok(Vec::new()) };

    let bounds = Bounds {
        pages: spans.iter().map(|span| span.page_id).collect(),
        firsts: spans.iter().map(|span| first_id_at(span.unix_millis.start)).collect(),
        since: reach_back(earliest),
        until: first_id_at(spans.iter().map(|span| span.unix_millis.end).max().unwrap_or_default() + REACH_MILLIS),
        beyonds: spans.iter().map(|span| first_id_at(span.unix_millis.end)).collect(),
    };
    let mut builders: Vec<_> = spans.iter().map(|_| Builder::default()).collect();
    add_views_and_clicks(tx, &bounds, breakdowns, &mut builders).await?;
    if with_sessions {
        add_sessions(tx, &bounds, &mut builders).await?;
    }
    Ok(builders.into_iter().map(|builder| builder.finish(breakdowns.len())).collect())
}

/// It is put together here, so that the dimensions are listed once, in [`Dimension`].
static VIEWS_AND_CLICKS: LazyLock<String> = LazyLock::new(|| {
    let columns = Dimension::ALL.iter().map(|dimension| dimension.column()).collect::<Vec<_>>().join(", ");
    let dimensions = format!("CASE WHEN $6 THEN ARRAY[{columns}] ELSE '{{}}' END");
    format!(
        "SELECT span, visitor, link_id, dimensions, count
         FROM unnest($1::uuid[], $2::uuid[], $3::uuid[]) WITH ORDINALITY AS spans (page, first, beyond, span),
         LATERAL (
             SELECT visitor, link_id, dimensions, count
             FROM (
                 SELECT session_id, link_id, count(*) FROM first_pageviews($4, $5)
                 WHERE page_id = page AND id >= first AND id < beyond GROUP BY 1, 2
             ) views, LATERAL (
                 SELECT visitor, {dimensions} AS dimensions
                 FROM sessions WHERE id = session_id AND (page_id = page) IS TRUE OFFSET 0
             ) session
             UNION ALL
             SELECT NULL, link_id, {dimensions}, count(*)
             FROM counted_hits($4, $5) WHERE page_id = page AND id >= first AND id < beyond GROUP BY 2, 3
         ) alike"
    )
});

async fn add_views_and_clicks(
    tx: &mut PgConnection,
    bounds: &Bounds,
    breakdowns: &[Breakdown],
    builders: &mut [Builder],
) -> sqlx::Result<()> {
    let mut rows = sqlx::query_as::<_, Alike>(VIEWS_AND_CLICKS.as_str())
        .bind(&bounds.pages)
        .bind(&bounds.firsts)
        .bind(&bounds.beyonds)
        .bind(bounds.since)
        .bind(bounds.until)
        .bind(breakdowns.iter().any(|breakdown| *breakdown != Breakdown::LINKS))
        .fetch(tx);
    while let Some(row) = rows.try_next().await? {
        builders[row.span as usize - 1].add(row, breakdowns);
    }
    Ok(())
}

/// A session belongs to the span in which it opened, and counts once it has a view. It lasts the longer of its
/// heartbeats and its views; a view lasts what its latest leave says, or else until the next view within the hour.
async fn add_sessions(tx: &mut PgConnection, bounds: &Bounds, builders: &mut [Builder]) -> sqlx::Result<()> {
    let rows = query!(
        r#"SELECT span AS "span!", count(*) AS "sessions!", count(*) FILTER (WHERE views = 1 AND clicks = 0) AS "bounces!",
                  sum(greatest(viewed_millis, 30000 * (SELECT count(*) FROM heartbeats WHERE session_id = s.id AND id >= $4)))::bigint
                      AS "duration_millis!"
           FROM unnest($1::uuid[], $2::uuid[], $3::uuid[]) WITH ORDINALITY AS spans (page, first, beyond, span),
           LATERAL (SELECT id FROM sessions WHERE page_id = page AND id >= first AND id < beyond AND id >= $4 AND id < $5 OFFSET 0) s,
           LATERAL (
               SELECT count(*) FILTER (WHERE is_view) AS views, count(*) FILTER (WHERE NOT is_view) AS clicks,
                      sum(coalesce(left_millis, CASE WHEN gap_millis < 3600000 THEN gap_millis END)) FILTER (WHERE is_view) AS viewed_millis
               FROM (
                   SELECT link_id IS NULL AS is_view,
                          lead(millis_of(id)) OVER (PARTITION BY link_id IS NULL ORDER BY id) - millis_of(id) AS gap_millis,
                          (SELECT round(1000 * (array_agg(duration ORDER BY id DESC))[1]) FROM leaves
                           WHERE pageview_id = v.id AND id >= $4) AS left_millis
                   FROM first_pageviews($4, 'ffffffff-ffff-ffff-ffff-ffffffffffff') v
                   WHERE session_id = s.id AND (page_id = page) IS TRUE
               ) timed
           ) visit
           WHERE views > 0 GROUP BY span"#,
        &bounds.pages,
        &bounds.firsts,
        &bounds.beyonds,
        bounds.since,
        bounds.until,
    );
    for row in rows.fetch_all(tx).await? {
        let totals = Totals {
            sessions: row.sessions,
            bounces: row.bounces,
            duration_millis: row.duration_millis,
            ..Totals::default()
        };
        builders[row.span as usize - 1].totals.add(totals);
    }
    Ok(())
}

impl Builder {
    fn add(&mut self, mut alike: Alike, breakdowns: &[Breakdown]) {
        let (views, clicks) = if alike.link_id.is_none() { (alike.count, 0) } else { (0, alike.count) };
        let anonymous_views = if alike.visitor.is_none() { views } else { 0 };
        self.totals.add(Totals { views, clicks, anonymous_views, ..Totals::default() });
        let visitor_place = alike.visitor.filter(|_| views > 0).map(|hash| self.place_of(&hash));

        self.breakdowns.resize_with(breakdowns.len(), HashMap::new);
        for (rows, breakdown) in self.breakdowns.iter_mut().zip(breakdowns) {
            let value = match (breakdown.0.checked_sub(1), alike.link_id) {
                (Some(dimension), _) => alike.dimensions[dimension].take(),
                (None, Some(link_id)) => Some(link_id.to_string()),
                (None, None) => continue,
            };
            let tally = rows.entry(value).or_default();
            tally.views += views.unsigned_abs();
            tally.clicks += clicks.unsigned_abs();
            tally.visitor_places.extend(visitor_place);
        }
    }

    fn place_of(&mut self, hash: &[u8]) -> u32 {
        let key: VisitorKey = std::array::from_fn(|at| hash.get(at).copied().unwrap_or_default());
        let next = self.visitor_places.len() as u32;
        *self.visitor_places.entry(key).or_insert_with(|| {
            self.visitors.extend(key);
            next
        })
    }

    fn finish(self, breakdown_count: usize) -> Summary {
        let mut breakdowns = vec![Vec::new(); breakdown_count];
        for (bytes, rows) in breakdowns.iter_mut().zip(self.breakdowns) {
            rows.into_iter().for_each(|(value, tally)| format::write_row(bytes, value.as_deref(), tally));
        }
        Summary { totals: self.totals, visitors: self.visitors, breakdowns }
    }
}
