//! Replies, and the headers that each one carries.

use super::js::Fallible;
use lintel_shared::error::ApiError;
use std::cell::OnceCell;
use wasm_bindgen::prelude::*;
use worker::web_sys::{Headers, Response, ResponseInit};

/// What a reply carries unless it says otherwise.
pub const SAFE_DEFAULTS: &[(&str, &str)] = &[
    ("cache-control", "no-store"),
    ("content-security-policy", "default-src 'none'; frame-ancestors 'none'"),
    ("referrer-policy", "strict-origin-when-cross-origin"),
    ("x-content-type-options", "nosniff"),
    ("x-frame-options", "DENY"),
];

pub const HTML: (&str, &str) = ("content-type", "text/html; charset=utf-8");

pub const EXPOSED_HEADERS: &str = "x-request-id, retry-after, etag, content-disposition";

#[wasm_bindgen]
extern "C" {
    /// The same class, with a constructor that takes any body without copying it through wasm.
    #[wasm_bindgen(js_name = Response, extends = Response)]
    type AnyResponse;

    #[wasm_bindgen(constructor, js_class = "Response", catch)]
    fn new(body: &JsValue, init: &JsValue) -> Result<AnyResponse, JsValue>;
}

/// `init` is a `ResponseInit`, or a response whose status and headers are copied.
pub fn new(body: &JsValue, init: &JsValue) -> Fallible<Response> {
    Ok(AnyResponse::new(body, init)?.into())
}

pub fn init(status: u16, own_headers: &[(&str, &str)]) -> Fallible<(ResponseInit, Headers)> {
    let headers = Headers::new()?;
    for (name, value) in SAFE_DEFAULTS.iter().chain(own_headers) {
        headers.set(name, value)?;
    }
    let init = ResponseInit::new();
    init.set_status(status);
    init.set_headers(&headers);
    Ok((init, headers))
}

/// Most replies are one of these two kinds, so their headers are built once.
fn json(status: u16, body: &str, is_beacon: bool) -> Fallible<Response> {
    const HEADERS: [(&str, &str); 3] = [
        ("content-type", "application/json"),
        ("access-control-allow-origin", "*"),
        ("access-control-expose-headers", EXPOSED_HEADERS),
    ];
    thread_local!(static INITS: [OnceCell<ResponseInit>; 2] = const { [OnceCell::new(), OnceCell::new()] });
    INITS.with(|inits| {
        let cell = &inits[usize::from(is_beacon)];
        let init = match cell.get() {
            Some(init) => init,
            None => {
                let (built, _) = init(status, if is_beacon { &HEADERS } else { &HEADERS[..1] })?;
                cell.get_or_init(|| built)
            }
        };
        init.set_status(status);
        new(&body.into(), init)
    })
}

pub fn data(data: &str, is_beacon: bool) -> Fallible<Response> {
    json(200, &[r#"{"success":true,"data":"#, data, "}"].concat(), is_beacon)
}

pub fn error(error: &ApiError, request_id: &str, is_beacon: bool) -> Fallible<Response> {
    let response = json(error.status, &error.envelope(request_id), is_beacon)?;
    if let Some(seconds) = error.retry_after() {
        response.headers().set("retry-after", &seconds.to_string())?;
    }
    Ok(response)
}
