use crate::database_host;
use anyhow::{Context, Result};
use sqlx::postgres::PgConnectOptions;
use sqlx::{AssertSqlSafe, ConnectOptions, Connection, PgConnection, PgPool, Postgres};
use std::time::Duration;
use tokio::time::timeout;
use url::Url;

pub type Transaction = sqlx::Transaction<'static, Postgres>;

const UNDEFINED_DATABASE: &str = "3D000";
const NO_ANSWER: &str = "it does not answer";
const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);
/// PgBouncer waits 15 s before it tries a missing database again.
const AFTER_CREATING: Duration = Duration::from_secs(25);

pub fn options(url: &Url) -> Result<PgConnectOptions> {
    // PgBouncer refuses that parameter, and PostgreSQL's default for it loses no digit.
    Ok(url.as_str().parse::<PgConnectOptions>()?.extra_float_digits(None).disable_statement_logging())
}

pub async fn connect_to_existing(url: &Url) -> Result<PgConnection> {
    connect_within(CONNECT_TIMEOUT, url).await
}

async fn connect_within(patience: Duration, url: &Url) -> Result<PgConnection> {
    let options = options(url)?;
    let mut connection = timeout(patience, options.connect()).await.context(NO_ANSWER)??;
    database_host::check(&mut connection, &options).await?;
    Ok(connection)
}

/// Creates the database if it is missing.
pub async fn connect(url: &Url) -> Result<PgConnection> {
    match connect_to_existing(url).await {
        Err(error) if is_missing(&error) => {
            // Another origin may be creating it too, so this counts as failed only if it is still missing.
            let created = timeout(AFTER_CREATING, create(options(url)?)).await.context(NO_ANSWER)?;
            connect_within(AFTER_CREATING, url)
                .await
                .or_else(|error| created.context("it does not exist and cannot be created").and(Err(error)))
        }
        connection => connection,
    }
}

/// PgBouncer passes on the server's words under a code of its own.
fn is_missing(error: &anyhow::Error) -> bool {
    let Some(error) = error.downcast_ref().and_then(sqlx::Error::as_database_error) else { return false };
    error.code().as_deref() == Some(UNDEFINED_DATABASE)
        || (error.message().contains("database \"") && error.message().contains("does not exist"))
}

async fn create(options: PgConnectOptions) -> sqlx::Result<()> {
    let name = options.get_database().unwrap_or(options.get_username()).to_owned();
    let mut connection = options.database(if name == "postgres" { "template1" } else { "postgres" }).connect().await?;
    let sql = format!(r#"CREATE DATABASE "{}""#, name.replace('"', r#""""#));
    sqlx::raw_sql(AssertSqlSafe(sql)).execute(&mut connection).await?;
    connection.close().await
}

/// The latest migration that a database has had. It fails if there has been none.
pub async fn applied_version(db: &mut PgConnection) -> sqlx::Result<i64> {
    sqlx::query_scalar("SELECT max(version) FROM _sqlx_migrations").fetch_one(db).await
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

/// For a transaction that waits on other things between its statements, and must not be taken for abandoned.
/// PostgreSQL ends any other that is idle for 60 s.
pub async fn allow_idling(tx: &mut PgConnection) -> sqlx::Result<()> {
    sqlx::raw_sql("SET LOCAL idle_in_transaction_session_timeout = '2h'").execute(tx).await.map(drop)
}

/// Until the transaction ends, no other can lock the same text. For things that have no row to lock.
pub async fn lock_text(tx: &mut PgConnection, text: &str) -> sqlx::Result<()> {
    sqlx::query!("SELECT 1 AS locked FROM pg_advisory_xact_lock(hashtextextended($1, 0))", text)
        .fetch_one(tx)
        .await
        .map(drop)
}
