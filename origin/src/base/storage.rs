//! Users' files, in a local folder or an S3-compatible bucket. The `files` table says whose each is, and where.

use super::app::App;
use super::clock;
use super::error::Outage;
use super::jobs::{self, Job};
use anyhow::{Context, Result, anyhow};
use axum::body::Body;
use reqwest::{Method, StatusCode};
use rusty_s3::{Bucket, Credentials, S3Action, UrlStyle};
use serde::{Deserialize, Serialize};
use sqlx::{PgExecutor, query, query_scalar};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::Duration;
use tokio::fs::{self, File};
use tokio::io::AsyncWriteExt;
use tokio_util::io::ReaderStream;
use uuid::Uuid;

const OUTAGE: Outage = Outage("The file storage");
const LOCAL: &str = "local";
const LARGE_TRANSFER: Duration = Duration::from_secs(600);

pub enum Content<'a> {
    Bytes(Vec<u8>),
    File(&'a Path),
}

fn local_path(app: App, key: &str) -> PathBuf {
    app.config.data.join("files").join(key)
}

fn s3_request(app: App, method: Method, key: &str) -> Result<reqwest::RequestBuilder> {
    let settings = app.settings();
    let endpoint = settings.s3_endpoint.parse().context("external.storage.s3.endpoint is not set")?;
    let style = if settings.s3_path_style { UrlStyle::Path } else { UrlStyle::VirtualHost };
    let bucket = Bucket::new(endpoint, style, settings.s3_bucket.clone(), settings.s3_region.clone())?;
    let credentials = Credentials::new(&settings.s3_access_key, &*settings.s3_secret_key);
    let url = match method {
        Method::PUT => bucket.put_object(Some(&credentials), key).sign(LARGE_TRANSFER),
        Method::DELETE => bucket.delete_object(Some(&credentials), key).sign(LARGE_TRANSFER),
        _ => bucket.get_object(Some(&credentials), key).sign(LARGE_TRANSFER),
    };
    Ok(app.request(method, url.as_str(), ""))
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
    let partial = path.with_extension("partial");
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

impl Reserved<'_> {
    pub async fn write(self, content: Content<'_>) -> Result<()> {
        let Self { app, key, is_local } = self;
        let written =
            if is_local { put_local(&local_path(app, key), content).await } else { put_s3(app, key, content).await };
        if written.is_err() {
            jobs::queue(app, &mut *app.db.acquire().await?, None, &DeleteFile { key: key.into() }).await?;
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
        Some(LOCAL) => match File::open(local_path(app, key)).await {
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
        Some(LOCAL) => match fs::remove_file(local_path(app, key)).await {
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            removed => removed?,
        },
        Some(_) => drop(send(s3_request(app, Method::DELETE, key)?).await?),
    }
    query!("DELETE FROM files WHERE key = $1", key).execute(&app.db).await?;
    Ok(())
}

#[derive(Serialize, Deserialize)]
pub struct DeleteFile {
    pub key: String,
}

impl Job for DeleteFile {
    const KIND: &'static str = "delete_file";

    async fn run(self, app: App) -> Result<()> {
        delete(app, &self.key).await
    }
}
