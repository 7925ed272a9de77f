//! From the edge's batches to a creator's reports.
//!
//! `ingest` stores raw events and marks the quarters of an hour that they touch. `summary` computes a quarter's
//! figures from its raw events, always afresh, so neither order nor repeats can matter. `reports` adds quarters up.

pub mod ingest;
mod reports;
mod summary;
mod weeks;

pub use reports::routes;
pub use summary::slices::refresh as refresh_slices;
pub use weeks::{attach as attach_week, keep as keep_weeks};

use crate::base::prelude::*;
use std::collections::BTreeMap;
use summary::{QUARTER_MILLIS, Totals, Wanted};

/// Late heartbeats keep a quarter changing for a while, so it is not summarised more often than this.
const SETTLE_TIME: TimeDelta = TimeDelta::minutes(1);

/// Summarises the quarters that have ended, and drops the raw events that are past their time.
pub async fn upkeep(app: App) -> anyhow::Result<()> {
    let now = clock::now();
    summary::store_stale(app, summary::quarter_of(now - SETTLE_TIME), now - SETTLE_TIME).await?;
    weeks::drop_expired(app).await
}

/// The same, without waiting for anything to end.
pub async fn settle(app: App) -> anyhow::Result<()> {
    summary::store_stale(app, i32::MAX, clock::now() + TimeDelta::days(36_500)).await?;
    weeks::drop_expired(app).await
}

/// Until the transaction ends, nothing is summarised or dropped.
pub async fn pause_summarising(tx: &mut PgConnection) -> sqlx::Result<()> {
    weeks::lock(tx).await?;
    summary::slices::pause(tx).await
}

pub async fn each_quarter_as_json(
    app: App,
    page_id: Uuid,
    mut each: impl FnMut(serde_json::Value) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let mut quarters = BTreeMap::<_, Totals>::new();
    summary::scan(app, page_id, 0..i32::MAX, Wanted::Sessions, |quarter, part| {
        quarters.entry(quarter).or_default().add(part.totals);
        Ok(())
    })
    .await?;
    quarters.into_iter().try_for_each(|(quarter, totals)| {
        let mut totals = json!(totals);
        totals["start"] = json!(DateTime::from_timestamp_millis(i64::from(quarter) * QUARTER_MILLIS));
        each(totals)
    })
}
