//! Keeps summaries of ten seconds for the pages that are busy. A stale quarter is then mostly added up, not computed.

use super::{Breakdown, SLICE_MILLIS, Span, compute};
use crate::weeks;
use kernel::database;
use kernel::prelude::*;
use std::time::{Duration, Instant};

/// "slices", as an advisory lock's key.
const SLICING_LOCK: i64 = 0x736c_6963_6573;
/// A quarter whose slices all have fewer is quick to compute.
const BUSY_EVENTS: i64 = 50;
/// By then a slice has ended, and has shown whether it is busy.
const JUDGED_AFTER: TimeDelta = TimeDelta::seconds(20);
/// A slice is stored when it has been left alone for this long, or has been stale for [`MAX_STALE`].
const QUIET: TimeDelta = TimeDelta::milliseconds(1500);
const MAX_STALE: TimeDelta = TimeDelta::minutes(1);
const KEPT_FOR: TimeDelta = TimeDelta::hours(1);
/// A round starts no slice after this, which leaves the database time for batches.
const ROUND: Duration = Duration::from_secs(1);

pub async fn pause(tx: &mut PgConnection) -> sqlx::Result<()> {
    query!("SELECT 1 AS locked FROM pg_advisory_xact_lock($1)", SLICING_LOCK).fetch_one(tx).await.map(drop)
}

pub async fn refresh(app: App) -> anyhow::Result<()> {
    let (now, began) = (clock::now(), Instant::now());
    // In one snapshot, the marks that are deleted are exactly those whose events were read.
    let mut tx = database::snapshot(&app.analytics).await?;
    let turn = query_scalar!(r#"SELECT pg_try_advisory_xact_lock($1) AS "locked!""#, SLICING_LOCK);
    if !turn.fetch_one(&mut *tx).await? {
        return Ok(());
    }
    query!("DELETE FROM slices WHERE stored_at < $1", now - KEPT_FOR).execute(&mut *tx).await?;
    let due = query!(
        r#"WITH stale AS (
               SELECT page_id, slice, min(marked_at) AS first_marked, max(marked_at) AS last_marked, bool_and(only_sessions) AS only_sessions,
                      sum(events) >= $1 OR EXISTS (SELECT FROM slices WHERE page_id = m.page_id AND slice = m.slice) AS is_busy
               FROM stale_slices m GROUP BY page_id, slice
           ), unmarked AS (
               DELETE FROM stale_slices m USING stale
               WHERE m.page_id = stale.page_id AND m.slice = stale.slice AND NOT is_busy AND first_marked <= $2
           )
           SELECT page_id, slice FROM stale WHERE is_busy AND (last_marked <= $3 OR first_marked <= $4)
           ORDER BY only_sessions, first_marked LIMIT 1000"#,
        BUSY_EVENTS,
        now - JUDGED_AFTER,
        now - QUIET,
        now - MAX_STALE,
    );
    for stale in due.fetch_all(&mut *tx).await? {
        replace(&mut tx, stale.page_id, stale.slice).await?;
        if began.elapsed() > ROUND {
            break;
        }
    }
    Ok(tx.commit().await?)
}

async fn replace(tx: &mut PgConnection, page_id: Uuid, slice: i32) -> sqlx::Result<()> {
    let (start, began) = (i64::from(slice) * SLICE_MILLIS, Instant::now());
    let span = Span { page_id, unix_millis: start..start + SLICE_MILLIS };
    let summary = compute(tx, &[span], &Breakdown::all(), true).await?.remove(0);
    query!(
        "WITH unmarked AS (DELETE FROM stale_slices WHERE page_id = $1 AND slice = $2)
         DELETE FROM slices WHERE page_id = $1 AND slice = $2",
        page_id,
        slice,
    )
    .execute(&mut *tx)
    .await?;
    query!(
        "INSERT INTO slices SELECT $1, $2, generation, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12 FROM raw_weeks WHERE week = $13",
        page_id,
        slice,
        summary.totals.views,
        summary.totals.anonymous_views,
        summary.totals.clicks,
        summary.totals.sessions,
        summary.totals.bounces,
        summary.totals.duration_millis,
        summary.visitors,
        &summary.breakdowns,
        began.elapsed().as_millis() as i32,
        clock::now(),
        weeks::of(start),
    )
    .execute(tx)
    .await
    .map(drop)
}
