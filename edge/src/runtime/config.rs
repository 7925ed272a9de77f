use super::js::{self, Failure, Fallible};
use lintel_shared::crypto::MacKey;
use lintel_shared::internal::header;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::JsValue;
use worker::Env;
use worker::js_sys::{Array, JSON};
use worker::web_sys::{Headers, Response};

const VARIABLES: [&str; 10] = [
    "LINTEL_CLIENT_IP_HEADER",
    "LINTEL_EDGE_SECRET",
    "LINTEL_IGNORE_CF_GEO",
    "LINTEL_LOCATION_HINT",
    "LINTEL_LOG_REQUESTS",
    "LINTEL_ORIGIN_TIMEOUT_MS",
    "LINTEL_ORIGIN_URL",
    "LINTEL_SHARDS",
    "LINTEL_SPOOL_MAX_BYTES",
    "LINTEL_TRACKING_SECRET",
];
const LOCATIONS: [&str; 9] = ["wnam", "enam", "sam", "weur", "eeur", "apac", "oc", "afr", "me"];

/// Cloudflare's browser check may refuse a request that has none.
pub const USER_AGENT: &str = concat!("Lintel-Edge/", env!("CARGO_PKG_VERSION"));

thread_local! {
    static NAMES: JsValue = VARIABLES.into_iter().map(JsValue::from).collect::<Array>().into();
    /// With the variables that it was read from, as one text.
    static LATEST: RefCell<Option<(JsValue, Rc<Config>)>> = const { RefCell::new(None) };
}

pub struct Config {
    pub origin_url: String,
    pub edge_secret: String,
    pub tracking_key: MacKey,
    pub throttle_key: MacKey,
    pub shards: u64,
    /// Where Cloudflare is asked to put a new object.
    pub location_hint: Option<String>,
    /// Set where a proxy in front of us can be believed, about the address and the place alike.
    pub client_ip_header: Option<String>,
    pub ignores_cf_geography: bool,
    pub logs_every_request: bool,
    pub origin_timeout_ms: u64,
    pub spool_max_bytes: u64,
}

impl Config {
    /// Cloudflare may keep an isolate through a change of its variables, so they are compared each time.
    /// The error names the variable at fault.
    pub fn of(env: &Env) -> Result<Rc<Self>, String> {
        let variables = NAMES.with(|names| JSON::stringify_with_replacer(env, names)).map(JsValue::from);
        let variables = variables.unwrap_or_else(|error| error);
        LATEST.with_borrow_mut(|latest| match latest {
            Some((known, config)) if *known == variables => Ok(config.clone()),
            _ => Ok(latest.insert((variables, Rc::new(Self::read(env)?))).1.clone()),
        })
    }

    fn read(env: &Env) -> Result<Self, String> {
        let optional = |name: &str| {
            debug_assert!(VARIABLES.contains(&name));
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
        let location_hint = optional("LINTEL_LOCATION_HINT").map(|hint| hint.trim().to_lowercase());
        if location_hint.as_deref().is_some_and(|hint| !LOCATIONS.contains(&hint)) {
            return Err(format!("LINTEL_LOCATION_HINT must be one of {}", LOCATIONS.join(", ")));
        }
        Ok(Self {
            location_hint,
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
        let response = self.fetch_internal(path, body, timeout_ms).await?;
        Ok((response.status(), js::within(timeout_ms, js::text(&response)).await?))
    }

    pub async fn fetch_internal(&self, path: &str, body: Option<&str>, timeout_ms: u64) -> Fallible<Response> {
        let headers = Headers::new()?;
        headers.set(header::SECRET, &self.edge_secret)?;
        headers.set("user-agent", USER_AGENT)?;
        let method = if body.is_some() { "POST" } else { "GET" };
        let init = js::request_init(method, &headers, &body.map_or(JsValue::NULL, Into::into));
        js::fetch(&format!("{}{path}", self.origin_url), &init, timeout_ms).await
    }
}

pub fn unexpected((status, text): (u16, String)) -> Failure {
    Failure::Other(format!("the origin answered {status}: {}", text.chars().take(300).collect::<String>()))
}
