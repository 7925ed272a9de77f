//! Passes a request on to the origin, vouching for where it came from.

use super::config::USER_AGENT;
use super::incoming::Incoming;
use super::js::{self, Failure, Fallible};
use super::{pages, pictures, reply, uploads, visitor};
use lintel_shared::error::ApiError;
use lintel_shared::internal::header;
use lintel_shared::routes::{Route, RouteId};
use wasm_bindgen::JsValue;
use worker::js_sys::Uint8Array;
use worker::web_sys::{Headers, Response};

/// Those about this connection alone, and those in which a client could claim an address.
const NOT_FORWARDED: &[&str] = &[
    "cf-connecting-ip",
    "connection",
    "content-length",
    "expect",
    "forwarded",
    "host",
    "te",
    "transfer-encoding",
    "upgrade",
    "x-forwarded-for",
    "x-real-ip",
];

/// An orchestrator wants a quick no, not a slow one.
const READINESS_TIMEOUT_MS: u64 = 3_000;

pub async fn to_origin(request: &Incoming, route: &Route) -> Result<Response, ApiError> {
    Ok(attempt(request, route).await?.0)
}

/// Also says whether the origin refused it as a mistake.
pub async fn attempt(request: &Incoming, route: &Route) -> Result<(Response, bool), ApiError> {
    let is_readiness = matches!(route.id, RouteId::Ready | RouteId::HealthReady);
    let timeout_ms = if is_readiness {
        READINESS_TIMEOUT_MS
    } else {
        request.config().origin_timeout_ms + route.upload_seconds * 1000
    };
    let _turn = uploads::wait_for_turn(request, route).await?;
    let init = js::request_init(&request.method, &headers(request)?, &body(request, route).await?);
    let path = request.path().strip_suffix('/').filter(|path| !path.is_empty()).unwrap_or(request.path());
    let url = [&request.config().origin_url, path, request.query()].concat();

    request.was_forwarded.set(true);
    let answer = js::fetch(&url, &init, timeout_ms).await.map_err(|failure| match failure {
        _ if is_readiness => ApiError::unavailable("The origin does not answer"),
        Failure::TimedOut => ApiError::new(504, "GATEWAY_TIMEOUT", "The origin did not answer in time"),
        Failure::Other(_) => ApiError::new(502, "BAD_GATEWAY", "The origin could not be reached"),
    })?;
    let is_ours = answer.headers().has("x-request-id").unwrap_or(false);
    if !is_ours && answer.status() >= 500 {
        return Err(ApiError::new(502, "BAD_GATEWAY", "A proxy answered in place of the origin"));
    }
    let response = pass_back(request, &answer).await?;
    let is_mistake = response.status() >= 400 && response.headers().has(header::MISTAKE).unwrap_or(false);
    if is_mistake {
        response.headers().delete(header::MISTAKE).map_err(Failure::from)?;
    }
    Ok((response, is_mistake))
}

/// A body of known length streams. One of unknown length has to be measured here first.
async fn body(request: &Incoming, route: &Route) -> Result<JsValue, ApiError> {
    if route.method == "GET" {
        return Ok(JsValue::NULL);
    }
    Ok(match request.declared_length(route.max_body_bytes)? {
        Some(_) => request.raw.body().into(),
        None => Uint8Array::from(request.body(route).await?.as_slice()).into(),
    })
}

fn headers(request: &Incoming) -> Fallible<Headers> {
    let headers = Headers::new_with_headers(&request.headers)?;
    for name in request.headers.keys() {
        let name = name?.as_string().unwrap_or_default();
        if name.starts_with(header::PREFIX) || NOT_FORWARDED.contains(&name.as_str()) {
            headers.delete(&name)?;
        }
    }
    headers.set(header::SECRET, &request.config().edge_secret)?;
    if request.was_dispatched {
        headers.set(header::DISPATCHED, "1")?;
    }
    if !headers.has("user-agent")? {
        headers.set("user-agent", USER_AGENT)?;
    }
    headers.set(header::REQUEST_ID, &request.id)?;
    if let Some(address) = request.address() {
        headers.set(header::ADDRESS, &address.to_string())?;
    }
    let visitor = visitor::describe(request);
    if let Some(country) = visitor.place.country {
        headers.set(header::COUNTRY, &country)?;
    }
    let device = [visitor.browser, visitor.os].into_iter().flatten().collect::<Vec<_>>().join(" on ");
    headers.set(header::DEVICE, &device.replace(|c: char| c != ' ' && !c.is_ascii_graphic(), ""))?;
    Ok(headers)
}

async fn pass_back(request: &Incoming, answer: &Response) -> Fallible<Response> {
    // A fetched reply's headers are immutable; a copy's are not, and it keeps each Set-Cookie apart.
    let response = reply::new(&answer.body().into(), answer)?;
    let headers = response.headers();
    for (name, value) in reply::SAFE_DEFAULTS {
        if !headers.has(name)? {
            headers.set(name, value)?;
        }
    }
    if let Some(name) = headers.get(header::PICTURE_REMOVED)? {
        headers.delete(header::PICTURE_REMOVED)?;
        pictures::changed(&request.bindings, &name).await;
    }
    if let Some(username) = headers.get(header::PAGE_CHANGED)? {
        headers.delete(header::PAGE_CHANGED)?;
        pages::changed(request, &username).await;
    }
    Ok(response)
}
