//! The Durable Object itself: counts, spools, and drains the spool to the origin.

use super::spool::Spool;
use super::stored_windows::StoredWindows;
use super::{Ask, FIGURES_PATH, Verdict};
use crate::runtime::config::{Config, unexpected};
use crate::runtime::js::{self, Failure, Fallible};
use lintel_shared::events::BATCH_VERSION;
use lintel_shared::internal::BATCHES_PATH;
use lintel_shared::metrics::ShardFigures;
use rules::windows::Windows;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use worker::{DurableObject, Env, Request, Response, State, durable_object};

/// Fills a table of 2^17 slots, about 3 MB.
const WINDOWS_IN_MEMORY: usize = 110_000;
const DELETE_ENDED_EVERY_MS: i64 = 600_000;
const DRAIN_AFTER_MS: i64 = 500;
const BATCH_BYTES: i64 = 512 * 1024;
const BATCH_TIMEOUT_MS: u64 = 20_000;
/// An alarm that is this late is taken to be lost.
const ALARM_LOST_AFTER_MS: i64 = 60_000;

#[durable_object]
pub struct Shard {
    opened: Result<Rc<Opened>, String>,
}

struct Opened {
    state: State,
    config: Rc<Config>,
    spool: Spool,
    windows: RefCell<Windows>,
    stored_windows: StoredWindows,
    is_kept_awake: Cell<bool>,
    windows_deleted_at: Cell<i64>,
    alarm_due: Cell<Option<i64>>,
    failed_drains: Cell<u32>,
}

impl DurableObject for Shard {
    fn new(state: State, env: Env) -> Self {
        Self { opened: Opened::new(state, &env).map(Rc::new).map_err(|failure| format!("{failure:?}")) }
    }

    async fn fetch(&self, mut request: Request) -> worker::Result<Response> {
        let shard = self.opened.clone()?;
        let reply = if request.inner().url().ends_with(FIGURES_PATH) {
            serde_json::to_string(&shard.figures()?)?
        } else {
            serde_json::to_string(&shard.admit(serde_json::from_str(&request.text().await?)?)?)?
        };
        shard.keep_awake();
        // The events are stored whatever becomes of the alarm, and the next call sets it again.
        if let Err(failure) = shard.arrange_drain().await {
            failure.log("setting an alarm");
        }
        Response::ok(reply)
    }

    /// The runtime gives up on an alarm that throws, so failures are caught and the next one is set here.
    async fn alarm(&self) -> worker::Result<Response> {
        let shard = self.opened.clone()?;
        shard.alarm_due.set(Some(js::now()));
        let delay_ms = match shard.drain_once().await {
            Ok(()) => {
                shard.failed_drains.set(0);
                if shard.spool.bytes() >= BATCH_BYTES as u64 { 0 } else { DRAIN_AFTER_MS }
            }
            Err(failure) => {
                failure.log("sending a batch to the origin");
                back_off_ms(shard.failed_drains.replace(shard.failed_drains.get() + 1))
            }
        };
        shard.alarm_due.set(None);
        if shard.spool.bytes() > 0 {
            shard.set_alarm(delay_ms).await?;
        }
        Response::empty()
    }
}

/// A restart is over in seconds, and reports should catch up at once; a long outage is asked about less often.
fn back_off_ms(earlier_failures: u32) -> i64 {
    match earlier_failures {
        0..3 => DRAIN_AFTER_MS << earlier_failures,
        3..100 => 3_000,
        _ => 30_000,
    }
}

impl Opened {
    fn new(state: State, env: &Env) -> Fallible<Self> {
        Ok(Self {
            config: Config::of(env).map_err(Failure::Other)?,
            spool: Spool::open(state.storage().sql())?,
            windows: RefCell::new(Windows::new(WINDOWS_IN_MEMORY)),
            stored_windows: StoredWindows::open(state.storage().sql())?,
            is_kept_awake: Cell::new(false),
            windows_deleted_at: Cell::new(0),
            alarm_due: Cell::new(None),
            failed_drains: Cell::new(0),
            state,
        })
    }

    /// There is no `await` in here, so no other call can come between a count and its write.
    fn admit(&self, asks: Vec<Ask>) -> Fallible<Vec<Verdict>> {
        let now = js::now();
        if now - self.windows_deleted_at.get() > DELETE_ENDED_EVERY_MS {
            self.windows_deleted_at.set(now);
            self.stored_windows.delete_ended(now)?;
        }
        let mut windows = self.windows.borrow_mut();
        let mut row = String::new();
        let mut verdicts = Vec::with_capacity(asks.len());
        for ask in asks {
            let is_full = self.spool.bytes() + row.len() as u64 >= self.config.spool_max_bytes;
            let (verdict, event) = match ask {
                Ask::Report(event) => (Verdict::Accepted, Some(event)),
                Ask::Count { key, limit, event } => match windows.count(&self.stored_windows, key, limit, now)? {
                    Some(wait_ms) => (Verdict::Throttled { wait_ms }, None),
                    None if is_full && event.is_some() => (Verdict::SpoolFull, None),
                    None => (Verdict::Accepted, event),
                },
            };
            if let Some(event) = event {
                row.push_str(if row.is_empty() { "" } else { "," });
                row.push_str(event.get());
            }
            verdicts.push(verdict);
        }
        if !row.is_empty() {
            self.spool.append(row)?;
        }
        Ok(verdicts)
    }

    fn figures(&self) -> Fallible<ShardFigures> {
        let age_ms = self.spool.oldest_time()?.map_or(0, |time| (js::now() - time).max(0));
        Ok(ShardFigures {
            is_up: true,
            bytes: self.spool.bytes(),
            age_seconds: age_ms.unsigned_abs() / 1000,
            ..ShardFigures::default()
        })
    }

    /// An idle object loses its memory, and the short windows with it. A pending timer keeps it from being idle.
    fn keep_awake(self: &Rc<Self>) {
        if self.is_kept_awake.replace(true) {
            return;
        }
        let shard = self.clone();
        self.state.wait_until(async move {
            while shard.windows.borrow().needs_memory(js::now()) {
                js::sleep(5_000).await;
                shard.windows.borrow_mut().forget_ended(js::now());
            }
            shard.is_kept_awake.set(false);
        });
    }

    async fn arrange_drain(&self) -> Fallible<()> {
        let is_arranged = self.alarm_due.get().is_some_and(|due| js::now() < due + ALARM_LOST_AFTER_MS);
        if self.spool.bytes() > 0 && !is_arranged {
            self.set_alarm(DRAIN_AFTER_MS).await?;
        }
        Ok(())
    }

    async fn set_alarm(&self, delay_ms: i64) -> Fallible<()> {
        self.alarm_due.set(Some(js::now() + delay_ms));
        Ok(self.state.storage().set_alarm(delay_ms).await.inspect_err(|_| self.alarm_due.set(None))?)
    }

    async fn drain_once(&self) -> Fallible<()> {
        let Some(oldest) = self.spool.oldest(BATCH_BYTES)? else { return Ok(()) };
        let batch = format!(r#"{{"version":{BATCH_VERSION},"events":[{}]}}"#, oldest.events);
        match self.config.call_origin(BATCHES_PATH, Some(&batch), BATCH_TIMEOUT_MS).await? {
            // A 200 from a proxy's holding page is no confirmation.
            (200, reply) if reply.contains(r#""stored""#) => self.spool.delete_through(oldest.position),
            other => Err(unexpected(other)),
        }
    }
}
