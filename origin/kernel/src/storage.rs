//! Users' files, in a local folder or an S3-compatible bucket. The `files` table says whose each is, and where.

use super::app::App;
use super::clock;
use super::config::Config;
use super::error::Outage;
use super::jobs::{self, Job};
use anyhow::{Context, Result, anyhow, ensure};
use axum::body::Body;
use reqwest::{Method, StatusCode};
use rusty_s3::{Bucket, Credentials, S3Action, UrlStyle};
use serde::{Deserialize, Serialize};
use sqlx::{PgConnection, PgExecutor, query, query_scalar};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::Duration;
use tokio::fs::{self, File};
use tokio::io::AsyncWriteExt;
use tokio_util::io::ReaderStream;
use uuid::Uuid;

const OUTAGE: Outage = Outage("The file storage");
pub const LOCAL: &str = "local";
const KEPT_FOR_NOW: chrono::TimeDelta = chrono::TimeDelta::hours(1);
const LARGE_TRANSFER: Duration = Duration::from_secs(600);

pub enum Content<'a> {
    Bytes(Vec<u8>),
    File(&'a Path),
}

pub fn local_path(config: &Config, key: &str) -> PathBuf {
    config.data.join("files").join(key)
}

fn bucket(app: App) -> Result<Bucket> {
    let settings = app.settings();
    let endpoint = settings.s3_endpoint.parse().context("external.storage.s3.endpoint is not set")?;
    let style = if settings.s3_path_style { UrlStyle::Path } else { UrlStyle::VirtualHost };
    Ok(Bucket::new(endpoint, style, settings.s3_bucket.clone(), settings.s3_region.clone())?)
}

/// The site that browsers upload to, if it is not ours.
pub fn bucket_origin(app: App) -> Option<String> {
    let bucket = bucket(app).ok().filter(|_| app.settings().storage_provider != LOCAL)?;
    Some(bucket.base_url().origin().ascii_serialization())
}

fn s3_url(app: App, method: &Method, key: &str, life: Duration) -> Result<String> {
    let (settings, bucket) = (app.settings(), bucket(app)?);
    let credentials = Credentials::new(&settings.s3_access_key, &*settings.s3_secret_key);
    let url = match *method {
        Method::PUT => bucket.put_object(Some(&credentials), key).sign(life),
        Method::DELETE => bucket.delete_object(Some(&credentials), key).sign(life),
        _ => bucket.get_object(Some(&credentials), key).sign(life),
    };
    Ok(url.into())
}

fn s3_request(app: App, method: Method, key: &str) -> Result<reqwest::RequestBuilder> {
    Ok(app.request(method.clone(), &s3_url(app, &method, key, LARGE_TRANSFER)?, ""))
}

/// `None` if the object does not exist. The URL is kept out of errors, since it is signed.
async fn send(request: reqwest::RequestBuilder) -> Result<Option<reqwest::Response>> {
    let response = request.send().await.map_err(reqwest::Error::without_url).context(OUTAGE)?;
    match response.status() {
        status if status.is_success() => Ok(Some(response)),
        // A missing bucket is a 404 too, and must not pass for a file that is gone.
        StatusCode::NOT_FOUND if !response.text().await.unwrap_or_default().contains("NoSuchBucket") => Ok(None),
        status => Err(anyhow!("S3 answered {status}").context(OUTAGE)),
    }
}

/// Writes a whole file or none, even across a crash.
pub async fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    let partial = path.with_extension(format!("{}.partial", Uuid::new_v4()));
    fs::create_dir_all(path.parent().unwrap_or(path)).await?;
    let mut file = File::create(&partial).await?;
    file.write_all(bytes).await?;
    file.sync_all().await?;
    Ok(fs::rename(partial, path).await?)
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
        (!self.is_local).then(|| s3_url(self.app, &Method::PUT, self.key, life.to_std()?)).transpose()
    }

    pub async fn write(self, content: Content<'_>) -> Result<()> {
        let Self { app, key, is_local } = self;
        let written = if is_local {
            put_local(&local_path(&app.config, key), content).await
        } else {
            put_s3(app, key, content).await
        };
        if written.is_err() {
            discard(app, key).await?;
        }
        written
    }
}

async fn put_local(path: &Path, content: Content<'_>) -> Result<()> {
    match content {
        Content::Bytes(bytes) => write_atomically(path, &bytes).await,
        Content::File(source) => {
            fs::create_dir_all(path.parent().unwrap_or(path)).await?;
            fs::copy(source, path).await?;
            Ok(File::open(path).await?.sync_all().await?)
        }
    }
}

async fn put_s3(app: App, key: &str, content: Content<'_>) -> Result<()> {
    let request = s3_request(app, Method::PUT, key)?;
    let request = match content {
        Content::Bytes(bytes) => request.body(bytes),
        Content::File(path) => {
            let length = fs::metadata(path).await?.len();
            request.timeout(LARGE_TRANSFER).header("content-length", length).body(File::open(path).await?)
        }
    };
    send(request).await?.map(drop).context("S3 answered 404").context(OUTAGE)
}

async fn provider_of(app: App, key: &str) -> sqlx::Result<Option<String>> {
    query_scalar!("SELECT provider FROM files WHERE key = $1", key).fetch_optional(&app.db).await
}

/// Only a key that has a row is looked up, so a client's text never becomes a path.
pub async fn get(app: App, key: &str) -> Result<Option<Body>> {
    match provider_of(app, key).await?.as_deref() {
        None => Ok(None),
        Some(LOCAL) => match File::open(local_path(&app.config, key)).await {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            file => Ok(Some(Body::from_stream(ReaderStream::with_capacity(file?, 64 * 1024)))),
        },
        Some(_) => {
            let response = send(s3_request(app, Method::GET, key)?.timeout(LARGE_TRANSFER));
            let response = tokio::time::timeout(app.provider_timeout(), response).await.context(OUTAGE)??;
            Ok(response.map(|response| Body::from_stream(response.bytes_stream())))
        }
    }
}

pub async fn delete(app: App, key: &str) -> Result<()> {
    match provider_of(app, key).await?.as_deref() {
        None => {}
        Some(LOCAL) => match fs::remove_file(local_path(&app.config, key)).await {
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            removed => removed?,
        },
        Some(_) => drop(send(s3_request(app, Method::DELETE, key)?).await?),
    }
    query!("DELETE FROM files WHERE key = $1", key).execute(&app.db).await?;
    Ok(())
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
        write_atomically(&path, b"probe").await.with_context(|| format!("{} cannot be written", path.display()))?;
        return Ok(fs::remove_file(path).await?);
    }
    put_s3(app, &key, Content::Bytes(b"probe".into())).await?;
    send(s3_request(app, Method::DELETE, &key)?).await.map(drop)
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
