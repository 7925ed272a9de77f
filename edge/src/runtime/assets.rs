//! Keeps the web app's files in this isolate's memory.

use super::incoming::Incoming;
use super::js::{self, Fallible};
use super::{forward, reply};
use lintel_shared::bounded::Bounded;
use lintel_shared::error::ApiError;
use lintel_shared::routes::Route;
use std::cell::RefCell;
use wasm_bindgen::JsValue;
use worker::web_sys::{Headers, Response, ResponseInit};

/// The document names the current files and carries the current policy, so it cannot be kept for long.
const DOCUMENT_LIFE_MS: i64 = 5_000;

#[derive(Clone)]
struct Kept {
    body: JsValue,
    init: ResponseInit,
    fetched_at: i64,
}

thread_local!(static FILES: RefCell<Bounded<String, Kept>> = RefCell::new(Bounded::new(16)));

pub async fn answer(request: &Incoming, route: &Route, path: &str) -> Result<Response, ApiError> {
    // A file's name holds a hash of its content. Every other path is a screen, and they share one document.
    let is_file = path.starts_with("assets/");
    let key = if is_file { path } else { "" };
    let kept = FILES.with_borrow_mut(|files| files.get(key).cloned());
    let kept = match kept {
        Some(kept) if is_file || request.received_at - kept.fetched_at < DOCUMENT_LIFE_MS => kept,
        old => match (forward::to_origin(request, route).await, old) {
            (Ok(response), _) if request.method == "GET" && is_what_was_meant(&response, is_file) => {
                let kept = keep(&response, request.received_at).await?;
                FILES.with_borrow_mut(|files| files.insert(key.into(), kept.clone()));
                kept
            }
            (Err(_), Some(old)) => old,
            (other, _) => return other,
        },
    };
    Ok(reply::new(&kept.body, &kept.init)?)
}

/// The origin decodes a path and we do not, so what we took for a screen may come back as a file.
fn is_what_was_meant(response: &Response, is_file: bool) -> bool {
    let kind = response.headers().get("content-type").ok().flatten().unwrap_or_default();
    response.status() == 200 && (is_file || kind.starts_with("text/html"))
}

async fn keep(response: &Response, fetched_at: i64) -> Fallible<Kept> {
    let headers = Headers::new_with_headers(&response.headers())?;
    for stale in ["date", "content-length", "content-encoding", "transfer-encoding"] {
        headers.delete(stale)?;
    }
    let init = ResponseInit::new();
    init.set_headers(&headers);
    let body = js::bytes(response).await?.into();
    Ok(Kept { body, init, fetched_at })
}
