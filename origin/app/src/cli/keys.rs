use super::{open, print};
use crate::backup;
use anyhow::Result;
use kernel::prelude::*;
use kernel::signing_keys;

use std::path::PathBuf;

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
    let count = kernel::reseal::reseal(app).await?;
    print(format!("{count} secrets are now under the first key."))
}
