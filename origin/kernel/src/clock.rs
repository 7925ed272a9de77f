//! The only source of the time, so that tests can move it.

use chrono::{DateTime, SubsecRound, TimeDelta, Utc};
use std::cell::Cell;
use std::sync::LazyLock;
use std::time::Duration;
use tokio::sync::watch;

/// How far the time has been moved.
#[derive(Default)]
pub struct Offset(watch::Sender<TimeDelta>);

thread_local!(static OF_THREAD: Cell<Option<&'static Offset>> = const { Cell::new(None) });

impl Offset {
    /// Tests that share a process each give their threads a clock of their own.
    pub fn use_on_this_thread(&'static self) {
        OF_THREAD.set(Some(self));
    }
}

fn offset() -> &'static watch::Sender<TimeDelta> {
    static OF_PROCESS: LazyLock<Offset> = LazyLock::new(Offset::default);
    &OF_THREAD.get().unwrap_or_else(|| &OF_PROCESS).0
}

/// To the millisecond, as clients keep it. Pass it into SQL, whose own `now()` tests cannot move.
pub fn now() -> DateTime<Utc> {
    (Utc::now() + *offset().borrow()).trunc_subsecs(3)
}

pub fn advance(by: TimeDelta) {
    offset().send_modify(|offset| *offset += by);
}

/// Runs `work` now, after each pause, and whenever the clock is moved.
pub async fn repeat<F: Future<Output = anyhow::Result<()>>>(task: &str, pause: Duration, work: impl Fn() -> F) {
    let mut moves = offset().subscribe();
    loop {
        if let Err(error) = work().await {
            tracing::error!(task, cause = format!("{error:#}"), "a background task failed");
        }
        _ = tokio::time::timeout(pause, moves.changed()).await;
    }
}
