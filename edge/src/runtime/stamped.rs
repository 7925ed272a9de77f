//! A page as it is sent. That is the same for a whole token bucket, so it is kept on JavaScript's side.

use super::config::Config;
use super::incoming::Incoming;
use super::js::{self, Fallible};
use super::reply::{self, HTML};
use lintel_shared::internal::RenderedPage;
use lintel_shared::tokens::tracking;
use rules::stamp::stamp;
use std::cell::OnceCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use worker::js_sys::{Reflect, Uint8Array};
use worker::web_sys::{Headers, Response, ResponseInit};

#[wasm_bindgen]
extern "C" {
    type CompressionStream;
    type Stream;

    #[wasm_bindgen(constructor, catch)]
    fn new(format: &str) -> Result<CompressionStream, JsValue>;

    #[wasm_bindgen(method, catch, js_name = pipeThrough)]
    fn pipe_through(this: &Stream, transform: &CompressionStream) -> Result<JsValue, JsValue>;
}

pub struct Stamped {
    bucket: i64,
    config: Rc<Config>,
    headers: Headers,
    plain: (JsValue, ResponseInit),
    gzipped: OnceCell<(JsValue, ResponseInit)>,
}

impl Stamped {
    pub fn new(page: &RenderedPage, request: &Incoming, is_embedded: bool) -> Fallible<Self> {
        let (bucket, config) = (tracking::bucket_at(request.received_at), request.config().clone());
        let page = stamp(page, &config.tracking_key, bucket);
        // A proxy that rewrote the page, as to hide mail addresses, would add a script that the policy forbids.
        let caching = ("cache-control", "private, no-cache, no-transform");
        let own = [HTML, caching, ("content-security-policy", &page.policy), ("vary", "Accept-Encoding")];
        let (init, headers) = reply::init(200, &own)?;
        if is_embedded {
            headers.delete("x-frame-options")?;
        }
        let plain = (Uint8Array::from(page.html.as_bytes()).into(), init);
        Ok(Self { bucket, config, headers, plain, gzipped: OnceCell::new() })
    }

    pub fn suits(&self, request: &Incoming) -> bool {
        self.bucket == tracking::bucket_at(request.received_at) && Rc::ptr_eq(&self.config, request.config())
    }

    /// A proxy may not compress what it may not transform, so that is done here.
    pub async fn reply(&self, request: &Incoming) -> Fallible<Response> {
        let (body, init) = match self.gzipped.get() {
            _ if !takes_gzip(request) => &self.plain,
            Some(gzipped) => gzipped,
            None => self.gzip().await.map(|gzipped| self.gzipped.get_or_init(|| gzipped))?,
        };
        reply::new(body, init)
    }

    async fn gzip(&self) -> Fallible<(JsValue, ResponseInit)> {
        let plain: Stream = JsValue::from(reply::new(&self.plain.0, &JsValue::UNDEFINED)?.body()).unchecked_into();
        let stream = plain.pipe_through(&CompressionStream::new("gzip")?)?;
        let body = js::bytes(&reply::new(&stream, &JsValue::UNDEFINED)?).await?;
        let (init, headers) = (ResponseInit::new(), Headers::new_with_headers(&self.headers)?);
        headers.set("content-encoding", "gzip")?;
        init.set_headers(&headers);
        // Or the runtime would compress it again.
        Reflect::set(&init, &"encodeBody".into(), &"manual".into())?;
        Ok((body.into(), init))
    }
}

fn takes_gzip(request: &Incoming) -> bool {
    let lists_gzip = |codings: &str| {
        let mut codings = codings.split(',').map(|coding| coding.split_once(';').unwrap_or((coding, "q=1")));
        codings.any(|(name, weight)| name.trim() == "gzip" && weight.contains(|digit| matches!(digit, '1'..='9')))
    };
    // Cloudflare puts its own list in the header, and the client's here.
    request.header("accept-encoding").is_some_and(|codings| lists_gzip(&codings))
        && js::property(&request.cf(), "clientAcceptEncoding").as_string().is_none_or(|codings| lists_gzip(&codings))
}
