use super::config::Config;
use super::js::{self, Failure, Fallible};
use super::objects::Bindings;
use lintel_shared::error::ApiError;
use lintel_shared::routes::dispatch::Rewritten;
use lintel_shared::routes::{BODY_SECONDS, Route};
use rules::address;
use std::cell::{Cell, OnceCell};
use std::net::IpAddr;
use std::ops::Range;
use std::rc::Rc;
use wasm_bindgen::{JsCast, JsValue};
use worker::Context;
use worker::js_sys::Uint8Array;
use worker::wasm_bindgen_futures::JsFuture;
use worker::web_sys::{Headers, ReadableStreamDefaultReader, Request};

/// workerd itself reads past a shorter body. A longer one is no person's mistake, and is cut off.
const DISCARDED_BYTES: Range<u64> = 64 << 10..32 << 20;
/// A client that is still sending after this may be cut off before it reads the refusal.
const DISCARD_MS: u64 = 2_000;

/// A request, with what is needed to answer it.
pub struct Incoming {
    pub raw: Request,
    pub id: String,
    pub method: String,
    pub headers: Headers,
    pub received_at: i64,
    pub was_forwarded: Cell<bool>,
    pub context: Context,
    pub bindings: Bindings,
    url: String,
    path: Range<usize>,
    pub was_dispatched: bool,
    /// In place of the request's own, once that has been kept, or the dispatcher has rewritten it.
    body: OnceCell<Vec<u8>>,
}

impl Incoming {
    pub fn new(raw: Request, id: String, context: Context, bindings: Bindings) -> Self {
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
            context,
            bindings,
            url,
            path: path_start..path_end,
            was_dispatched: false,
            body: OnceCell::new(),
        }
    }

    pub fn config(&self) -> &Rc<Config> {
        &self.bindings.config
    }

    pub fn rewrite(&mut self, Rewritten { route, path, query, body }: Rewritten) {
        self.url = [&self.url[..self.path.start], &path, &query].concat();
        self.path.end = self.path.start + path.len();
        self.method = route.method.into();
        self.body = body.into();
        self.was_dispatched = true;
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
        let from_proxy = self.config().client_ip_header.as_ref().and_then(|name| address::parse(&self.header(name)?));
        from_proxy.or_else(|| address::parse(&js::property(&self.cf(), "clientIp").as_string()?))
    }

    fn content_length(&self) -> Option<u64> {
        self.header("content-length")?.parse().ok()
    }

    /// The length that the client announced, unless that is already too much.
    pub fn declared_length(&self, max_bytes: usize) -> Result<Option<u64>, ApiError> {
        if self.body.get().is_some() {
            return Ok(None);
        }
        match self.content_length() {
            Some(length) if length > max_bytes as u64 => Err(ApiError::too_large(max_bytes)),
            // Chunks override it.
            length => Ok(length.filter(|_| self.header("transfer-encoding").is_none())),
        }
    }

    pub async fn body(&self, route: &Route) -> Result<Vec<u8>, ApiError> {
        let max_bytes = route.max_body_bytes;
        let is_sized = self.declared_length(max_bytes)?.is_some();
        let read = async {
            if let Some(body) = self.body.get() {
                return Ok(body.clone());
            }
            if !is_sized {
                let mut body = Vec::new();
                self.read_past(max_bytes, |chunk| body.extend(chunk.to_vec())).await?;
                return Ok(body);
            }
            Ok(Uint8Array::new(&JsFuture::from(self.raw.array_buffer()?).await?).to_vec())
        };
        match js::within((BODY_SECONDS + route.upload_seconds) * 1000, read).await {
            Ok(body) if body.len() > max_bytes => Err(ApiError::too_large(max_bytes)),
            Ok(body) => Ok(body),
            Err(Failure::TimedOut) => Err(ApiError::slow_body()),
            Err(Failure::Other(_)) => Err(ApiError::unreadable_body("broke off before its end")),
        }
    }

    /// For a body that is to be forwarded too.
    pub async fn kept_body(&self, route: &Route) -> Result<&[u8], ApiError> {
        let body = self.body(route).await?;
        Ok(self.body.get_or_init(|| body))
    }

    /// Hanging up on a client that is still sending resets the connection, which can take the reply with it.
    pub async fn discard_unread_body(&self) {
        let is_unread = !self.was_forwarded.get() && !self.raw.body_used();
        if let Some(length) = self.content_length().filter(|length| is_unread && DISCARDED_BYTES.contains(length)) {
            // If it is slow or breaks off, the refusal is sent all the same.
            js::within(DISCARD_MS, self.read_past(length as usize, drop)).await.ok();
        }
    }

    /// Reads to the end, or to the first chunk beyond `max_bytes`.
    async fn read_past(&self, max_bytes: usize, mut take: impl FnMut(Uint8Array)) -> Fallible<()> {
        let Some(stream) = self.raw.body() else { return Ok(()) };
        let reader: ReadableStreamDefaultReader = stream.get_reader().unchecked_into();
        let mut length = 0;
        while length <= max_bytes {
            let chunk = js::property(&JsFuture::from(reader.read()).await?, "value");
            let Ok(chunk) = chunk.dyn_into::<Uint8Array>() else { break };
            length += chunk.length() as usize;
            take(chunk);
        }
        reader.release_lock();
        Ok(())
    }
}
