use super::js::{self, Failure, Fallible};
use lintel_shared::crypto::MacKey;
use lintel_shared::internal::header;
use std::cell::OnceCell;
use std::rc::Rc;
use wasm_bindgen::JsValue;
use worker::Env;
use worker::web_sys::Headers;

pub struct Config {
    pub origin_url: String,
    pub edge_secret: String,
    pub tracking_key: MacKey,
    pub throttle_key: MacKey,
    pub shards: u64,
    /// Set where a proxy in front of us can be believed, about the address and the place alike.
    pub client_ip_header: Option<String>,
    pub ignores_cf_geography: bool,
    pub logs_every_request: bool,
    pub origin_timeout_ms: u64,
    pub spool_max_bytes: u64,
}

impl Config {
    /// Read once per isolate. The error names the variable at fault.
    pub fn of(env: &Env) -> Result<Rc<Self>, String> {
        thread_local!(static CONFIG: OnceCell<Result<Rc<Config>, String>> = const { OnceCell::new() });
        CONFIG.with(|config| config.get_or_init(|| Self::read(env).map(Rc::new)).clone())
    }

    fn read(env: &Env) -> Result<Self, String> {
        let optional = |name: &str| {
            let value = js::property(env, name);
            let text = value.as_string().or(value.as_f64().map(|number| number.to_string()));
            text.or(value.as_bool().map(|flag| flag.to_string())).filter(|text| !text.is_empty())
        };
        let secret = |name: &str| {
            let secret = optional(name).filter(|secret| secret.len() >= 32);
            secret.ok_or(format!("{name} must be set on the Worker, to at least 32 characters"))
        };
        let number = |name: &str, default: u64| {
            let number = optional(name).map_or(Some(default), |text| text.parse().ok().filter(|number| *number > 0));
            number.ok_or(format!("{name} must be a whole number above 0"))
        };
        let origin_url = optional("LINTEL_ORIGIN_URL").filter(|url| url.starts_with("http"));
        let edge_secret = secret("LINTEL_EDGE_SECRET")?;
        Ok(Self {
            origin_url: origin_url.ok_or("LINTEL_ORIGIN_URL must be the origin's URL")?.trim_end_matches('/').into(),
            tracking_key: MacKey::new(secret("LINTEL_TRACKING_SECRET")?),
            throttle_key: MacKey::new(&edge_secret).derive("throttle"),
            edge_secret,
            shards: number("LINTEL_SHARDS", 4)?,
            client_ip_header: optional("LINTEL_CLIENT_IP_HEADER"),
            ignores_cf_geography: optional("LINTEL_IGNORE_CF_GEO").as_deref() == Some("true"),
            logs_every_request: optional("LINTEL_LOG_REQUESTS").as_deref() == Some("all"),
            origin_timeout_ms: number("LINTEL_ORIGIN_TIMEOUT_MS", 30_000)?,
            spool_max_bytes: number("LINTEL_SPOOL_MAX_BYTES", 2 << 30)?,
        })
    }

    /// Calls one of the origin's internal routes, and gives the status and the text of its reply.
    pub async fn call_origin(&self, path: &str, body: Option<&str>, timeout_ms: u64) -> Fallible<(u16, String)> {
        let headers = Headers::new()?;
        headers.set(header::SECRET, &self.edge_secret)?;
        let method = if body.is_some() { "POST" } else { "GET" };
        let init = js::request_init(method, &headers, &body.map_or(JsValue::NULL, Into::into));
        let response = js::fetch(&format!("{}{path}", self.origin_url), &init, timeout_ms).await?;
        Ok((response.status(), js::within(timeout_ms, js::text(&response)).await?))
    }
}

pub fn unexpected((status, text): (u16, String)) -> Failure {
    Failure::Other(format!("the origin answered {status}: {}", text.chars().take(300).collect::<String>()))
}
