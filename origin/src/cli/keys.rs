use super::{open, print};
use crate::base::prelude::*;
use crate::base::signing_keys;
use crate::{backup, settings};
use anyhow::Result;
use sqlx::AssertSqlSafe;
use std::path::PathBuf;

/// Every column that holds ciphertext, beside the secret settings.
const SEALED: [(&str, &str); 4] = [
    ("signing_keys", "sealed_seed"),
    ("users", "sealed_totp_secret"),
    ("jobs", "sealed_payload"),
    ("idempotency_keys", "sealed_reply"),
];

#[derive(clap::Subcommand)]
pub enum Command {
    /// Sign access tokens with a new key. Tokens that are out stay valid.
    Rotate,
    /// Encrypt every secret anew under the first of LINTEL_ENCRYPTION_KEYS, so that the others can be removed.
    Reseal,
    /// Print the keys in a backup, as the variables that `lintel restore` needs.
    FromBackup { file: PathBuf },
}

impl Command {
    pub async fn run(self) -> Result<()> {
        match self {
            Self::Rotate => rotate(open().await?).await,
            Self::Reseal => reseal(open().await?).await,
            Self::FromBackup { file } => {
                let keys = backup::keys_in(&file)?;
                print(format!(
                    "LINTEL_ENCRYPTION_KEYS={}\nLINTEL_HASH_SECRET={}",
                    keys.encryption_keys, keys.hash_secret
                ))
            }
        }
    }
}

async fn rotate(app: App) -> Result<()> {
    let mut tx = app.db.begin().await?;
    let id = signing_keys::add(&mut tx, &app.config.keyring, clock::now() + signing_keys::NOTICE).await?;
    audit::record(&mut *tx, "keys.rotated", None, json!({ "keyId": id })).await?;
    tx.commit().await?;
    tokio::time::sleep(signing_keys::NOTICE.to_std()?).await;
    print(format!("Tokens are now signed with the key {id}."))
}

async fn reseal(app: App) -> Result<()> {
    let keyring = &app.config.keyring;
    let mut count = 0;
    for (table, column) in SEALED {
        let mut tx = app.db.begin().await?;
        // Locked, a row stays at its ctid.
        let select = format!("SELECT ctid::text, {column} FROM {table} WHERE {column} IS NOT NULL FOR NO KEY UPDATE");
        for (place, sealed) in sqlx::query_as::<_, (String, Vec<u8>)>(AssertSqlSafe(select)).fetch_all(&mut *tx).await?
        {
            let update = sqlx::query(AssertSqlSafe(format!("UPDATE {table} SET {column} = $2 WHERE ctid = $1::tid")));
            count +=
                update.bind(place).bind(keyring.seal(&keyring.open(&sealed)?)).execute(&mut *tx).await?.rows_affected();
        }
        tx.commit().await?;
    }
    for (key, value) in settings::stored(&app.db, keyring).await? {
        if let Some(entry) = settings::entry(&key).ok().filter(|entry| entry.is_secret) {
            settings::store(&app.db, keyring, entry, value).await?;
            count += 1;
        }
    }
    print(format!("{count} secrets are now under the first key."))
}
