//! Deletes files. While a backup runs, a file's row goes at once and its content afterwards, since the backup may need it.

use super::{LOCAL, local_path, s3};
use crate::app::App;
use crate::clock;
use crate::database::Transaction;
use crate::jobs::{self, Job};
use anyhow::Result;
use chrono::TimeDelta;
use serde::{Deserialize, Serialize};
use sqlx::{PgConnection, query, query_scalar};
use std::io::ErrorKind;

/// "files", as an advisory lock's key.
const BACKUP_LOCK: i64 = 0x66_696c_6573;
const ASK_AGAIN_AFTER: TimeDelta = TimeDelta::seconds(30);

/// No file's content is removed until the transaction ends.
pub async fn hold_contents(app: App) -> sqlx::Result<Transaction> {
    let mut tx = app.db.begin().await?;
    sqlx::raw_sql("SET LOCAL idle_in_transaction_session_timeout = 0").execute(&mut *tx).await?;
    query!("SELECT 1 AS locked FROM pg_advisory_xact_lock($1)", BACKUP_LOCK).fetch_one(&mut *tx).await?;
    Ok(tx)
}

async fn delete_row(tx: &mut PgConnection, key: &str) -> sqlx::Result<Option<RemoveContent>> {
    let provider = query_scalar!("DELETE FROM files WHERE key = $1 RETURNING provider", key).fetch_optional(tx).await?;
    Ok(provider.map(|provider| RemoveContent { key: key.into(), provider }))
}

pub async fn delete(app: App, key: &str) -> Result<()> {
    let mut tx = app.db.begin().await?;
    if let Some(content) = delete_row(&mut tx, key).await? {
        content.remove_or_postpone(app, &mut tx).await?;
    }
    Ok(tx.commit().await?)
}

/// The file cannot be read once the transaction commits. Its content is removed soon after.
pub async fn withdraw(app: App, tx: &mut PgConnection, key: &str) -> Result<()> {
    match delete_row(tx, key).await? {
        Some(content) => jobs::queue(app, tx, None, &content).await,
        None => Ok(()),
    }
}

#[derive(Serialize, Deserialize)]
pub struct DeleteFile {
    pub key: String,
}

impl Job for DeleteFile {
    const KIND: &'static str = "delete_file";

    fn dedup_key(&self) -> Option<String> {
        Some(self.key.clone())
    }

    async fn run(self, app: App) -> Result<()> {
        delete(app, &self.key).await
    }
}

/// Of a file that has no row any more.
#[derive(Serialize, Deserialize)]
pub struct RemoveContent {
    key: String,
    provider: String,
}

impl RemoveContent {
    async fn remove_or_postpone(self, app: App, tx: &mut PgConnection) -> Result<()> {
        let is_free = query_scalar!(r#"SELECT pg_try_advisory_xact_lock_shared($1) AS "locked!""#, BACKUP_LOCK);
        if !is_free.fetch_one(&mut *tx).await? {
            return jobs::schedule(app, tx, None, &self, clock::now() + ASK_AGAIN_AFTER).await;
        }
        if self.provider != LOCAL {
            crate::database::allow_idling(tx).await?;
            return s3::delete(app, &self.key).await;
        }
        match tokio::fs::remove_file(local_path(&app.config, &self.key)).await {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
            removed => Ok(removed?),
        }
    }
}

impl Job for RemoveContent {
    const KIND: &'static str = "remove_content";
    /// It may be part of an erasure, which is tried for a month.
    const MAX_ATTEMPTS: i32 = 730;

    async fn run(self, app: App) -> Result<()> {
        let mut tx = app.db.begin().await?;
        self.remove_or_postpone(app, &mut tx).await?;
        Ok(tx.commit().await?)
    }
}
