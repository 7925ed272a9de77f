//! The few things that are asked of the JavaScript runtime.

use futures_util::future::{Either, select};
use lintel_shared::error::ApiError;
use std::cell::RefCell;
use std::pin::pin;
use std::time::Duration;
use uuid::Uuid;
use wasm_bindgen::prelude::*;
use worker::js_sys::{Date, Function, Promise, Reflect, Uint8Array};
use worker::wasm_bindgen_futures::JsFuture;
use worker::web_sys::{AbortController, Headers, RequestCache, RequestInit, RequestRedirect, Response};
use worker::{Delay, console_error};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = setTimeout)]
    pub fn set_timeout(callback: &Function, millis: u32) -> JsValue;

    #[wasm_bindgen(js_name = clearTimeout)]
    pub fn clear_timeout(timer: &JsValue);

    #[wasm_bindgen(js_name = fetch, catch)]
    fn global_fetch(url: &str, init: &RequestInit) -> Result<Promise, JsValue>;
}

/// Something of ours that went wrong, as opposed to something in the request.
#[derive(Debug)]
pub enum Failure {
    TimedOut,
    Other(String),
}

pub type Fallible<T> = Result<T, Failure>;

impl Failure {
    pub fn is_damage(&self) -> bool {
        matches!(self, Self::Other(cause) if cause.contains("SQLITE_CORRUPT"))
    }

    pub fn log(&self, doing: &str) {
        let cause = match self {
            Self::TimedOut => "timed out",
            Self::Other(cause) => cause,
        };
        console_error!("{}", serde_json::json!({ "level": "ERROR", "message": doing, "cause": cause }));
    }
}

impl From<JsValue> for Failure {
    fn from(thrown: JsValue) -> Self {
        worker::Error::from(thrown).into()
    }
}

impl From<worker::Error> for Failure {
    fn from(error: worker::Error) -> Self {
        Self::Other(error.to_string())
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Self::Other(error.to_string())
    }
}

impl From<Failure> for worker::Error {
    fn from(failure: Failure) -> Self {
        Self::RustError(format!("{failure:?}"))
    }
}

impl From<Failure> for ApiError {
    fn from(failure: Failure) -> Self {
        failure.log("answering a request");
        Self::internal()
    }
}

pub fn now() -> i64 {
    Date::now() as i64
}

/// Drawn from a pool, since each call into JavaScript costs more than the bytes do.
pub fn random<const N: usize>() -> [u8; N] {
    thread_local!(static POOL: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) });
    POOL.with_borrow_mut(|pool| {
        if pool.len() < N {
            pool.resize(4096, 0);
            getrandom::getrandom(pool).expect("workerd has crypto.getRandomValues");
        }
        std::array::from_fn(|_| pool.pop().unwrap_or_default())
    })
}

pub fn random_uuid() -> Uuid {
    uuid::Builder::from_random_bytes(random()).into_uuid()
}

pub async fn sleep(millis: u64) {
    Delay::from(Duration::from_millis(millis)).await;
}

pub async fn within<T>(millis: u64, work: impl Future<Output = Fallible<T>>) -> Fallible<T> {
    match select(pin!(work), pin!(sleep(millis))).await {
        Either::Left((result, _)) => result,
        Either::Right(_) => Err(Failure::TimedOut),
    }
}

pub fn property(object: &JsValue, name: &str) -> JsValue {
    if object.is_object() { Reflect::get(object, &name.into()).unwrap_or_default() } else { JsValue::UNDEFINED }
}

pub fn request_init(method: &str, headers: &Headers, body: &JsValue) -> RequestInit {
    let init = RequestInit::new();
    init.set_method(method);
    init.set_headers(headers);
    init.set_body(body);
    init.set_redirect(RequestRedirect::Manual);
    // Or it would read through the zone's cache.
    init.set_cache(RequestCache::NoStore);
    init
}

/// The timeout covers the reply's head; its body may stream for longer.
pub async fn fetch(url: &str, init: &RequestInit, timeout_ms: u64) -> Fallible<Response> {
    let abort = AbortController::new()?;
    init.set_signal(Some(&abort.signal()));
    let reply =
        within(timeout_ms, async { Ok(JsFuture::from(global_fetch(url, init)?).await?.unchecked_into()) }).await;
    reply.inspect_err(|_| abort.abort())
}

pub async fn text(response: &Response) -> Fallible<String> {
    Ok(JsFuture::from(response.text()?).await?.as_string().unwrap_or_default())
}

pub async fn bytes(response: &Response) -> Fallible<Uint8Array> {
    Ok(Uint8Array::new(&JsFuture::from(response.array_buffer()?).await?))
}

/// A promise, and the function that fulfils it.
pub fn deferred() -> (Promise, Function) {
    let mut fulfil = JsValue::UNDEFINED;
    (Promise::new(&mut |resolve, _| fulfil = resolve.into()), fulfil.unchecked_into())
}
