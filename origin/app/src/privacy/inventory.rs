//! The tables that can name a user, for `lintel privacy inventory`.

use kernel::prelude::*;
use kernel::product::Product;
use serde_json::Value;

pub fn describe(product: &Product) -> Value {
    let names_users = |table: &&Table| table.fate == Fate::Erased || !table.cleared().is_empty();
    let mut tables: Vec<_> = product.tables().filter(names_users).collect();
    tables.sort_by_key(|table| (table.database, table.name));
    let row = |table: &Table| {
        // Of a retained row, what names the user is erased.
        json!({ "database": table.database.name(), "table": table.name, "exported": table.exported_rows.is_some(), "erased": true })
    };
    tables.into_iter().map(row).collect()
}
