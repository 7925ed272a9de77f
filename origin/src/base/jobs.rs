//! Work that must happen, but not within a request. A job is a row, queued in the transaction that causes it.

use super::app::App;
use super::{clock, database};
use anyhow::{Context, Result, anyhow};
use chrono::{DateTime, TimeDelta, Utc};
use futures_util::future::BoxFuture;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sqlx::{PgConnection, query};
use std::time::Duration;
use tokio::sync::watch;
use uuid::Uuid;

const POLL: Duration = Duration::from_secs(1);
const LONGEST_RUN: Duration = Duration::from_secs(3600);

/// A job may run again after a crash, so running it twice must do no harm.
pub trait Job: Serialize + DeserializeOwned + Send + 'static {
    /// Stored in the row, so it can never change.
    const KIND: &'static str;
    /// With the back-off, about a day.
    const MAX_ATTEMPTS: i32 = 36;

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
    max_attempts: i32,
    run: fn(App, Vec<u8>) -> BoxFuture<'static, Result<()>>,
    give_up: fn(App, Vec<u8>) -> BoxFuture<'static, Result<()>>,
}

pub const fn kind<J: Job>() -> Kind {
    Kind {
        name: J::KIND,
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
    let payload = app.config.keyring.seal(&serde_json::to_vec(job)?);
    query!(
        "INSERT INTO jobs (kind, user_id, sealed_payload, run_at) VALUES ($1, $2, $3, $4)",
        J::KIND,
        user_id,
        payload,
        run_at
    )
    .execute(tx)
    .await?;
    Ok(())
}

/// Runs jobs of these kinds, one at a time, until `stop` changes.
pub async fn work(app: App, kinds: &'static [Kind], mut stop: watch::Receiver<()>) {
    while !stop.has_changed().unwrap_or(true) {
        let queued = app.job_queued.notified();
        match run_next(app, kinds).await {
            Ok(true) => continue,
            Ok(false) => {}
            Err(error) => tracing::error!(cause = format!("{error:#}"), "the job queue cannot be read"),
        }
        tokio::select! {
            _ = tokio::time::timeout(POLL, queued) => {}
            _ = stop.changed() => return,
        }
    }
}

/// The row stays locked while its job runs: no other origin takes it, and a crash frees it at once.
async fn run_next(app: App, kinds: &[Kind]) -> Result<bool> {
    let mut tx = app.db.begin().await?;
    let job = query!(
        "SELECT id, kind, sealed_payload, attempts FROM jobs WHERE dead_at IS NULL AND run_at <= $1 AND kind = ANY($2)
         ORDER BY run_at, id LIMIT 1 FOR UPDATE SKIP LOCKED",
        clock::now(),
        &kinds.iter().map(|kind| kind.name.to_owned()).collect::<Vec<_>>(),
    );
    let Some(job) = job.fetch_optional(&mut *tx).await? else {
        tx.commit().await?;
        return Ok(false);
    };
    let kind = kinds.iter().find(|kind| kind.name == job.kind).context("a job of an unknown kind was taken")?;
    database::allow_idling(&mut tx).await?;
    let outcome = async {
        let run = (kind.run)(app, app.config.keyring.open(&job.sealed_payload)?);
        // In a task of its own, so that a panic is just a failed attempt.
        tokio::spawn(tokio::time::timeout(LONGEST_RUN, run)).await?.map_err(|_| anyhow!("it ran for over an hour"))?
    };
    match outcome.await {
        Ok(()) => query!("DELETE FROM jobs WHERE id = $1", job.id).execute(&mut *tx).await?,
        Err(error) => {
            let (attempts, cause, now) = (job.attempts + 1, format!("{error:#}").replace('\0', ""), clock::now());
            let back_off = TimeDelta::seconds((1_i64 << attempts.min(12)).min(3600));
            let wait = error.downcast_ref::<RetryAfter>().map_or(back_off, |asked| asked.0.max(back_off));
            let dead_at = (attempts >= kind.max_attempts || error.is::<Hopeless>()).then_some(now);
            tracing::warn!(job = job.id, kind = job.kind, attempts, isDead = dead_at.is_some(), cause, "a job failed");
            if let (Some(_), Ok(payload)) = (dead_at, app.config.keyring.open(&job.sealed_payload))
                && let Err(error) = (kind.give_up)(app, payload).await
            {
                tracing::error!(job = job.id, cause = format!("{error:#}"), "a dead job could not be wound up");
            }
            query!(
                "UPDATE jobs SET attempts = $2, last_error = $3, run_at = $4, dead_at = $5 WHERE id = $1",
                job.id,
                attempts,
                cause,
                now + wait,
                dead_at,
            )
            .execute(&mut *tx)
            .await?
        }
    };
    tx.commit().await?;
    Ok(true)
}
