use crate::runtime::js::{Failure, Fallible};
use crate::runtime::sql::{Sql, number};
use rules::windows::{Window, WindowStorage};

/// Keys are text, because integers pass through JavaScript's 53 bits on their way to SQLite.
pub struct StoredWindows(Sql);

impl StoredWindows {
    pub fn open(sql: Sql) -> Fallible<Self> {
        let columns = "key TEXT PRIMARY KEY, count INTEGER NOT NULL, ends_at INTEGER NOT NULL";
        sql.run(&format!("CREATE TABLE IF NOT EXISTS windows ({columns}) WITHOUT ROWID"), &[])?;
        Ok(Self(sql))
    }

    pub fn delete_ended(&self, now: i64) -> Fallible<()> {
        self.0.run("DELETE FROM windows WHERE ends_at <= ?", &[number(now)])
    }
}

impl WindowStorage for StoredWindows {
    type Error = Failure;

    fn load(&self, key: u64) -> Fallible<Option<Window>> {
        let row = self.0.row("SELECT count, ends_at FROM windows WHERE key = ?", &[format!("{key:x}").into()])?;
        Ok(row.map(|row| Window { count: row.number("count") as u32, ends_at: row.number("ends_at") }))
    }

    fn save(&self, key: u64, window: Window) -> Fallible<()> {
        let values = [format!("{key:x}").into(), window.count.into(), number(window.ends_at)];
        self.0.run("INSERT OR REPLACE INTO windows VALUES (?, ?, ?)", &values)
    }
}
