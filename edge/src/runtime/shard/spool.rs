//! Events that wait for the origin, several to a row.

use crate::runtime::js::Fallible;
use serde::Deserialize;
use std::cell::Cell;
use worker::SqlStorage;

/// A row's key is the count of bytes spooled up to its end, so the depth is known without a scan.
pub struct Spool {
    sql: SqlStorage,
    start: Cell<i64>,
    end: Cell<i64>,
}

#[derive(Deserialize)]
struct Row {
    position: i64,
    /// JSON objects with commas between them.
    events: String,
}

pub struct Oldest {
    pub events: String,
    pub position: i64,
}

impl Spool {
    pub fn open(sql: SqlStorage) -> Fallible<Self> {
        sql.exec("CREATE TABLE IF NOT EXISTS spool (position INTEGER PRIMARY KEY, events TEXT NOT NULL)", None)?;
        let row = |query| -> Fallible<Option<Row>> { Ok(sql.exec(query, None)?.to_array()?.pop()) };
        let first = row("SELECT * FROM spool ORDER BY position LIMIT 1")?;
        let last = row("SELECT * FROM spool ORDER BY position DESC LIMIT 1")?;
        Ok(Self {
            start: Cell::new(first.map_or(0, |row| row.position - row.events.len() as i64)),
            end: Cell::new(last.map_or(0, |row| row.position)),
            sql,
        })
    }

    pub fn bytes(&self) -> u64 {
        self.end.get().abs_diff(self.start.get())
    }

    /// The object's reply is held back until this write is durable.
    pub fn append(&self, events: String) -> Fallible<()> {
        let position = self.end.get() + events.len() as i64;
        self.sql.exec("INSERT INTO spool VALUES (?, ?)", vec![position.into(), events.into()])?;
        self.end.set(position);
        Ok(())
    }

    /// At least one row, and as many more as fit in `max_bytes`.
    pub fn oldest(&self, max_bytes: i64) -> Fallible<Option<Oldest>> {
        let query = "SELECT * FROM spool WHERE position <= max(?, (SELECT min(position) FROM spool)) ORDER BY position";
        let rows: Vec<Row> = self.sql.exec(query, vec![(self.start.get() + max_bytes).into()])?.to_array()?;
        let events = rows.iter().map(|row| row.events.as_str()).collect::<Vec<_>>().join(",");
        Ok(rows.last().map(|last| Oldest { events, position: last.position }))
    }

    /// When the first event that waits happened.
    pub fn oldest_time(&self) -> Fallible<Option<i64>> {
        #[derive(Deserialize)]
        struct Identified {
            id: uuid::Uuid,
        }
        let Some(Oldest { events, .. }) = self.oldest(0)? else { return Ok(None) };
        let first = Identified::deserialize(&mut serde_json::Deserializer::from_str(&events))?;
        Ok(Some(lintel_shared::events::millis_of(first.id)))
    }

    pub fn delete_through(&self, position: i64) -> Fallible<()> {
        self.sql.exec("DELETE FROM spool WHERE position <= ?", vec![position.into()])?;
        self.start.set(position);
        Ok(())
    }
}
