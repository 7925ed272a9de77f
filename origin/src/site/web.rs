//! Serves the web app and the API reference out of the binary.

use crate::base::assets::Assets;
use crate::base::prelude::*;
use crate::base::storage;
use crate::providers::captcha;
use axum::http::header::CONTENT_SECURITY_POLICY;

const LOCKED_DOWN: &str = "default-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

/// A path's segments must be plain names, since a debug build reads it from disk.
fn file(path: &str, caching: &str) -> Option<Raw> {
    let file = Assets::get(path).filter(|_| !path.contains(".."))?;
    let kind = file.metadata.mimetype();
    let kind = if kind.starts_with("text/") { format!("{kind}; charset=utf-8") } else { kind.into() };
    Some(Raw::new(&kind, caching, file.data))
}

pub async fn home() -> Raw {
    Raw::redirect("/app/")
}

pub async fn app(app: App, Segment(path): Segment) -> Result<Raw> {
    if path.starts_with("assets/") {
        // Their names hold a hash of their content.
        return Ok(file(&format!("app/{path}"), "public, max-age=31536000, immutable").ok_or_else(ApiError::not_found)?);
    }
    let captcha = captcha::active(app).map_or("", |provider| provider.browser_hosts);
    let bucket = storage::bucket_origin(app).unwrap_or_default();
    let policy = format!(
        "{LOCKED_DOWN}; script-src 'self' {captcha}; style-src 'self' {captcha}; connect-src 'self' {captcha} {bucket}; \
         frame-src 'self' {captcha}; img-src 'self' https: data: blob:; font-src 'self' https:; manifest-src 'self'"
    );
    let screen = file("app/index.html", "no-cache").ok_or_else(ApiError::not_found)?;
    Ok(screen.with(CONTENT_SECURITY_POLICY, policy))
}

pub async fn docs(Segment(name): Segment) -> Result<Raw> {
    let name = if name.is_empty() { "index.html" } else { &name };
    let policy = format!(
        "{LOCKED_DOWN}; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; img-src 'self' data:; font-src 'self' data:"
    );
    Ok(file(&format!("docs/{name}"), "public, max-age=300")
        .ok_or_else(ApiError::not_found)?
        .with(CONTENT_SECURITY_POLICY, policy))
}
