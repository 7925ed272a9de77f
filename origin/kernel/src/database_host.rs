//! Refuses a PostgreSQL on which Lintel would fail later, and less clearly.

use anyhow::{Context, Result, ensure};
use sqlx::postgres::PgConnectOptions;
use sqlx::{ConnectOptions, Connection, PgConnection, Row};
use std::time::Duration;

pub const OLDEST_VERSION: u32 = 14;

const POOLED: &str = "it leads to a pooler with transaction pooling, where Lintel's prepared statements, settings and \
                      locks would be lost. Use the database's direct address, or the pooler's session mode";

const CROWDED: &str =
    "it gives no second connection. If it is a pooler, raise its pool's size, or lower LINTEL_DB_CONNECTIONS";

pub async fn check(connection: &mut PgConnection, options: &PgConnectOptions) -> Result<()> {
    if let Some(number) = connection.server_version_num() {
        check_version(number / 10_000)?;
    }
    let has_own = tokio::time::timeout(Duration::from_secs(8), has_own_session(connection, options)).await;
    ensure!(has_own.context(CROWDED)??, POOLED);
    Ok(())
}

fn check_version(version: u32) -> Result<()> {
    ensure!(
        version >= OLDEST_VERSION,
        "it is PostgreSQL {version}, and Lintel needs PostgreSQL {OLDEST_VERSION} or later"
    );
    Ok(())
}

/// A pooler that lends sessions by the transaction gives ours to a second client, or gives us another.
async fn has_own_session(connection: &mut PgConnection, options: &PgConnectOptions) -> Result<bool> {
    let (ours, mut other) = (session(connection).await?, options.connect().await?);
    let mut is_own = session(&mut other).await? != ours;
    if is_own {
        // With statement pooling, this is refused.
        is_own = sqlx::raw_sql("BEGIN").execute(&mut other).await.is_ok()
            && session(&mut other).await? != ours
            && session(connection).await? == ours;
        _ = sqlx::raw_sql("ROLLBACK").execute(&mut other).await;
    }
    _ = other.close().await;
    Ok(is_own)
}

/// Unprepared, so that it works through any pooler.
async fn session(connection: &mut PgConnection) -> sqlx::Result<i32> {
    sqlx::raw_sql("SELECT pg_backend_pid()").fetch_one(connection).await?.try_get(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_old_server_is_refused_with_both_versions() {
        assert!(check_version(OLDEST_VERSION).is_ok());
        let refusal = check_version(13).unwrap_err().to_string();
        assert_eq!(refusal, format!("it is PostgreSQL 13, and Lintel needs PostgreSQL {OLDEST_VERSION} or later"));
    }
}
