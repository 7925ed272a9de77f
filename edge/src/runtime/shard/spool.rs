//! Events that wait for the origin, several to a row.

use crate::runtime::config::{Config, unexpected};
use crate::runtime::js::Fallible;
use crate::runtime::sql::{Sql, number};
use lintel_shared::events::{BATCH_VERSION, millis_of};
use lintel_shared::internal::BATCHES_PATH;
use serde::Deserialize;
use std::cell::Cell;

pub const BATCH_BYTES: i64 = 512 * 1024;
const BATCH_TIMEOUT_MS: u64 = 20_000;

/// A row's key is the count of bytes spooled up to its end, so the depth is known without a scan.
pub struct Spool {
    sql: Sql,
    start: Cell<i64>,
    end: Cell<i64>,
}

pub struct Oldest {
    /// JSON objects with commas between them.
    pub events: String,
    pub position: i64,
}

/// `Ok` only once the origin has stored them.
pub async fn deliver(config: &Config, events: &str) -> Fallible<()> {
    let batch = format!(r#"{{"version":{BATCH_VERSION},"events":[{events}]}}"#);
    match config.call_origin(BATCHES_PATH, Some(&batch), BATCH_TIMEOUT_MS).await? {
        // A 200 from a proxy's holding page is no confirmation.
        (200, reply) if reply.contains(r#""stored""#) => Ok(()),
        other => Err(unexpected(other)),
    }
}

impl Spool {
    pub fn open(sql: Sql) -> Fallible<Self> {
        sql.run("CREATE TABLE IF NOT EXISTS spool (position INTEGER PRIMARY KEY, events TEXT NOT NULL)", &[])?;
        let first = sql.row("SELECT * FROM spool ORDER BY position LIMIT 1", &[])?;
        let last = sql.row("SELECT position FROM spool ORDER BY position DESC LIMIT 1", &[])?;
        Ok(Self {
            start: Cell::new(first.map_or(0, |row| row.number("position") - row.text("events").len() as i64)),
            end: Cell::new(last.map_or(0, |row| row.number("position"))),
            sql,
        })
    }

    pub fn bytes(&self) -> u64 {
        self.end.get().abs_diff(self.start.get())
    }

    /// The object's reply is held back until this write is durable.
    pub fn append(&self, events: String) -> Fallible<()> {
        let position = self.end.get() + events.len() as i64;
        self.sql.run("INSERT INTO spool VALUES (?, ?)", &[number(position), events.into()])?;
        self.end.set(position);
        Ok(())
    }

    /// At least one row, and as many more as fit in `max_bytes`.
    pub fn oldest(&self, max_bytes: i64) -> Fallible<Option<Oldest>> {
        let query = "SELECT * FROM spool WHERE position <= max(?, (SELECT min(position) FROM spool)) ORDER BY position";
        let rows = self.sql.rows(query, &[number(self.start.get() + max_bytes)])?;
        let events = rows.iter().map(|row| row.text("events")).collect::<Vec<_>>().join(",");
        Ok(rows.last().map(|last| Oldest { events, position: last.number("position") }))
    }

    /// When the first event that waits happened.
    pub fn oldest_time(&self) -> Fallible<Option<i64>> {
        #[derive(Deserialize)]
        struct Identified {
            id: uuid::Uuid,
        }
        let Some(Oldest { events, .. }) = self.oldest(0)? else { return Ok(None) };
        let first = Identified::deserialize(&mut serde_json::Deserializer::from_str(&events));
        Ok(first.ok().map(|first| millis_of(first.id)))
    }

    pub fn delete_through(&self, position: i64) -> Fallible<()> {
        self.sql.run("DELETE FROM spool WHERE position <= ?", &[number(position)])?;
        self.start.set(position);
        Ok(())
    }
}
