/// The host of a referrer, or the package name of an `android-app://` one, without a leading `www.`.
pub fn host(referrer: &str) -> Option<String> {
    let (scheme, rest) = referrer.trim().split_once("://")?;
    if !["http", "https", "android-app"].iter().any(|known| scheme.eq_ignore_ascii_case(known)) {
        return None;
    }
    let authority = rest.split(['/', '\\', '?', '#']).next()?.rsplit('@').next()?;
    let host = authority.split(':').next()?.trim_end_matches('.').to_lowercase();
    let is_name = host.len() <= 253 && host.chars().all(|c| c.is_alphanumeric() || "-._".contains(c));
    let host = host.strip_prefix("www.").unwrap_or(&host);
    (is_name && !host.is_empty()).then(|| host.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_host_is_kept() {
        for (referrer, expected) in [
            ("HTTPS://WWW.Example.com:8443/a?b#c", Some("example.com")),
            ("https://user:secret@awww.example.com./", Some("awww.example.com")),
            ("https://example.com?next=https://a@t.co", Some("example.com")),
            ("android-app://org.telegram.messenger/", Some("org.telegram.messenger")),
            ("not a url", None),
            ("https://", None),
            ("https://a b/", None),
            ("file:///tmp/page.html", None),
        ] {
            assert_eq!(host(referrer).as_deref(), expected, "{referrer}");
        }
    }
}
