use crate::runtime::js::{Failure, Fallible};
use rules::windows::{Window, WindowStorage};
use serde::Deserialize;
use worker::SqlStorage;

/// Keys are text, because integers pass through JavaScript's 53 bits on their way to SQLite.
pub struct StoredWindows(SqlStorage);

impl StoredWindows {
    pub fn open(sql: SqlStorage) -> Fallible<Self> {
        let columns = "key TEXT PRIMARY KEY, count INTEGER NOT NULL, ends_at INTEGER NOT NULL";
        sql.exec(&format!("CREATE TABLE IF NOT EXISTS windows ({columns}) WITHOUT ROWID"), None)?;
        Ok(Self(sql))
    }

    pub fn delete_ended(&self, now: i64) -> Fallible<()> {
        self.0.exec("DELETE FROM windows WHERE ends_at <= ?", vec![now.into()])?;
        Ok(())
    }
}

impl WindowStorage for StoredWindows {
    type Error = Failure;

    fn load(&self, key: u64) -> Fallible<Option<Window>> {
        #[derive(Deserialize)]
        struct Row {
            count: u32,
            ends_at: i64,
        }
        let rows = self.0.exec("SELECT count, ends_at FROM windows WHERE key = ?", vec![format!("{key:x}").into()])?;
        Ok(rows.to_array()?.pop().map(|Row { count, ends_at }| Window { count, ends_at }))
    }

    fn save(&self, key: u64, window: Window) -> Fallible<()> {
        let values = vec![format!("{key:x}").into(), i64::from(window.count).into(), window.ends_at.into()];
        self.0.exec("INSERT OR REPLACE INTO windows VALUES (?, ?, ?)", values)?;
        Ok(())
    }
}
