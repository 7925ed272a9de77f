//! Beacons may come from anywhere, without credentials. The rest may come from the operator's origins.

use super::incoming::Incoming;
use super::js::Fallible;
use super::reply;
use lintel_shared::internal::Snapshot;
use wasm_bindgen::JsValue;
use worker::web_sys::{Headers, Response};

const REQUEST_HEADERS: &str =
    "authorization, content-type, idempotency-key, if-match, x-client, x-reactivate-token, x-share-token";

pub fn allow_listed_origin(request: &Incoming, snapshot: &Snapshot, headers: &Headers) -> Fallible<()> {
    headers.append("vary", "Origin")?;
    if let Some(origin) = request.header("origin").filter(|origin| snapshot.cors_origins.contains(origin)) {
        headers.set("access-control-allow-origin", &origin)?;
        headers.set("access-control-allow-credentials", "true")?;
        headers.set("access-control-expose-headers", reply::EXPOSED_HEADERS)?;
    }
    Ok(())
}

pub fn preflight(request: &Incoming, snapshot: &Snapshot, is_beacon: bool, methods: &str) -> Fallible<Response> {
    let (init, headers) = reply::init(
        204,
        &[
            ("access-control-allow-methods", methods),
            ("access-control-allow-headers", REQUEST_HEADERS),
            ("access-control-max-age", "7200"),
        ],
    )?;
    if is_beacon {
        headers.set("access-control-allow-origin", "*")?;
    } else {
        allow_listed_origin(request, snapshot, &headers)?;
    }
    reply::new(&JsValue::NULL, &init)
}
