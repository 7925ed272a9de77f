//! Hands what can be read of a damaged spool to the origin, and keeps the account of what could not.
//! Nothing is written meanwhile, since a write that meets the damage would end the object.

use super::spool::{self, BATCH_BYTES, Spool};
use crate::runtime::config::Config;
use crate::runtime::js::{self, Failure, Fallible};
use crate::runtime::sql::{Row, Sql, number};
use lintel_shared::events::{Event, event_id};
use lintel_shared::metrics::ShardFigures;
use rules::salvage;
use serde_json::json;
use std::cell::Cell;
use worker::console_error;

/// What is counted where the positions do not tell how much is gone: one page of the file.
const LEAST_LOSS_BYTES: u64 = 4096;
const USUAL_EVENT_BYTES: u64 = 400;
const DROP_REASON: &str = "spool_damaged";

#[derive(Clone, Copy, Default)]
pub struct Loss {
    lost_bytes: u64,
    saved_bytes: u64,
    saved_events: u64,
}

impl Loss {
    /// Gives those of the events that are whole.
    pub fn sift(&mut self, text: &str) -> String {
        let (events, lost) = salvage::events_in(text);
        self.lost_bytes += lost as u64;
        self.saved_bytes += (text.len() - lost) as u64;
        self.saved_events += events.len() as u64;
        events.join(",")
    }

    pub fn is_none(&self) -> bool {
        self.lost_bytes == 0
    }

    /// `earlier_bytes` were lost before. The number of events is an estimate, from the size of those that were saved.
    pub fn record(&self, sql: &Sql, spool: &Spool, earlier_bytes: u64) -> Fallible<()> {
        let Self { lost_bytes, saved_bytes, saved_events } = *self;
        let lost_events = lost_bytes.div_ceil(saved_bytes.checked_div(saved_events).unwrap_or(USUAL_EVENT_BYTES));
        let line = json!({
            "level": "ERROR",
            "message": "a spool was damaged, and works again",
            "savedEvents": saved_events,
            "lostEvents": lost_events,
            "lostBytes": lost_bytes,
        });
        console_error!("{line}");
        sql.run(
            "CREATE TABLE IF NOT EXISTS damage (only INTEGER PRIMARY KEY, lost_bytes INTEGER, found_at INTEGER)",
            &[],
        )?;
        let values = [number((earlier_bytes + lost_bytes) as i64), number(js::now())];
        sql.run("INSERT OR REPLACE INTO damage VALUES (1, ?, ?)", &values)?;
        if lost_events == 0 {
            return Ok(());
        }
        let counts = [(DROP_REASON.into(), lost_events.try_into().unwrap_or(u32::MAX))].into();
        spool.append(serde_json::to_string(&Event::Drops { id: event_id(js::now(), &js::random()), counts })?)
    }
}

/// With nothing filled in but the damage so far.
pub fn figures(sql: &Sql) -> ShardFigures {
    let row = sql.row("SELECT * FROM damage", &[]).ok().flatten();
    ShardFigures {
        lost_bytes: row.as_ref().map_or(0, |row| row.number("lost_bytes").unsigned_abs()),
        damaged_seconds_ago: row.map(|row| js::now().abs_diff(row.number("found_at")) / 1000),
        ..ShardFigures::default()
    }
}

/// How far it has come is only in memory. After a restart it begins again, and the origin stores no event twice.
#[derive(Default)]
pub struct Rescue(Cell<Progress>);

#[derive(Clone, Copy, Default)]
struct Progress {
    /// Every row up to here has been taken or given up.
    position: i64,
    end_of_last_row: Option<i64>,
    loss: Loss,
}

impl Rescue {
    /// Sends one batch. Gives the loss when there is no more to send.
    pub async fn advance(&self, sql: &Sql, config: &Config) -> Fallible<Option<Loss>> {
        let (mut progress, mut batch, mut has_ended) = (self.0.get(), String::new(), false);
        while !has_ended && batch.len() < BATCH_BYTES as usize {
            match progress.next_row(sql)? {
                Some(events) if events.is_empty() => {}
                Some(events) => batch.extend([if batch.is_empty() { "" } else { "," }, &events]),
                None => has_ended = true,
            }
        }
        if !batch.is_empty() {
            spool::deliver(config, &batch).await?;
        }
        self.0.set(progress);
        Ok(has_ended.then_some(progress.loss))
    }
}

impl Progress {
    fn next_row(&mut self, sql: &Sql) -> Fallible<Option<String>> {
        let after =
            |position| sql.row("SELECT * FROM spool WHERE position > ? ORDER BY position LIMIT 1", &[number(position)]);
        let (row, is_past_damage): (Option<Row>, _) = match after(self.position) {
            Err(failure) if failure.is_damage() => {
                let readable = salvage::past_damage(self.position, |position| after(position).is_ok());
                (readable.map(after).transpose()?.flatten(), true)
            }
            Err(Failure::Other(cause)) if cause.contains("no such table") => (None, false),
            row => (row?, false),
        };
        let row = row.map(|row| (row.number("position"), row.text("events")));
        let row = row.filter(|(position, _)| *position > self.position);
        if is_past_damage {
            let gap = row.as_ref().zip(self.end_of_last_row).map(|((end, text), last)| end - text.len() as i64 - last);
            self.loss.lost_bytes += gap.map_or(LEAST_LOSS_BYTES, i64::unsigned_abs);
        }
        Ok(row.map(|(position, text)| {
            (self.position, self.end_of_last_row) = (position, Some(position));
            self.loss.sift(&text)
        }))
    }
}
