use anyhow::{Context, Result};
use sqlx::migrate::{MigrateDatabase, MigrateError, Migrator};
use sqlx::postgres::{PgConnectOptions, PgPoolOptions};
use sqlx::{ConnectOptions, Connection, PgConnection, PgPool, Postgres};
use std::time::Duration;
use url::Url;

pub type Transaction = sqlx::Transaction<'static, Postgres>;

const UNDEFINED_DATABASE: &str = "3D000";

pub async fn open_main(url: &Url) -> Result<PgPool> {
    let pool = open(url, sqlx::migrate!("../migrations/main"), "SET jit = off", 20).await;
    pool.context("the main database (DATABASE_URL) cannot be used")
}

/// Every query on events follows an index. Left to itself, the planner scans a new partition whole for as long as its
/// statistics say that it is empty, which is just when a spike is filling it.
pub async fn open_analytics(url: &Url) -> Result<PgPool> {
    let tuning = "SET jit = off; SET enable_seqscan = off; SET plan_cache_mode = force_custom_plan; \
                  SET max_parallel_workers_per_gather = 0";
    let pool = open(url, sqlx::migrate!("../migrations/analytics"), tuning, 12).await;
    pool.context("the analytics database (ANALYTICS_DATABASE_URL) cannot be used")
}

async fn open(url: &Url, migrations: Migrator, tuning: &'static str, connections: u32) -> Result<PgPool> {
    let options = url.as_str().parse::<PgConnectOptions>()?.disable_statement_logging();
    let mut connection = connect_creating(url, &options).await?;
    // Migrations take an advisory lock, so origins can start side by side.
    migrations.run(&mut connection).await.map_err(|error| match error {
        MigrateError::VersionMissing(_) => anyhow::anyhow!("a newer release has migrated it; run that release"),
        other => other.into(),
    })?;
    connection.close().await?;
    Ok(PgPoolOptions::new()
        .max_connections(connections)
        .acquire_timeout(Duration::from_secs(5))
        .after_connect(move |connection, _| {
            Box::pin(async move { sqlx::raw_sql(tuning).execute(connection).await.map(drop) })
        })
        // A connection that was in use a moment ago is not worth a round trip to test.
        .test_before_acquire(false)
        .before_acquire(|connection, about| {
            Box::pin(async move { Ok(about.idle_for < Duration::from_millis(250) || connection.ping().await.is_ok()) })
        })
        .connect_lazy_with(options))
}

async fn connect_creating(url: &Url, options: &PgConnectOptions) -> Result<PgConnection> {
    match options.connect().await {
        Err(error) if code(&error).as_deref() == Some(UNDEFINED_DATABASE) => {
            // Another origin may be creating it too, so this counts as failed only if it is still missing.
            let created = Postgres::create_database(url.as_str()).await;
            let connection = options.connect().await;
            connection
                .or_else(|error| created.context("it does not exist and cannot be created").and(Err(error.into())))
        }
        connection => Ok(connection?),
    }
}

/// The SQLSTATE.
pub fn code(error: &sqlx::Error) -> Option<String> {
    Some(error.as_database_error()?.code()?.into_owned())
}

/// The name of the unique constraint that a write ran into.
pub fn broken_unique(error: &sqlx::Error) -> Option<&str> {
    error.as_database_error().filter(|error| error.is_unique_violation())?.constraint()
}

/// A transaction whose queries all see the same moment.
pub async fn snapshot(pool: &PgPool) -> sqlx::Result<Transaction> {
    pool.begin_with("BEGIN ISOLATION LEVEL REPEATABLE READ").await
}

/// Until the transaction ends, no other can lock the same text. For things that have no row to lock.
pub async fn lock_text(tx: &mut PgConnection, text: &str) -> sqlx::Result<()> {
    sqlx::query!("SELECT 1 AS locked FROM pg_advisory_xact_lock(hashtextextended($1, 0))", text)
        .fetch_one(tx)
        .await
        .map(drop)
}
