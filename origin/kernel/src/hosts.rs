/// Whether `host` is `domain` or under it. By labels, so `recipeblast.com` is not under `t.co`.
pub fn is_under(host: &str, domain: &str) -> bool {
    host.trim_end_matches('.').strip_suffix(domain).is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
}
