//! Work that must happen, but not within a request. A job is a row, queued in the transaction that causes it.

pub(crate) mod staff;
mod worker;

pub use worker::{run_due, start_workers};

use crate::app::App;
use crate::{clock, database};
use anyhow::{Result, ensure};
use chrono::{DateTime, TimeDelta, Utc};
use futures_util::future::BoxFuture;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sqlx::{PgConnection, PgExecutor, query};
use uuid::Uuid;

/// Each queue has workers of its own on every origin, so that a long job in one delays none in another.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Queue {
    pub name: &'static str,
    pub workers: usize,
}

impl Queue {
    pub const DEFAULT: Self = Self { name: "default", workers: 1 };
}

/// A job may run again after a crash, so running it twice must do no harm.
pub trait Job: Serialize + DeserializeOwned + Send + 'static {
    /// Stored in the row, so it can never change.
    const KIND: &'static str;
    /// With the back-off, about a day.
    const MAX_ATTEMPTS: i32 = 36;
    const QUEUE: Queue = Queue::DEFAULT;

    /// A job is not queued while one of its kind with the same key waits for its first run. One that is running does not
    /// count, since it may have missed what the new one is for.
    fn dedup_key(&self) -> Option<String> {
        None
    }

    fn run(self, app: App) -> impl Future<Output = Result<()>> + Send;

    /// Called when the last attempt has failed.
    fn give_up(self, _app: App) -> impl Future<Output = Result<()>> + Send {
        async { Ok(()) }
    }
}

/// An error that says when to try again.
#[derive(Debug)]
pub struct RetryAfter(pub TimeDelta);

impl std::fmt::Display for RetryAfter {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "asked to wait {} s", self.0.num_seconds())
    }
}

/// An error that no retry can mend.
#[derive(Debug)]
pub struct Hopeless;

impl std::fmt::Display for Hopeless {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("refused for good")
    }
}

#[derive(Clone, Copy)]
pub struct Kind {
    pub name: &'static str,
    pub queue: Queue,
    max_attempts: i32,
    run: fn(App, Vec<u8>) -> BoxFuture<'static, Result<()>>,
    give_up: fn(App, Vec<u8>) -> BoxFuture<'static, Result<()>>,
}

/// For a feature's list of jobs.
pub const fn kind<J: Job>() -> Kind {
    Kind {
        name: J::KIND,
        queue: J::QUEUE,
        max_attempts: J::MAX_ATTEMPTS,
        run: |app, payload| Box::pin(async move { serde_json::from_slice::<J>(&payload)?.run(app).await }),
        give_up: |app, payload| Box::pin(async move { serde_json::from_slice::<J>(&payload)?.give_up(app).await }),
    }
}

/// A job with a `user_id` is erased with that user.
pub async fn queue<J: Job>(app: App, tx: &mut PgConnection, user_id: Option<Uuid>, job: &J) -> Result<()> {
    schedule(app, tx, user_id, job, clock::now()).await
}

pub async fn schedule<J: Job>(
    app: App,
    tx: &mut PgConnection,
    user_id: Option<Uuid>,
    job: &J,
    run_at: DateTime<Utc>,
) -> Result<()> {
    ensure!(
        app.product.job_kinds().any(|kind| kind.name == J::KIND),
        "no feature declares the job `{}`, so it would never run",
        J::KIND
    );
    let dedup_hash = dedup_hash(app, job);
    if let Some(hash) = &dedup_hash
        && join_waiting(tx, hash, run_at).await?
    {
        return Ok(());
    }
    let payload = app.config.keyring.seal(&serde_json::to_vec(job)?);
    query!(
        "INSERT INTO jobs (kind, user_id, sealed_payload, run_at, dedup_hash) VALUES ($1, $2, $3, $4, $5)",
        J::KIND,
        user_id,
        payload,
        run_at,
        dedup_hash,
    )
    .execute(tx)
    .await?;
    Ok(())
}

fn dedup_hash<J: Job>(app: App, job: &J) -> Option<Vec<u8>> {
    job.dedup_key().map(|key| app.hash("job", format!("{} {key}", J::KIND)))
}

/// The waiting job runs at the earlier of the two times. Its row is then locked, so it starts only after this transaction.
async fn join_waiting(tx: &mut PgConnection, hash: &[u8], run_at: DateTime<Utc>) -> sqlx::Result<bool> {
    database::lock_text(tx, &hex::encode(hash)).await?;
    let join = query!(
        "UPDATE jobs SET run_at = least(run_at, $2)
         WHERE id = (SELECT id FROM jobs WHERE dedup_hash = $1 AND attempts = 0 LIMIT 1 FOR UPDATE SKIP LOCKED)",
        hash,
        run_at,
    );
    Ok(join.execute(tx).await?.rows_affected() == 1)
}

/// Withdraws the job with the same [`Job::dedup_key`]. False if there is none, because it has run.
pub async fn cancel<J: Job>(app: App, tx: &mut PgConnection, job: &J) -> sqlx::Result<bool> {
    Ok(query!("DELETE FROM jobs WHERE dedup_hash = $1", dedup_hash(app, job)).execute(tx).await?.rows_affected() > 0)
}

/// Queues one dead job again, or all of them, and gives their number.
pub async fn revive(db: impl PgExecutor<'_>, id: Option<i64>) -> sqlx::Result<u64> {
    let retry = query!(
        "UPDATE jobs SET dead_at = NULL, attempts = 0, run_at = $2 WHERE dead_at IS NOT NULL AND id = coalesce($1, id)",
        id,
        clock::now(),
    );
    Ok(retry.execute(db).await?.rows_affected())
}
