//! Gives an arrival a name that a creator knows, such as Instagram.

use kernel::hosts::is_under;
use std::sync::LazyLock;

struct Source {
    name: &'static str,
    domains: Vec<&'static str>,
    packages: Vec<&'static str>,
    spellings: Vec<String>,
}

static SOURCES: LazyLock<Vec<Source>> = LazyLock::new(|| {
    let source = |line: &'static str| {
        let mut columns = line.split('|');
        let name = columns.next().unwrap_or_default().trim();
        let mut words = || columns.next().unwrap_or_default().split_whitespace();
        let (domains, packages) = (words().collect(), words().collect());
        Source { name, domains, packages, spellings: words().chain([name]).map(spelling).collect() }
    };
    include_str!("../../data/sources.txt").lines().filter(|line| !line.starts_with('#')).map(source).collect()
});

/// So that `Tik-Tok` and `tiktok` are the same.
fn spelling(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The host without `com`, `de`, `co.uk`, `com.br` or their like.
fn without_country(host: &str) -> Option<&str> {
    let (rest, top) = host.rsplit_once('.')?;
    let second_level = || rest.strip_suffix(".co").or(rest.strip_suffix(".com")).unwrap_or(rest);
    (top == "com").then_some(rest).or((top.len() == 2).then(second_level))
}

fn of_host(host: &str) -> Option<&'static str> {
    let is_domain = |domain: &&str| match domain.strip_suffix(".*") {
        Some(name) => without_country(host).is_some_and(|rest| is_under(rest, name)),
        None => is_under(host, domain),
    };
    let source = SOURCES.iter().find(|source| source.domains.iter().any(is_domain) || source.packages.contains(&host));
    source.map(|source| source.name)
}

fn of_utm(utm: &str) -> &str {
    let spelled = spelling(utm);
    let by_spelling = SOURCES.iter().find(|source| source.spellings.contains(&spelled)).map(|source| source.name);
    by_spelling.or_else(|| of_host(&utm.to_lowercase())).unwrap_or(utm)
}

pub fn name<'a>(utm_source: Option<&'a str>, referrer_host: Option<&'a str>, app: Option<&'a str>) -> &'a str {
    let by_utm = utm_source.map(str::trim).filter(|utm| !utm.is_empty()).map(of_utm);
    by_utm.or_else(|| of_host(referrer_host?)).or(app).or(referrer_host).unwrap_or("Direct")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hosts_match_by_their_labels() {
        for (host, expected) in [
            ("lm.facebook.com", "Facebook"),
            ("google.com.br", "Google"),
            ("mail.google.com", "Gmail"),
            ("search.yahoo.co.jp", "Yahoo"),
            ("com.instagram.android", "Instagram"),
        ] {
            assert_eq!(name(None, Some(host), None), expected);
        }
        for host in ["chat.co", "netflix.com", "google.example.com", "notgoogle.de", "instagram.com.example.org"] {
            assert_eq!(name(None, Some(host), None), host);
        }
    }

    #[test]
    fn a_tag_beats_a_referrer_which_beats_an_app_unless_it_is_unknown() {
        assert_eq!(name(Some("IG"), Some("t.co"), Some("TikTok")), "Instagram");
        assert_eq!(name(Some("newsletter"), Some("t.co"), None), "newsletter");
        assert_eq!(name(None, Some("t.co"), Some("TikTok")), "X");
        assert_eq!(name(None, Some("example.org"), Some("TikTok")), "TikTok");
    }
}
