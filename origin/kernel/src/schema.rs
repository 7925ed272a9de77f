//! What a feature declares of each of its tables. The export, the purge and `lintel keys reseal` go by this alone, and
//! a test holds it against both databases. Columns are named in one string, with spaces between them.

use crate::app::App;
use sqlx::PgPool;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Database {
    Analytics,
    Main,
}

impl Database {
    pub fn name(self) -> &'static str {
        match self {
            Self::Main => "main",
            Self::Analytics => "analytics",
        }
    }

    pub fn pool(self, app: &App) -> &PgPool {
        match self {
            Self::Main => &app.db,
            Self::Analytics => &app.analytics,
        }
    }
}

/// What becomes of a user's rows when they are erased.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Fate {
    /// No row is about a user.
    Impersonal,
    /// They go, by a foreign key's cascade or by the table's [`Table::erasing`] statements.
    Erased,
    /// They stay, for this reason, less their [`Table::clearing`] columns.
    Retained(&'static str),
}

pub struct Table {
    pub database: Database,
    pub name: &'static str,
    pub fate: Fate,
    /// Which rows go into the export of the user whose id is `$1`.
    pub exported_rows: Option<&'static str>,
    pub statements: &'static [&'static str],
    exported: &'static str,
    private: &'static str,
    sealed: &'static str,
    cleared: &'static str,
}

impl Table {
    pub const fn main(name: &'static str, fate: Fate) -> Self {
        let database = Database::Main;
        Self {
            database,
            name,
            fate,
            exported_rows: None,
            statements: &[],
            exported: "",
            private: "",
            sealed: "",
            cleared: "",
        }
    }

    pub const fn analytics(name: &'static str, fate: Fate) -> Self {
        Self { database: Database::Analytics, ..Self::main(name, fate) }
    }

    /// The export holds these columns, and no others, of the rows that meet the condition.
    pub const fn exporting(self, rows: &'static str, columns: &'static str) -> Self {
        Self { exported_rows: Some(rows), exported: columns, ..self }
    }

    /// Any column that is not exported is private. Naming it shows that this was decided.
    pub const fn withholding(self, columns: &'static str) -> Self {
        Self { private: columns, ..self }
    }

    /// Columns that hold what the keyring has sealed. They are private too.
    pub const fn sealing(self, columns: &'static str) -> Self {
        Self { sealed: columns, ..self }
    }

    /// Columns that name a user in rows that outlive them, and that are emptied when they are erased.
    pub const fn clearing(self, columns: &'static str) -> Self {
        Self { cleared: columns, ..self }
    }

    /// What the purge runs for what no foreign key does, while the user's row is still there. `$1` is their id. In the
    /// analytics database, `$2` is their page's, or null.
    pub const fn erasing(self, statements: &'static [&'static str]) -> Self {
        Self { statements, ..self }
    }

    pub fn exported(&self) -> Vec<&'static str> {
        self.exported.split_whitespace().collect()
    }

    pub fn private(&self) -> Vec<&'static str> {
        self.private.split_whitespace().collect()
    }

    pub fn sealed(&self) -> Vec<&'static str> {
        self.sealed.split_whitespace().collect()
    }

    pub fn cleared(&self) -> Vec<&'static str> {
        self.cleared.split_whitespace().collect()
    }
}
