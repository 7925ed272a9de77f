//! Sends plain HTTP on to the public URL.

use super::incoming::Incoming;
use super::reply;
use lintel_shared::error::ApiError;
use lintel_shared::routes::RouteId;
use wasm_bindgen::JsValue;
use worker::web_sys::Response;

/// Only a proxy's word counts. Our own URL says `http` behind any proxy that ends TLS, and would redirect for ever.
pub fn is_known_to_be_plain(request: &Incoming) -> bool {
    !request.is_https()
        && request.header("x-forwarded-proto").is_some_and(|scheme| scheme == "http")
        && request.header("cf-visitor").is_none_or(|visitor| !visitor.contains("https"))
}

pub fn redirect(request: &Incoming, public_url: &str) -> Result<Response, ApiError> {
    let (path, status) = match request.method.as_str() {
        _ if request.was_dispatched => (RouteId::Dispatch.route().path.into(), 308),
        "GET" | "HEAD" => ([request.path(), request.query()].concat(), 301),
        _ => ([request.path(), request.query()].concat(), 308),
    };
    Ok(reply::new(&JsValue::NULL, &reply::init(status, &[("location", &[public_url, &path].concat())])?.0)?)
}
