//! The weekly partitions of raw events: made when an event needs one, and dropped when their time is up.

use super::summary::{QUARTER_MILLIS, SLICE_MILLIS};
use crate::Settings;
use kernel::prelude::*;
use lintel_shared::events::first_id_at;
use sqlx::AssertSqlSafe;
use std::collections::BTreeSet;

pub const QUARTERS: i32 = 7 * 96;
const WEEK_MILLIS: i64 = QUARTERS as i64 * QUARTER_MILLIS;
pub const SLICES: i32 = (WEEK_MILLIS / SLICE_MILLIS) as i32;

/// In the order in which a batch writes them.
const TABLES: [&str; 7] = ["sessions", "pageviews", "hits", "heartbeats", "leaves", "identifications", "drop_counts"];

pub fn of(unix_millis: i64) -> i32 {
    (unix_millis / WEEK_MILLIS) as i32
}

/// Keeps summarising, dropping and erasing apart, and holds up neither batches nor reports. Unlike an advisory lock
/// it is no query, so a transaction's snapshot is taken only after it.
pub async fn lock(tx: &mut PgConnection) -> sqlx::Result<()> {
    query!("LOCK raw_weeks IN SHARE UPDATE EXCLUSIVE MODE").execute(tx).await.map(drop)
}

pub async fn ensure(app: App, weeks: BTreeSet<i32>) -> sqlx::Result<()> {
    let existing = query_scalar!("SELECT week FROM raw_weeks").fetch_all(&app.analytics).await?;
    for week in weeks.into_iter().filter(|week| !existing.contains(week)) {
        let mut tx = app.analytics.begin().await?;
        // Of several origins, one inserts the row, and the others wait here until its partitions exist.
        if query!("INSERT INTO raw_weeks VALUES ($1) ON CONFLICT DO NOTHING", week)
            .execute(&mut *tx)
            .await?
            .rows_affected()
            == 1
        {
            attach(&mut tx, week).await?;
        }
        tx.commit().await?;
    }
    Ok(())
}

pub async fn attach(tx: &mut PgConnection, week: i32) -> sqlx::Result<()> {
    let [from, to] = [week, week + 1].map(|week| first_id_at(i64::from(week) * WEEK_MILLIS));
    for table in TABLES {
        // Attaching, unlike creating in place, lets reads and writes of the table go on.
        let sql = format!(
            "CREATE TABLE {table}_{week} (LIKE {table});
                     ALTER TABLE {table} ATTACH PARTITION {table}_{week} FOR VALUES FROM ('{from}') TO ('{to}')"
        );
        sqlx::raw_sql(AssertSqlSafe(sql)).execute(&mut *tx).await?;
    }
    Ok(())
}

/// As a transaction's first statement: no week is dropped while it lasts. Batches and reports go on.
pub async fn keep(tx: &mut PgConnection) -> sqlx::Result<()> {
    sqlx::raw_sql(AssertSqlSafe(format!("LOCK {} IN ACCESS SHARE MODE", TABLES.join(", ")))).execute(tx).await.map(drop)
}

pub async fn drop_expired(app: App) -> anyhow::Result<()> {
    let horizon = clock::now() - TimeDelta::days(Settings::of(app).retention_days.into());
    query!("DELETE FROM set_aside_events WHERE created_at < $1", horizon).execute(&app.analytics).await?;
    let expired =
        query_scalar!("SELECT week FROM raw_weeks WHERE week < $1 ORDER BY week", of(horizon.timestamp_millis()));
    for week in expired.fetch_all(&app.analytics).await? {
        let mut tx = app.analytics.begin().await?;
        lock(&mut tx).await?;
        // Everything queues behind this lock while it waits, so it gives up soon, and the next round tries again.
        let exclusive = format!("SET LOCAL lock_timeout = '2s'; LOCK ONLY {}", TABLES.join(", ONLY "));
        sqlx::raw_sql(AssertSqlSafe(exclusive)).execute(&mut *tx).await?;
        let forget = query!(
            "DELETE FROM raw_weeks WHERE week = $1 AND NOT EXISTS (SELECT FROM stale_quarters WHERE quarter >= $2 AND quarter < $3)",
            week,
            week * QUARTERS,
            (week + 1) * QUARTERS,
        );
        // A week with events that no summary holds yet has to wait.
        if forget.execute(&mut *tx).await?.rows_affected() == 1 {
            let partitions = TABLES.map(|table| format!("{table}_{week}")).join(", ");
            sqlx::raw_sql(AssertSqlSafe(format!("DROP TABLE {partitions}"))).execute(&mut *tx).await?;
        }
        tx.commit().await?;
    }
    Ok(())
}
