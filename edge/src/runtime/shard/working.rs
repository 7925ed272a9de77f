//! A shard whose file is sound: it counts, spools, and drains the spool to the origin.

use super::damage::{self, Loss};
use super::spool::{self, BATCH_BYTES, Spool};
use super::stored_windows::StoredWindows;
use super::tracking::Tracking;
use super::{Ask, Spooling, Verdict};
use crate::runtime::config::Config;
use crate::runtime::js::{self, Fallible};
use crate::runtime::sql::Sql;
use lintel_shared::metrics::ShardFigures;
use rules::allowance::Ledger;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use worker::State;

/// About 4 MB.
const WINDOWS_IN_MEMORY: usize = 110_000;
const DELETE_ENDED_EVERY_MS: i64 = 600_000;

pub struct Working {
    pub spool: Spool,
    sql: Sql,
    ledger: RefCell<Ledger>,
    stored_windows: StoredWindows,
    tracking: Tracking,
    is_kept_awake: Cell<bool>,
    windows_deleted_at: Cell<i64>,
}

impl Working {
    pub fn open(sql: Sql) -> Fallible<Self> {
        Ok(Self {
            spool: Spool::open(sql.clone())?,
            ledger: RefCell::new(Ledger::new(WINDOWS_IN_MEMORY)),
            stored_windows: StoredWindows::open(sql.clone())?,
            tracking: Tracking::open(sql.clone())?,
            is_kept_awake: Cell::new(false),
            windows_deleted_at: Cell::new(0),
            sql,
        })
    }

    /// There is no `await` in here, so no other call can come between a count and its write.
    pub fn admit(&self, config: &Config, asks: Vec<Ask>) -> Fallible<Vec<Verdict>> {
        let now = js::now();
        if now - self.windows_deleted_at.get() > DELETE_ENDED_EVERY_MS {
            self.windows_deleted_at.set(now);
            self.stored_windows.delete_ended(now)?;
        }
        let mut ledger = self.ledger.borrow_mut();
        let mut row = String::new();
        let mut verdicts = Vec::with_capacity(asks.len());
        for ask in asks {
            let is_full = self.spool.bytes() + row.len() as u64 >= config.spool_max_bytes;
            let (verdict, event) = match ask {
                Ask::Report(event) => (Verdict::Accepted, Some(event)),
                Ask::StopTracking => self.tracking.set(false).map(|()| (Verdict::Accepted, None))?,
                Ask::Settle(allowance, outcome) => {
                    ledger.settle(&self.stored_windows, &allowance, outcome, now).map(|()| (Verdict::Accepted, None))?
                }
                Ask::Count { spooling: Some(Spooling { is_known_wanted: false, .. }), .. }
                    if !self.tracking.is_on() =>
                {
                    (Verdict::MayBeUnwanted, None)
                }
                Ask::Count { allowance, spooling } => {
                    match (ledger.admit(&self.stored_windows, &allowance, now)?, spooling) {
                        (Some(refusal), _) => (Verdict::Refused(refusal), None),
                        (None, None) => (Verdict::Accepted, None),
                        (None, Some(_)) if is_full => (Verdict::SpoolFull, None),
                        (None, Some(spooling)) => {
                            self.tracking.set(true).map(|()| (Verdict::Accepted, Some(spooling.event)))?
                        }
                    }
                }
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

    pub fn figures(&self) -> Fallible<ShardFigures> {
        let age_ms = self.spool.oldest_time()?.map_or(0, |time| (js::now() - time).max(0));
        Ok(ShardFigures {
            is_up: true,
            bytes: self.spool.bytes(),
            age_seconds: age_ms.unsigned_abs() / 1000,
            ..damage::figures(&self.sql)
        })
    }

    /// An idle object loses its memory, and the short windows with it. A pending timer keeps it from being idle.
    pub fn keep_awake(self: &Rc<Self>, state: &State) {
        if self.is_kept_awake.replace(true) {
            return;
        }
        let shard = self.clone();
        state.wait_until(async move {
            while shard.ledger.borrow().needs_memory(js::now()) {
                js::sleep(5_000).await;
                shard.ledger.borrow_mut().forget_ended(js::now());
            }
            shard.is_kept_awake.set(false);
        });
    }

    pub async fn drain_once(&self, config: &Config) -> Fallible<()> {
        let Some(oldest) = self.spool.oldest(BATCH_BYTES)? else { return Ok(()) };
        let Err(failure) = spool::deliver(config, &oldest.events).await else {
            return self.spool.delete_through(oldest.position);
        };
        // SQLite does not notice damage inside a row's text, but the origin refuses such a batch.
        let mut loss = Loss::default();
        let whole = loss.sift(&oldest.events);
        if loss.is_none() {
            return Err(failure);
        }
        spool::deliver(config, &whole).await?;
        self.spool.delete_through(oldest.position)?;
        loss.record(&self.sql, &self.spool, damage::figures(&self.sql).lost_bytes)
    }
}
