//! A backup is one ZIP: `manifest.json`, `keys.json`, a `COPY` of each table under `main/` and `analytics/`, and `files/`.
//!
//! The schema is not in it. A restore runs the migrations as far as the backup had them, loads the rows, and leaves the
//! rest to the next start, so a backup opens in every later release.

mod read;
mod write;

pub use read::{keys_in, restore};
pub use write::back_up;

use serde::{Deserialize, Serialize};

const FORMAT: u32 = 1;
const MANIFEST: &str = "manifest.json";
const KEYS: &str = "keys.json";
const FILES: &str = "files/";

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Manifest {
    format: u32,
    release: String,
    created_at: chrono::DateTime<chrono::Utc>,
    main: Dump,
    analytics: Dump,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Dump {
    /// The last that had run.
    migration: i64,
    /// Each after those that it refers to, unless they form a circle. Release 0.1.0 loads them in this order.
    tables: Vec<Table>,
}

#[derive(Serialize, Deserialize)]
struct Table {
    name: String,
    columns: Vec<String>,
}

impl Table {
    fn entry(&self, database: &str) -> String {
        format!("{database}/{}.copy", self.name)
    }

    /// Its name and its list of columns, for SQL.
    fn quoted(&self) -> (String, String) {
        let quote = |name: &String| format!("\"{}\"", name.replace('"', "\"\""));
        (quote(&self.name), self.columns.iter().map(quote).collect::<Vec<_>>().join(", "))
    }
}
