use super::config::Config;
use super::js::{self, Failure, Fallible};
use crate::rules::address;
use lintel_shared::error::ApiError;
use lintel_shared::routes::{BODY_SECONDS, Route};
use std::cell::Cell;
use std::net::IpAddr;
use std::ops::Range;
use std::rc::Rc;
use wasm_bindgen::{JsCast, JsValue};
use worker::js_sys::Uint8Array;
use worker::wasm_bindgen_futures::JsFuture;
use worker::web_sys::{Headers, ReadableStreamDefaultReader, Request};
use worker::{Context, Env};

/// A request, with what is needed to answer it.
pub struct Incoming {
    pub raw: Request,
    pub id: String,
    pub method: String,
    pub headers: Headers,
    pub received_at: i64,
    pub was_forwarded: Cell<bool>,
    pub env: Env,
    pub context: Context,
    pub config: Rc<Config>,
    url: String,
    path: Range<usize>,
}

impl Incoming {
    pub fn new(raw: Request, id: String, env: Env, context: Context, config: Rc<Config>) -> Self {
        let url = raw.url();
        let path_end = url.find(['?', '#']).unwrap_or(url.len());
        let path_start = url[..path_end].match_indices('/').nth(2).map_or(path_end, |(at, _)| at);
        Self {
            id,
            method: raw.method(),
            headers: raw.headers(),
            received_at: js::now(),
            was_forwarded: Cell::new(false),
            raw,
            env,
            context,
            config,
            url,
            path: path_start..path_end,
        }
    }

    pub fn path(&self) -> &str {
        &self.url[self.path.clone()]
    }

    /// With its `?`, or empty.
    pub fn query(&self) -> &str {
        &self.url[self.path.end..]
    }

    pub fn is_https(&self) -> bool {
        self.url.starts_with("https:")
    }

    pub fn header(&self, name: &str) -> Option<String> {
        self.headers.get(name).ok().flatten()
    }

    pub fn cf(&self) -> JsValue {
        js::property(&self.raw, "cf")
    }

    pub fn address(&self) -> Option<IpAddr> {
        let from_proxy = self.config.client_ip_header.as_ref().and_then(|name| address::parse(&self.header(name)?));
        from_proxy.or_else(|| address::parse(&js::property(&self.cf(), "clientIp").as_string()?))
    }

    /// The length that the client announced, unless that is already too much.
    pub fn declared_length(&self, max_bytes: usize) -> Result<Option<u64>, ApiError> {
        match self.header("content-length").and_then(|length| length.parse::<u64>().ok()) {
            Some(length) if length > max_bytes as u64 => Err(ApiError::too_large(max_bytes)),
            // Chunks override it.
            length => Ok(length.filter(|_| self.header("transfer-encoding").is_none())),
        }
    }

    pub async fn body(&self, route: &Route) -> Result<Vec<u8>, ApiError> {
        let max_bytes = route.max_body_bytes;
        let is_sized = self.declared_length(max_bytes)?.is_some();
        let read = async {
            if !is_sized {
                return self.read_past(max_bytes).await;
            }
            Ok(Uint8Array::new(&JsFuture::from(self.raw.array_buffer()?).await?).to_vec())
        };
        match js::within((BODY_SECONDS + route.upload_seconds) * 1000, read).await {
            Ok(body) if body.len() > max_bytes => Err(ApiError::too_large(max_bytes)),
            Ok(body) => Ok(body),
            Err(Failure::TimedOut) => Err(ApiError::slow_body()),
            Err(Failure::Other(_)) => Err(ApiError::invalid("body", "broke off before its end")),
        }
    }

    /// Reads to the end, or to the first chunk beyond `max_bytes`.
    async fn read_past(&self, max_bytes: usize) -> Fallible<Vec<u8>> {
        let mut body = Vec::new();
        let Some(stream) = self.raw.body() else { return Ok(body) };
        let reader: ReadableStreamDefaultReader = stream.get_reader().unchecked_into();
        while body.len() <= max_bytes {
            let chunk = js::property(&JsFuture::from(reader.read()).await?, "value");
            let Some(chunk) = chunk.dyn_ref::<Uint8Array>() else { break };
            body.extend(chunk.to_vec());
        }
        reader.release_lock();
        Ok(body)
    }
}
