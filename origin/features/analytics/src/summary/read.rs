//! Reads a page's quarters: stored summaries where they are current, and slices and raw events where they are not.

use super::{Part, StoredPart, Wanted, millis_in, scan_spans};
use crate::weeks;
use anyhow::Context;
use futures_util::TryStreamExt;
use kernel::database::Transaction;
use kernel::error::Outage;
use kernel::prelude::*;
use std::ops::Range;
use std::time::Duration;
use tokio::sync::{Semaphore, SemaphorePermit};

/// Bounds the memory that a long backlog of stale quarters can take.
const COMPUTED_AT_ONCE: usize = 200;

/// Reports get only half of the connections, and for a limited time, so that batches can always be stored.
pub async fn begin_reading(app: App) -> anyhow::Result<(SemaphorePermit<'static>, Transaction)> {
    struct Readers(Semaphore);
    let Readers(readers) = app.state(|| Readers(Semaphore::new(app.config.analytics_db_connections as usize / 2)));
    let turn = tokio::time::timeout(Duration::from_secs(10), readers.acquire()).await;
    let turn = turn.context(Outage("The analytics database"))??;
    let begin = "BEGIN ISOLATION LEVEL REPEATABLE READ; SET LOCAL statement_timeout = '25s'";
    Ok((turn, app.analytics.begin_with(begin).await?))
}

/// `each` gets a quarter and one of its parts, in no particular order.
pub async fn scan(
    app: App,
    page_id: Uuid,
    quarters: Range<i32>,
    wanted: Wanted,
    mut each: impl FnMut(i32, Part) -> anyhow::Result<()>,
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

    let mut stored = query_as!(
        StoredPart,
        "SELECT quarter AS number, generation, views, anonymous_views, clicks, sessions, bounces, duration_millis, visitors,
                CASE WHEN $4::int IS NOT NULL THEN breakdowns[$4] END AS breakdown
         FROM summaries WHERE page_id = $1 AND quarter >= $2 AND quarter < $3",
        page_id,
        quarters.start,
        quarters.end,
        wanted.breakdown_place(),
    )
    .fetch(&mut *tx);
    while let Some(row) = stored.try_next().await? {
        if stale.binary_search(&(row.number, row.generation)).is_err() {
            each(row.number, row.into())?;
        }
    }
    drop(stored);

    for chunk in stale.chunks(COMPUTED_AT_ONCE) {
        let spans: Vec<_> = chunk.iter().map(|(quarter, _)| millis_in(*quarter)).collect();
        scan_spans(&mut tx, page_id, &spans, wanted, |place, part| each(chunk[place].0, part)).await?;
    }
    Ok(tx.commit().await?)
}
