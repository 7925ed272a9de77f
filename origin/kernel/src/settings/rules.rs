//! The types that a setting can have, and the rules that narrow them. A problem never repeats a secret.

use lintel_shared::input::{Problem, problem};
use lintel_shared::routes::{Limit, ROUTES};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::collections::BTreeMap;
use std::ops::Deref;
use url::Url;

type Verdict = Result<(), Problem>;

/// Stored encrypted and never shown again.
#[derive(Default, Deserialize)]
pub struct Secret(String);

impl Deref for Secret {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

pub trait Kind: DeserializeOwned {
    const IS_SECRET: bool = false;

    fn expected() -> Problem;
}

impl Kind for bool {
    fn expected() -> Problem {
        problem("not-boolean", "must be true or false")
    }
}

impl Kind for i32 {
    fn expected() -> Problem {
        problem("not-whole", "must be a whole number")
    }
}

impl Kind for String {
    fn expected() -> Problem {
        problem("not-text", "must be text")
    }
}

impl Kind for Secret {
    const IS_SECRET: bool = true;

    fn expected() -> Problem {
        problem("not-text", "must be text")
    }
}

impl Kind for Vec<String> {
    fn expected() -> Problem {
        problem("not-list", r#"must be a list, such as ["a", "b"] or a,b"#)
    }
}

impl Kind for BTreeMap<String, Limit> {
    fn expected() -> Problem {
        problem("not-object", r#"must be an object, such as {"GET /ready": {"limit": 10, "windowSeconds": 60}}"#)
    }
}

pub fn typed<T: Kind>(value: Value) -> Result<T, Problem> {
    serde_json::from_value(value).map_err(|_| T::expected())
}

fn require(holds: bool, problem: Problem) -> Verdict {
    if holds { Ok(()) } else { Err(problem) }
}

pub fn any<T>(_: &T) -> Verdict {
    Ok(())
}

pub fn range(min: i32, max: i32) -> impl Fn(&i32) -> Verdict {
    move |number| {
        require(
            (min..=max).contains(number),
            problem("whole-number", format!("must be from {min} to {max}")).between(min, max),
        )
    }
}

pub fn one_of(words: &'static [&'static str]) -> impl Fn(&String) -> Verdict {
    |word| require(words.contains(&word.as_str()), Problem::one_of(words))
}

pub fn name(text: &str) -> Verdict {
    let is_one_line = (1..=60).contains(&text.chars().count()) && !text.contains(char::is_control);
    require(is_one_line, problem("one-line", "must be one line of 1 to 60 characters"))
}

pub fn url(text: &str) -> Verdict {
    require(
        Url::parse(text).is_ok_and(|url| matches!(url.scheme(), "http" | "https")),
        problem("url", "must be an http or https URL"),
    )
}

pub fn url_or_empty(text: &str) -> Verdict {
    if text.is_empty() { Ok(()) } else { url(text) }
}

pub fn origins(sites: &[String]) -> Verdict {
    let is_origin = |site: &String| url(site).is_ok() && Url::parse(site).is_ok_and(|url| url.path() == "/");
    require(
        sites.iter().all(is_origin),
        problem("origins", "must list sites without a path, such as https://example.com"),
    )
}

pub fn calling_codes(codes: &[String]) -> Verdict {
    let is_code = |code: &String| code.trim_start_matches('+').parse::<u32>().is_ok_and(|code| code > 0);
    require(codes.iter().all(is_code), problem("calling-codes", "must list calling codes, such as +1 and +44"))
}

pub fn slugs(names: &[String]) -> Verdict {
    let are_slugs = !names.is_empty() && names.iter().all(|name| lintel_shared::input::Slug::fits(name));
    require(are_slugs, problem("slugs", "must list one or more names of a-z, 0-9, dash and underscore"))
}

pub fn token(text: &str) -> Verdict {
    let is_valid = text.is_empty() || (text.len() >= 16 && text.bytes().all(|byte| byte.is_ascii_graphic()));
    require(is_valid, problem("token", "must be at least 16 ASCII characters, with no space"))
}

pub fn mailbox(text: &str) -> Verdict {
    let is_valid = text.is_empty() || text.parse::<lettre::message::Mailbox>().is_ok();
    require(is_valid, problem("mailbox", "must be an address, alone or as in Name <name@example.com>"))
}

pub fn smtp_url(text: &str) -> Verdict {
    let is_valid = text.is_empty() || lettre::AsyncSmtpTransport::<lettre::Tokio1Executor>::from_url(text).is_ok();
    require(
        is_valid,
        problem(
            "smtp-url",
            "must be an smtp:// or smtps:// URL, with any special characters in the password percent-encoded",
        ),
    )
}

pub fn rate_limits(limits: &BTreeMap<String, Limit>) -> Verdict {
    for (name, limit) in limits {
        let route = ROUTES.iter().find(|route| route.name() == *name);
        let unknown = problem("unknown-route", format!("names `{name}`, which is no route's method and path"));
        let other = route.ok_or(unknown.with("route", name.as_str()))?.counted_as().name();
        let shared = problem("shared-limit", format!("names `{name}`, which shares the limit of `{other}`"));
        require(other == *name, shared.with("route", name.as_str()).with("other", other))?;
        let is_sane = limit.limit > 0 && (1..=31 * 86_400).contains(&limit.window_seconds);
        let phrase = format!("must allow `{name}` at least 1 request, in a window of 1 second to 31 days");
        require(is_sane, problem("limit-range", phrase).with("route", name.as_str()))?;
    }
    Ok(())
}
