//! Finds the client whom a public request names, such as the account of a login.

use lintel_shared::routes::limits::{LOGIN_NAME_LENGTH, Name, REFRESH_COOKIE};
use serde_json::Value;
use std::cell::LazyCell;

pub struct Sources<'a> {
    pub parameter: &'a str,
    /// With or without its `?`.
    pub query: &'a str,
    pub body: &'a [u8],
    pub header: &'a dyn Fn(&str) -> Option<String>,
}

pub fn needs_body(names: &[Name]) -> bool {
    names.iter().any(|name| matches!(name, Name::Field(_) | Name::Login))
}

/// Whoever spells one name in many ways gains little: the address's own counts still hold.
pub fn client(names: &[Name], sources: &Sources) -> Option<String> {
    let body = LazyCell::new(|| serde_json::from_slice::<Value>(sources.body).unwrap_or_default());
    let field = |field: &str| Some(body.get(field)?.as_str()?.to_owned());
    let find = |name: &Name| match *name {
        Name::Field(name) => field(name),
        Name::Query(name) => value_in(sources.query.trim_start_matches('?'), '&', name),
        Name::Header(name) => (sources.header)(name),
        Name::Path => Some(sources.parameter.into()),
        Name::Login => {
            let cookie = (sources.header)("cookie").and_then(|cookies| value_in(&cookies, ';', REFRESH_COOKIE));
            Some(cookie.or_else(|| field("refreshToken"))?.chars().take(LOGIN_NAME_LENGTH).collect())
        }
    };
    let plain = |text: String| text.trim().trim_start_matches('@').to_lowercase();
    names.iter().filter_map(find).map(plain).find(|name| !name.is_empty())
}

fn value_in(pairs: &str, separator: char, name: &str) -> Option<String> {
    let value = pairs.split(separator).find_map(|pair| pair.trim().strip_prefix(name)?.strip_prefix('='))?;
    (!value.is_empty()).then(|| value.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use lintel_shared::routes::RouteId;

    fn named(route: RouteId, body: &str, cookie: &str) -> Option<String> {
        let header = |name: &str| (name == "cookie").then(|| cookie.into());
        let sources = Sources { parameter: "", query: "?a=1&state=S", body: body.as_bytes(), header: &header };
        client(route.route().counting.names, &sources)
    }

    #[test]
    fn an_account_is_one_client_however_it_is_typed() {
        assert_eq!(named(RouteId::Login, r#"{"email":" Ana@Example.org "}"#, "").unwrap(), "ana@example.org");
        assert_eq!(named(RouteId::Login, r#"{"email":null,"username":"@Ana"}"#, "").unwrap(), "ana");
        assert_eq!(named(RouteId::RedirectCallback, "", "").unwrap(), "s");
        for body in ["", "{}", r#"{"email":" "}"#, r#"{"email":7}"#] {
            assert_eq!(named(RouteId::Login, body, ""), None);
        }
    }

    #[test]
    fn a_refresh_is_named_by_the_token_that_the_origin_will_use() {
        let body = r#"{"refreshToken":"bbbbbbbbbbbbbbbb2"}"#;
        assert_eq!(named(RouteId::Refresh, body, "x=1; biore_refresh=aaaaaaaaaaaaaaaa1").unwrap(), "a".repeat(16));
        assert_eq!(named(RouteId::Refresh, body, "biore_refresh=").unwrap(), "b".repeat(16));
    }
}
