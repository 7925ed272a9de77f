//! Serves bio pages from this isolate's memory, which is filled from the store.

use super::config::Config;
use super::incoming::Incoming;
use super::js::{self, Fallible};
use super::{reply, store};
use lintel_shared::bounded::Bounded;
use lintel_shared::error::ApiError;
use lintel_shared::internal::{RenderedPage, policy_hash};
use lintel_shared::routes::{Route, RouteId, is_username};
use lintel_shared::tokens::tracking;
use rules::freshness::{Freshness, Use};
use rules::stamp::stamp;
use std::cell::RefCell;
use wasm_bindgen::JsValue;
use worker::Env;
use worker::js_sys::Uint8Array;
use worker::web_sys::{Response, ResponseInit};

const HTML: (&str, &str) = ("content-type", "text/html; charset=utf-8");

struct Cached {
    page: RenderedPage,
    freshness: Freshness,
    /// The reply is the same for a whole token bucket, so it is kept on JavaScript's side.
    stamped: Option<(i64, JsValue, ResponseInit)>,
}

thread_local!(static PAGES: RefCell<Bounded<String, Cached>> = RefCell::new(Bounded::new(250)));

fn paths(username: &str) -> [String; 2] {
    [format!("/{username}"), format!("/embed/{username}")]
}

pub async fn answer(request: &Incoming, route: &Route, parameter: &str) -> Result<Response, ApiError> {
    let username = parameter.to_ascii_lowercase();
    if !is_username(&username) {
        return Ok(not_found()?);
    }
    let is_embedded = route.id == RouteId::EmbeddedPage;
    let [plain, embedded] = paths(&username);
    let path = if is_embedded { embedded } else { plain };

    let mut is_reachable = true;
    match PAGES.with_borrow_mut(|pages| pages.get(&path).map(|cached| cached.freshness.advise(request.received_at))) {
        Some(Use::AsItIs) => {}
        Some(Use::AndRefresh) => {
            let (env, config, path) = (request.env.clone(), request.config.clone(), path.clone());
            request.context.wait_until(async move { _ = refresh(&env, &config, &path).await });
        }
        _ => is_reachable = refresh(&request.env, &request.config, &path).await,
    }
    let served = PAGES.with_borrow_mut(|pages| pages.get(&path).map(|cached| serve(cached, request, is_embedded)));
    Ok(match served {
        Some(response) => response?,
        None if is_reachable => not_found()?,
        None => notice(503, env!("page-notice-down"), env!("page-notice-down-about"))?,
    })
}

/// Says whether it is now known if the page exists.
async fn refresh(env: &Env, config: &Config, path: &str) -> bool {
    let found = store::page(env, config, path).await.inspect_err(|failure| failure.log("reading a page"));
    PAGES.with_borrow_mut(|pages| match found {
        Ok(store::Lookup::Found(page)) => {
            pages.insert(path.into(), Cached { page, freshness: Freshness::new(js::now()), stamped: None });
            true
        }
        Ok(absent) => {
            pages.remove(path);
            matches!(absent, store::Lookup::Missing)
        }
        // With the store itself down, a copy in memory is better than nothing.
        Err(_) => false,
    })
}

fn serve(cached: &mut Cached, request: &Incoming, is_embedded: bool) -> Fallible<Response> {
    let bucket = tracking::bucket_at(request.received_at);
    let (_, body, init) = match &mut cached.stamped {
        Some(stamped) if stamped.0 == bucket => stamped,
        outdated => {
            let page = stamp(&cached.page, &request.config.tracking_key, bucket);
            let own = [HTML, ("cache-control", "private, no-cache"), ("content-security-policy", &page.policy)];
            let (init, headers) = reply::init(200, &own)?;
            if is_embedded {
                headers.delete("x-frame-options")?;
            }
            outdated.insert((bucket, Uint8Array::from(page.html.as_bytes()).into(), init))
        }
    };
    reply::new(body, init)
}

/// Lets an owner see an edit at once. If this fails, the copies still expire within 15 s.
pub async fn changed(request: &Incoming, username: &str) {
    for path in paths(username) {
        if let Err(failure) = store::page_changed(&request.env, &request.config, &path).await {
            failure.log("refreshing an edited page");
        }
        PAGES.with_borrow_mut(|pages| pages.remove(&path));
    }
}

pub fn not_found() -> Fallible<Response> {
    notice(404, env!("page-notice-missing"), env!("page-notice-missing-about"))
}

fn notice(status: u16, heading: &str, explanation: &str) -> Fallible<Response> {
    const STYLE: &str = include_str!("notice.css");
    let html = format!(
        include_str!("notice.html"),
        style = STYLE,
        heading = heading,
        explanation = explanation,
        invitation = env!("page-notice-invitation")
    );
    let policy = format!("default-src 'none'; img-src data:; style-src {}; frame-ancestors 'none'", policy_hash(STYLE));
    let (init, _) = reply::init(status, &[HTML, ("content-security-policy", &policy)])?;
    reply::new(&html.into(), &init)
}
