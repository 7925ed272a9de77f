//! The origin's last answers, by the path that gave them. A picture's copy is its digest, and its bytes lie beside it.

use crate::runtime::js::Fallible;
use crate::runtime::sql::{Sql, number};
use lintel_shared::crypto::sha256;
use serde_json::value::RawValue;
use worker::js_sys::Uint8Array;

/// An unchanged copy is rewritten only this often, since each row written is paid for.
pub const RECONFIRM_AFTER_MS: i64 = 600_000;
/// A row holds 2 MB.
const PART_BYTES: usize = 1 << 20;

pub struct Copies(Sql);

pub struct StoredCopy {
    pub body: Box<RawValue>,
    pub confirmed_at: i64,
}

fn digest(bytes: &[u8]) -> Fallible<String> {
    Ok(serde_json::to_string(&sha256(bytes))?)
}

impl Copies {
    pub fn open(sql: Sql) -> Fallible<Self> {
        let columns = "path TEXT PRIMARY KEY, confirmed_at INTEGER NOT NULL, body TEXT NOT NULL";
        sql.run(&format!("CREATE TABLE IF NOT EXISTS copies ({columns})"), &[])?;
        let columns = "path TEXT NOT NULL, part INTEGER NOT NULL, bytes BLOB NOT NULL, PRIMARY KEY (path, part)";
        sql.run(&format!("CREATE TABLE IF NOT EXISTS parts ({columns})"), &[])?;
        Ok(Self(sql))
    }

    /// One whose text has been damaged counts as none.
    pub fn get(&self, path: &str) -> Fallible<Option<StoredCopy>> {
        let row = self.0.row("SELECT body, confirmed_at FROM copies WHERE path = ?", &[path.into()])?;
        Ok(row.and_then(|row| {
            let body = RawValue::from_string(row.text("body")).ok()?;
            Some(StoredCopy { body, confirmed_at: row.number("confirmed_at") })
        }))
    }

    /// Says whether it was written.
    pub fn confirm(&self, path: &str, body: &str, now: i64) -> Fallible<bool> {
        let is_due =
            self.get(path)?.is_none_or(|copy| copy.body.get() != body || now - copy.confirmed_at >= RECONFIRM_AFTER_MS);
        if is_due {
            self.0.run("INSERT OR REPLACE INTO copies VALUES (?, ?, ?)", &[path.into(), number(now), body.into()])?;
        }
        Ok(is_due)
    }

    pub fn put_picture(&self, path: &str, bytes: &[u8], now: i64) -> Fallible<()> {
        self.delete(path)?;
        for (part, bytes) in (0..).zip(bytes.chunks(PART_BYTES)) {
            let values = [path.into(), number(part), Uint8Array::from(bytes).buffer().into()];
            self.0.run("INSERT INTO parts VALUES (?, ?, ?)", &values)?;
        }
        self.confirm(path, &digest(bytes)?, now).map(drop)
    }

    /// A damaged one is deleted.
    pub fn picture(&self, path: &str, copy: &StoredCopy) -> Fallible<Option<Vec<u8>>> {
        let parts = self.0.rows("SELECT bytes FROM parts WHERE path = ? ORDER BY part", &[path.into()])?;
        let bytes =
            parts.iter().map(|part| Uint8Array::new(&part.value("bytes")).to_vec()).collect::<Vec<_>>().concat();
        if digest(&bytes)? == copy.body.get() { Ok(Some(bytes)) } else { self.delete(path).map(|()| None) }
    }

    pub fn delete(&self, path: &str) -> Fallible<()> {
        self.0.run("DELETE FROM parts WHERE path = ?", &[path.into()])?;
        self.0.run("DELETE FROM copies WHERE path = ?", &[path.into()])
    }

    /// Says whether any copies are left.
    pub fn delete_confirmed_before(&self, time: i64) -> Fallible<bool> {
        self.0
            .run("DELETE FROM parts WHERE path IN (SELECT path FROM copies WHERE confirmed_at < ?)", &[number(time)])?;
        self.0.run("DELETE FROM copies WHERE confirmed_at < ?", &[number(time)])?;
        Ok(self.0.row("SELECT 1 FROM copies LIMIT 1", &[])?.is_some())
    }
}
