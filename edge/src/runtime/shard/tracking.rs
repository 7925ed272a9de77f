//! Remembers that tracking was on when last heard of, so that an isolate with no settings yet need not wait for them.

use crate::runtime::js::Fallible;
use crate::runtime::sql::Sql;
use std::cell::Cell;

pub struct Tracking {
    sql: Sql,
    is_on: Cell<bool>,
}

impl Tracking {
    pub fn open(sql: Sql) -> Fallible<Self> {
        sql.run("CREATE TABLE IF NOT EXISTS tracking_is_on (only INTEGER PRIMARY KEY)", &[])?;
        Ok(Self { is_on: Cell::new(sql.row("SELECT * FROM tracking_is_on", &[])?.is_some()), sql })
    }

    pub fn is_on(&self) -> bool {
        self.is_on.get()
    }

    pub fn set(&self, is_on: bool) -> Fallible<()> {
        if self.is_on.replace(is_on) == is_on {
            return Ok(());
        }
        self.sql.run(if is_on { "INSERT INTO tracking_is_on VALUES (1)" } else { "DELETE FROM tracking_is_on" }, &[])
    }
}
