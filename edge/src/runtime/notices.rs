//! The small pages that a visitor gets in place of an error's JSON.

use super::incoming::Incoming;
use super::js::Fallible;
use super::reply::{self, HTML};
use lintel_shared::error::ApiError;
use lintel_shared::internal::policy_hash;
use lintel_shared::routes::{Answerer, Route};
use worker::web_sys::Response;

/// Someone who is looking at a browser's window gets a page.
pub fn or_json(request: &Incoming, route: Option<&Route>, error: &ApiError) -> Fallible<Response> {
    let answerer = route.map(|route| route.answerer);
    let is_looking = answerer == Some(Answerer::Page)
        || (request.method == "GET" && request.header("accept").is_some_and(|kinds| kinds.contains("text/html")));
    let notice = if is_looking { of(error)? } else { None };
    notice.map_or_else(|| reply::error(error, &request.id, answerer == Some(Answerer::Beacon)), Ok)
}

/// `None` for an error that no visit to a page can cause.
fn of(error: &ApiError) -> Fallible<Option<Response>> {
    let response = match error.status {
        429 => notice(429, env!("page-notice-busy"), env!("page-notice-busy-about"))?,
        status @ 500.. => notice(status, env!("page-notice-down"), env!("page-notice-down-about"))?,
        _ => return Ok(None),
    };
    if let Some(seconds) = error.retry_after() {
        response.headers().set("retry-after", &seconds.to_string())?;
    }
    Ok(Some(response))
}

pub fn not_found() -> Fallible<Response> {
    notice(404, env!("page-notice-missing"), env!("page-notice-missing-about"))
}

fn notice(status: u16, heading: &str, explanation: &str) -> Fallible<Response> {
    const STYLE: &str = include_str!("notice.css");
    let (target, action) =
        if status == 404 { ("/", env!("page-notice-invitation")) } else { ("", env!("page-notice-retry")) };
    let html = format!(
        include_str!("notice.html"),
        style = STYLE,
        heading = heading,
        explanation = explanation,
        target = target,
        action = action
    );
    let policy = format!("default-src 'none'; img-src data:; style-src {}; frame-ancestors 'none'", policy_hash(STYLE));
    let (init, _) = reply::init(
        status,
        &[HTML, ("cache-control", "no-store, no-transform"), ("content-security-policy", &policy)],
    )?;
    reply::new(&html.into(), &init)
}
