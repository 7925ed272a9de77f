//! The only source of the time, so that tests can move it.

use chrono::{DateTime, SubsecRound, TimeDelta, Utc};
use std::sync::LazyLock;
use std::time::Duration;
use tokio::sync::watch;

static OFFSET: LazyLock<watch::Sender<TimeDelta>> = LazyLock::new(watch::Sender::default);

/// To the millisecond, as clients keep it.
pub fn now() -> DateTime<Utc> {
    (Utc::now() + *OFFSET.borrow()).trunc_subsecs(3)
}

pub fn advance(by: TimeDelta) {
    OFFSET.send_modify(|offset| *offset += by);
}

/// Runs `work` now, after each pause, and whenever the clock is moved.
pub async fn repeat<F: Future<Output = anyhow::Result<()>>>(task: &str, pause: Duration, work: impl Fn() -> F) {
    let mut moves = OFFSET.subscribe();
    loop {
        if let Err(error) = work().await {
            tracing::error!(task, cause = format!("{error:#}"), "a background task failed");
        }
        _ = tokio::time::timeout(pause, moves.changed()).await;
    }
}
