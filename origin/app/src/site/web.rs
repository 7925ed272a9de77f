//! Serves the web app and the API reference out of the binary.

use axum::http::header::CONTENT_SECURITY_POLICY;
use kernel::prelude::*;
use kernel::providers::captcha;
use kernel::{assets, storage};

const LOCKED_DOWN: &str = "default-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

fn media_type(path: &str) -> &'static str {
    match path.rsplit('.').next().unwrap_or_default() {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "txt" | "ftl" => "text/plain; charset=utf-8",
        "json" => "application/json",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "woff2" => "font/woff2",
        _ => "application/octet-stream",
    }
}

fn file(app: App, path: &str, caching: &str) -> Result<Raw> {
    Ok(Raw::new(media_type(path), caching, assets::get(app, path).ok_or_else(ApiError::not_found)?))
}

pub async fn home() -> Raw {
    Raw::redirect("/app/")
}

pub async fn app(app: App, Segment(path): Segment) -> Result<Raw> {
    if path.starts_with("assets/") {
        // Their names hold a hash of their content.
        return file(app, &format!("app/{path}"), "public, max-age=31536000, immutable");
    }
    let captcha = captcha::active(app).map_or("", |provider| provider.browser_hosts);
    let bucket = storage::bucket_origin(app).unwrap_or_default();
    let policy = format!(
        "{LOCKED_DOWN}; script-src 'self' {captcha}; style-src 'self' {captcha}; connect-src 'self' {captcha} {bucket}; \
         frame-src 'self' {captcha}; img-src 'self' https: data: blob:; font-src 'self' https:; manifest-src 'self'"
    );
    Ok(file(app, "app/index.html", "no-cache")?.with(CONTENT_SECURITY_POLICY, policy))
}

pub async fn docs(app: App, Segment(name): Segment) -> Result<Raw> {
    let name = if name.is_empty() { "index.html" } else { &name };
    let policy = format!(
        "{LOCKED_DOWN}; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; img-src 'self' data:; font-src 'self' data:"
    );
    Ok(file(app, &format!("docs/{name}"), "public, max-age=300")?.with(CONTENT_SECURITY_POLICY, policy))
}
