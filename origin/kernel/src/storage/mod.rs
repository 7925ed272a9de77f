//! Users' files, in a local folder or an S3-compatible bucket. The `files` table says whose each is, and where.

mod deletion;
mod s3;

pub use deletion::{DeleteFile, RemoveContent, delete, hold_contents, withdraw};
pub use s3::bucket_origin;

use crate::app::App;
use crate::config::Config;
use crate::error::Outage;
use crate::{clock, disk, jobs};
use anyhow::{Context, Result, ensure};
use axum::body::Body;
use reqwest::Method;
use sqlx::{PgConnection, PgExecutor, query, query_scalar};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use tokio::fs::{self, File};
use tokio_util::io::ReaderStream;
use uuid::Uuid;

const OUTAGE: Outage = Outage("The file storage");
pub const LOCAL: &str = "local";
const KEPT_FOR_NOW: chrono::TimeDelta = chrono::TimeDelta::hours(1);

pub enum Content<'a> {
    Bytes(Vec<u8>),
    File(&'a Path),
}

pub fn local_path(config: &Config, key: &str) -> PathBuf {
    config.data.join("files").join(key)
}

/// A file that has its row, and is yet to be written.
pub struct Reserved<'a> {
    app: App,
    key: &'a str,
    is_local: bool,
}

/// The row comes first, so that no crash leaves a file that its owner's purge would miss.
pub async fn reserve<'a>(app: App, db: impl PgExecutor<'_>, user_id: Uuid, key: &'a str) -> sqlx::Result<Reserved<'a>> {
    let provider = app.settings().storage_provider.clone();
    query!("INSERT INTO files VALUES ($1, $2, $3, $4)", key, user_id, provider, clock::now()).execute(db).await?;
    Ok(Reserved { app, key, is_local: provider == LOCAL })
}

/// For a file that may never be wanted, as when its request dies. It is deleted in an hour, unless [`keep`] is called.
pub async fn reserve_for_now<'a>(app: App, tx: &mut PgConnection, user_id: Uuid, key: &'a str) -> Result<Reserved<'a>> {
    jobs::schedule(app, tx, None, &DeleteFile { key: key.into() }, clock::now() + KEPT_FOR_NOW).await?;
    Ok(reserve(app, tx, user_id, key).await?)
}

pub async fn keep(app: App, tx: &mut PgConnection, key: &str) -> Result<()> {
    ensure!(jobs::cancel(app, tx, &DeleteFile { key: key.into() }).await?, "a file was deleted before it was kept");
    Ok(())
}

/// Without waiting for the deletion.
pub async fn discard(app: App, key: &str) -> Result<()> {
    let mut tx = app.db.begin().await?;
    jobs::queue(app, &mut tx, None, &DeleteFile { key: key.into() }).await?;
    Ok(tx.commit().await?)
}

impl<'a> Reserved<'a> {
    /// One that was reserved by another request.
    pub async fn earlier(app: App, key: &'a str) -> sqlx::Result<Option<Self>> {
        Ok(provider_of(app, key).await?.map(|provider| Self { app, key, is_local: provider == LOCAL }))
    }

    /// A URL at which a client can write it. Local storage has none.
    pub fn presigned_put(self, life: chrono::TimeDelta) -> Result<Option<String>> {
        (!self.is_local).then(|| s3::url(self.app, &Method::PUT, self.key, life.to_std()?)).transpose()
    }

    /// If that fails, its row goes too.
    pub async fn write(self, content: Content<'_>) -> Result<()> {
        let written = self.write_or_keep_reserved(content).await;
        if written.is_err() {
            // Should the database share the full disk, this fails too, and the file's own job does it later.
            _ = if self.is_local { delete(self.app, self.key).await } else { discard(self.app, self.key).await };
        }
        written
    }

    /// For a client that may try again with the same link.
    pub async fn write_or_keep_reserved(&self, content: Content<'_>) -> Result<()> {
        let path = local_path(&self.app.config, self.key);
        match content {
            _ if !self.is_local => s3::put(self.app, self.key, content).await,
            Content::Bytes(bytes) => disk::write(path, bytes).await.context(OUTAGE),
            Content::File(source) => disk::copy(source.into(), path).await.context(OUTAGE),
        }
    }
}

async fn provider_of(app: App, key: &str) -> sqlx::Result<Option<String>> {
    query_scalar!("SELECT provider FROM files WHERE key = $1", key).fetch_optional(&app.db).await
}

/// Only a key that has a row is looked up, so a client's text never becomes a path.
pub async fn get(app: App, key: &str) -> Result<Option<Body>> {
    match provider_of(app, key).await? {
        Some(provider) => get_from(app, &provider, key).await,
        None => Ok(None),
    }
}

/// For a caller who has read the file's row.
pub async fn get_from(app: App, provider: &str, key: &str) -> Result<Option<Body>> {
    if provider != LOCAL {
        return s3::get(app, key).await;
    }
    match File::open(local_path(&app.config, key)).await {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        file => Ok(Some(Body::from_stream(ReaderStream::with_capacity(file?, 64 * 1024)))),
    }
}

/// For files that a restore has written to the local folder, wherever they were before.
pub async fn mark_local(tx: &mut PgConnection, keys: &[String]) -> sqlx::Result<()> {
    query!("UPDATE files SET provider = 'local' WHERE key = ANY($1)", keys).execute(tx).await.map(drop)
}

/// Writes a small file where new ones go, and deletes it.
pub async fn probe(app: App) -> Result<()> {
    let key = format!("probe-{}", Uuid::new_v4());
    if app.settings().storage_provider == LOCAL {
        let path = local_path(&app.config, &key);
        // The folder is not made for this: it could get the wrong owner, and a backup goes by whether it is there.
        let path = if path.parent().is_some_and(|folder| folder.exists()) { path } else { app.config.data.join(key) };
        disk::write(path.clone(), b"probe").await?;
        return Ok(fs::remove_file(path).await?);
    }
    s3::probe(app, &key).await
}
