//! Moves every secret under the keyring's first key.

use crate::app::App;
use crate::settings;
use anyhow::Result;
use sqlx::AssertSqlSafe;

/// Gives the number of secrets.
pub async fn reseal(app: App) -> Result<u64> {
    let (keyring, mut count) = (&app.config.keyring, 0);
    for table in app.product.tables() {
        for column in table.sealed() {
            let (name, mut tx) = (table.name, table.database.pool(&app).begin().await?);
            // Locked, a row stays at its ctid, which only its partition's id makes unique.
            let select = format!(
                "SELECT tableoid::bigint, ctid::text, {column} FROM {name} WHERE {column} IS NOT NULL FOR NO KEY UPDATE"
            );
            let rows: Vec<(i64, String, Vec<u8>)> = sqlx::query_as(AssertSqlSafe(select)).fetch_all(&mut *tx).await?;
            for (partition, place, sealed) in rows {
                let update = format!("UPDATE {name} SET {column} = $3 WHERE tableoid = $1::oid AND ctid = $2::tid");
                let update = sqlx::query(AssertSqlSafe(update)).bind(partition).bind(place);
                count += update.bind(keyring.seal(&keyring.open(&sealed)?)).execute(&mut *tx).await?.rows_affected();
            }
            tx.commit().await?;
        }
    }
    for (key, value) in settings::stored(&app.db, keyring).await? {
        if let Some(entry) = settings::entry(app.product, &key).ok().filter(|entry| entry.is_secret) {
            settings::store(&app.db, keyring, entry, value).await?;
            count += 1;
        }
    }
    Ok(count)
}
