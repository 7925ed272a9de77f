//! Reads a page's quarters: stored summaries where they are current, and raw events where they are not.

use super::{Breakdown, Span, Totals, compute};
use crate::analytics::weeks;
use crate::base::database::Transaction;
use crate::base::error::Outage;
use crate::base::prelude::*;
use anyhow::Context;
use futures_util::TryStreamExt;
use std::ops::Range;
use std::time::Duration;
use tokio::sync::{Semaphore, SemaphorePermit};

/// Bounds the memory that a long backlog of stale quarters can take.
const COMPUTED_AT_ONCE: usize = 200;

pub struct Quarter {
    pub number: i32,
    /// Beside a breakdown, only its views and clicks can be relied on.
    pub totals: Totals,
    pub visitors: Vec<u8>,
    pub breakdown: Vec<u8>,
}

/// Reports get only some of the connections, and for a limited time, so that batches can always be stored.
pub async fn begin_reading(app: App) -> anyhow::Result<(SemaphorePermit<'static>, Transaction)> {
    static READERS: Semaphore = Semaphore::const_new(6);
    let turn = tokio::time::timeout(Duration::from_secs(10), READERS.acquire()).await;
    let turn = turn.context(Outage("The analytics database"))??;
    let begin = "BEGIN ISOLATION LEVEL REPEATABLE READ; SET LOCAL statement_timeout = '25s'";
    Ok((turn, app.analytics.begin_with(begin).await?))
}

/// In no particular order. A quarter comes twice if events arrived for it after its raw ones were dropped.
pub async fn scan(
    app: App,
    page_id: Uuid,
    quarters: Range<i32>,
    breakdown: Option<Breakdown>,
    mut each: impl FnMut(Quarter) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let (_turn, mut tx) = begin_reading(app).await?;
    let stale = query!(
        "SELECT DISTINCT quarter, generation FROM stale_quarters JOIN raw_weeks ON week = quarter / $4
         WHERE page_id = $1 AND quarter >= $2 AND quarter < $3 ORDER BY quarter",
        page_id,
        quarters.start,
        quarters.end,
        weeks::QUARTERS,
    );
    let stale: Vec<_> = stale.fetch_all(&mut *tx).await?.iter().map(|row| (row.quarter, row.generation)).collect();

    let mut stored = query!(
        "SELECT quarter, generation, views, anonymous_views, clicks, sessions, bounces, duration_millis, visitors,
                CASE WHEN $4::int IS NOT NULL THEN breakdowns[$4] END AS breakdown
         FROM summaries WHERE page_id = $1 AND quarter >= $2 AND quarter < $3",
        page_id,
        quarters.start,
        quarters.end,
        breakdown.map(|breakdown| breakdown.0 as i32 + 1),
    )
    .fetch(&mut *tx);
    while let Some(row) = stored.try_next().await? {
        if stale.binary_search(&(row.quarter, row.generation)).is_err() {
            let totals = Totals {
                views: row.views,
                anonymous_views: row.anonymous_views,
                clicks: row.clicks,
                sessions: row.sessions,
                bounces: row.bounces,
                duration_millis: row.duration_millis,
            };
            each(Quarter {
                number: row.quarter,
                totals,
                visitors: row.visitors,
                breakdown: row.breakdown.unwrap_or_default(),
            })?;
        }
    }
    drop(stored);

    for chunk in stale.chunks(COMPUTED_AT_ONCE) {
        let spans: Vec<_> = chunk.iter().map(|(quarter, _)| Span::quarter(page_id, *quarter)).collect();
        for (mut fresh, (number, _)) in compute(&mut tx, &spans, breakdown.as_slice()).await?.into_iter().zip(chunk) {
            let breakdown = fresh.breakdowns.pop().unwrap_or_default();
            each(Quarter { number: *number, totals: fresh.totals, visitors: fresh.visitors, breakdown })?;
        }
    }
    Ok(tx.commit().await?)
}
