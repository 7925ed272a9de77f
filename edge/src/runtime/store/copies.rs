//! The origin's last answers, by the path that gave them.

use crate::runtime::js::Fallible;
use serde::Deserialize;
use worker::SqlStorage;

/// An unchanged copy is rewritten only this often, since each row written is paid for.
pub const RECONFIRM_AFTER_MS: i64 = 600_000;

pub struct Copies(SqlStorage);

#[derive(Deserialize)]
pub struct StoredCopy {
    pub body: String,
    pub confirmed_at: i64,
}

impl Copies {
    pub fn open(sql: SqlStorage) -> Fallible<Self> {
        let columns = "path TEXT PRIMARY KEY, confirmed_at INTEGER NOT NULL, body TEXT NOT NULL";
        sql.exec(&format!("CREATE TABLE IF NOT EXISTS copies ({columns})"), None)?;
        Ok(Self(sql))
    }

    pub fn get(&self, path: &str) -> Fallible<Option<StoredCopy>> {
        Ok(self.0.exec("SELECT body, confirmed_at FROM copies WHERE path = ?", vec![path.into()])?.to_array()?.pop())
    }

    pub fn confirm(&self, path: &str, body: String, now: i64) -> Fallible<()> {
        if self.get(path)?.is_none_or(|copy| copy.body != body || now - copy.confirmed_at >= RECONFIRM_AFTER_MS) {
            self.0
                .exec("INSERT OR REPLACE INTO copies VALUES (?, ?, ?)", vec![path.into(), now.into(), body.into()])?;
        }
        Ok(())
    }

    pub fn delete(&self, path: &str) -> Fallible<()> {
        self.0.exec("DELETE FROM copies WHERE path = ?", vec![path.into()])?;
        Ok(())
    }

    /// Says whether any copies are left.
    pub fn delete_confirmed_before(&self, time: i64) -> Fallible<bool> {
        self.0.exec("DELETE FROM copies WHERE confirmed_at < ?", vec![time.into()])?;
        Ok(self.0.exec("SELECT 1 FROM copies LIMIT 1", None)?.raw().next().is_some())
    }
}
