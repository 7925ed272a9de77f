//! Takes jobs from their queues, and tries those that fail again, ever more slowly.

use super::{Hopeless, Kind, RetryAfter};
use crate::app::App;
use crate::{clock, database};
use anyhow::{Context, Result, anyhow};
use chrono::TimeDelta;
use sqlx::query;
use std::collections::BTreeMap;
use std::time::Duration;
use tokio::sync::watch;
use tokio::task::JoinSet;

const POLL: Duration = Duration::from_secs(1);
const LONGEST_RUN: Duration = Duration::from_secs(3600);

/// They finish what they are doing when `stop` changes.
pub fn start_workers(app: App, stop: &watch::Receiver<()>) -> JoinSet<()> {
    let mut queues = BTreeMap::<_, Vec<Kind>>::new();
    for kind in app.product.job_kinds() {
        queues.entry(kind.queue).or_default().push(*kind);
    }
    let workers = queues.into_iter().flat_map(|(queue, kinds)| std::iter::repeat_n(kinds, queue.workers));
    workers.map(|kinds| work(app, kinds, stop.clone())).collect()
}

/// Runs jobs of every queue until none is due, and gives their number.
pub async fn run_due(app: App) -> Result<usize> {
    let (kinds, mut count) = (Vec::from_iter(app.product.job_kinds().copied()), 0);
    while run_next(app, &kinds).await? {
        count += 1;
    }
    Ok(count)
}

/// Runs jobs of these kinds, one at a time, until `stop` changes.
async fn work(app: App, kinds: Vec<Kind>, mut stop: watch::Receiver<()>) {
    while !stop.has_changed().unwrap_or(true) {
        let queued = app.job_queued.notified();
        match run_next(app, &kinds).await {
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
