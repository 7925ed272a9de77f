//! An S3-compatible bucket.

use super::{Content, LOCAL, OUTAGE};
use crate::app::App;
use crate::providers::refusal::Refusal;
use anyhow::{Context, Result, ensure};
use axum::body::Body;
use reqwest::{Method, StatusCode};
use rusty_s3::{Bucket, Credentials, S3Action, UrlStyle};
use std::time::Duration;
use tokio::fs::{self, File};

const LARGE_TRANSFER: Duration = Duration::from_secs(600);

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

pub fn url(app: App, method: &Method, key: &str, life: Duration) -> Result<String> {
    let (settings, bucket) = (app.settings(), bucket(app)?);
    let credentials = Credentials::new(&settings.s3_access_key, &*settings.s3_secret_key);
    let url = match *method {
        Method::PUT => bucket.put_object(Some(&credentials), key).sign(life),
        Method::DELETE => bucket.delete_object(Some(&credentials), key).sign(life),
        _ => bucket.get_object(Some(&credentials), key).sign(life),
    };
    Ok(url.into())
}

fn request(app: App, method: Method, key: &str) -> Result<reqwest::RequestBuilder> {
    Ok(app.request(method.clone(), &url(app, &method, key, LARGE_TRANSFER)?, ""))
}

/// The URL is kept out of errors, since it is signed.
async fn send(app: App, request: reqwest::RequestBuilder) -> Result<Result<reqwest::Response, Refusal>> {
    let response = request.send().await.map_err(reqwest::Error::without_url).context(OUTAGE)?;
    Ok(Refusal::check("S3", response, &[&app.settings().s3_secret_key]).await)
}

/// `None` if the object does not exist.
fn if_found(answer: Result<reqwest::Response, Refusal>) -> Result<Option<reqwest::Response>> {
    match answer {
        // A missing bucket is a 404 too, and must not pass for a file that is gone.
        Err(refusal) if refusal.status == StatusCode::NOT_FOUND && !refusal.words.contains("NoSuchBucket") => Ok(None),
        // AWS refuses to say that a file is missing to a key that may not list the bucket.
        Err(refusal) if refusal.status == StatusCode::FORBIDDEN && refusal.words.contains("s3:ListBucket") => Ok(None),
        answer => answer.map(Some).context(OUTAGE),
    }
}

pub async fn put(app: App, key: &str, content: Content<'_>) -> Result<()> {
    let request = request(app, Method::PUT, key)?;
    let request = match content {
        Content::Bytes(bytes) => request.body(bytes),
        Content::File(path) => {
            let length = fs::metadata(path).await?.len();
            request.timeout(LARGE_TRANSFER).header("content-length", length).body(File::open(path).await?)
        }
    };
    send(app, request).await?.map(drop).context(OUTAGE)
}

pub async fn get(app: App, key: &str) -> Result<Option<Body>> {
    let answer = send(app, request(app, Method::GET, key)?.timeout(LARGE_TRANSFER));
    let answer = tokio::time::timeout(app.provider_timeout(), answer).await.context(OUTAGE)??;
    Ok(if_found(answer)?.map(|response| Body::from_stream(response.bytes_stream())))
}

pub async fn delete(app: App, key: &str) -> Result<()> {
    if_found(send(app, request(app, Method::DELETE, key)?).await?).map(drop)
}

/// Writes a file, reads it, deletes it, and asks for it again.
pub async fn probe(app: App, key: &str) -> Result<()> {
    put(app, key, Content::Bytes(b"probe".into())).await?;
    let read = get(app, key).await;
    delete(app, key).await?;
    ensure!(read?.is_some(), "a file that was just written is not there");
    // Without that permission, a missing file cannot be told from a refusal.
    get(app, key).await.map(drop).context("a missing file is not answered with 404. Allow the key s3:ListBucket")
}
