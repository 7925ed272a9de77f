//! Addresses that users type or paste, and that end up in a page.

use lintel_shared::input::{Field, Problem, Text, Value, problem};
use url::Url;

pub const MAX_LENGTH: usize = 2048;

#[derive(Debug, PartialEq)]
pub enum Flaw {
    NotAUrl,
    /// It is one, but not http or https, or it holds `javascript:`.
    Unsafe,
}

/// Gives the text to store, which is what was typed wherever a browser would read that the same way.
pub fn parse(typed: &str) -> Result<(String, Url), Flaw> {
    let typed = typed.trim();
    if typed.replace(char::is_control, "").to_ascii_lowercase().contains("javascript:") {
        return Err(Flaw::Unsafe);
    }
    // "example.com:8080/shop" would parse with the scheme "example.com".
    let has_scheme = Url::parse(typed).is_ok_and(|url| !url.scheme().contains('.'));
    let text = if has_scheme { typed.into() } else { format!("https://{}", typed.strip_prefix("//").unwrap_or(typed)) };
    let url = Url::parse(&text).map_err(|_| Flaw::NotAUrl)?;
    if !matches!(url.scheme(), "http" | "https") {
        return Err(Flaw::Unsafe);
    }
    let is_named = url.domain().is_some_and(|domain| domain.trim_matches('.').contains('.'));
    // Without a scheme, a word, a number, a path or a mail address is more likely a slip than a site.
    if !has_scheme && (!is_named || !url.username().is_empty() || text.starts_with("https:///")) {
        return Err(Flaw::NotAUrl);
    }
    let is_plain = text.starts_with(&format!("{}://", url.scheme()))
        && !text.contains(|c: char| c.is_whitespace() || c.is_control());
    Ok((if is_plain { text } else { url.to_string() }, url))
}

pub struct WebUrl(pub String);

impl Field for WebUrl {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let typed = Text::<1, MAX_LENGTH>::parse(value)?;
        parse(&typed).map(|(text, _)| Self(text)).map_err(|_| problem("url", "must be an http or https URL"))
    }

    fn schema() -> Value {
        Text::<1, MAX_LENGTH>::schema()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_people_paste_becomes_an_absolute_url() {
        for (typed, stored) in [
            (" https://example.com ", "https://example.com"),
            ("example.com/shop", "https://example.com/shop"),
            ("example.com:8080/shop", "https://example.com:8080/shop"),
            ("HTTP://Example.com/a b", "http://example.com/a%20b"),
            ("https:example.com", "https://example.com/"),
        ] {
            assert_eq!(parse(typed).unwrap().0, stored);
        }
    }

    #[test]
    fn anything_else_is_refused() {
        for typed in ["java\nscript:alert(1)", "data:text/html,x", "ftp://example.com", "https://a.com/?u=JavaScript:x"]
        {
            assert_eq!(parse(typed), Err(Flaw::Unsafe), "{typed}");
        }
        for typed in ["not a url", "shop", "42", "ana@example.com", "/a.html", "https://"] {
            assert_eq!(parse(typed), Err(Flaw::NotAUrl), "{typed}");
        }
    }
}
