//! The small pages that a visitor gets in place of an error's JSON.

use super::js::Fallible;
use super::reply::{self, HTML};
use lintel_shared::error::ApiError;
use lintel_shared::internal::policy_hash;
use worker::web_sys::Response;

/// `None` for an error that no visit to a page can cause.
pub fn of(error: &ApiError) -> Fallible<Option<Response>> {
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
    let html = format!(
        include_str!("notice.html"),
        style = STYLE,
        heading = heading,
        explanation = explanation,
        invitation = env!("page-notice-invitation")
    );
    let policy = format!("default-src 'none'; img-src data:; style-src {}; frame-ancestors 'none'", policy_hash(STYLE));
    let (init, _) = reply::init(
        status,
        &[HTML, ("cache-control", "no-store, no-transform"), ("content-security-policy", &policy)],
    )?;
    reply::new(&html.into(), &init)
}
