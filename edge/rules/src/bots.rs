//! Who is a person. The verdict is the `isbot` list's, but the list is not shown the parts of a user agent that
//! phone makers and apps fill freely, because losing a person is worse than counting a bot.

use lintel_shared::user_agent;
use std::borrow::Cow;

/// No phone or app describes itself with these.
const CONFESSIONS: &[&str] =
    &["compatible;", "http:", "https:", "crawl", "spider", "headless", "externalhit", "externalagent"];

/// Phone browsers that the list takes for their makers' crawlers, or for scripts.
const ODD_BROWSERS: &[&str] = &["MobileBrowser/", "UCBrowser/"];

fn confesses(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    // Unlike a brand before its model (CUBOT/X30), a bot goes on with its version.
    let names_bot = text.split("bot/").skip(1).any(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    // Unlike a locale's options (th_TH@calendar=buddhist), a contact address goes on with a domain.
    let has_contact =
        text.split('@').skip(1).any(|rest| rest.trim_start_matches(char::is_alphanumeric).starts_with(['.', '-']));
    names_bot || has_contact || CONFESSIONS.iter().any(|word| text.contains(word))
}

/// Puts Chrome's own placeholder in place of an Android phone's brand, model and build.
fn without_model(agent: &str) -> Cow<'_, str> {
    let replaced = || {
        let (platform, engine) = agent.split_once(") AppleWebKit/")?;
        let is_phone = platform.starts_with("Mozilla/5.0 (Linux;") && platform.contains("Android");
        (is_phone && !confesses(platform)).then(|| format!("Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/{engine}"))
    };
    replaced().map_or(Cow::Borrowed(agent), Cow::Owned)
}

pub fn is_bot(agent: &str, is_listed: impl Fn(&str) -> bool) -> bool {
    let agent = without_model(agent.trim());
    let is_in_app = user_agent::app(&agent).is_some() && user_agent::device(&agent).is_some();
    let is_bare_model = agent.starts_with("iPhone") && !agent.contains([' ', '/']);
    if is_in_app || is_bare_model || ODD_BROWSERS.iter().any(|marker| agent.contains(marker)) {
        return confesses(&agent);
    }
    agent.is_empty() || is_listed(&agent)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn on_android(model: &str, suffix: &str) -> bool {
        let agent = format!("Mozilla/5.0 (Linux; Android 14; {model}) AppleWebKit/537.36 Mobile Safari/537.36{suffix}");
        is_bot(&agent, |agent| agent.to_lowercase().contains("bot"))
    }

    #[test]
    fn a_brand_never_makes_a_bot() {
        assert!(!on_android("FOSSiBOT F102 (2023) Build/TP1A", ""));
        assert!(!on_android("KingKong 9; wv", " Instagram 358.0 Android (34/14; CUBOT/cubot; KingKong 9)"));
    }

    #[test]
    fn a_locale_is_no_contact_address() {
        assert!(!on_android("Pixel", " Instagram 358.0 (th_TH@calendar=buddhist; scale=3.00)"));
        assert!(on_android("Pixel", " Instagram 358.0 (ops@example.com)"));
    }

    #[test]
    fn a_bot_that_poses_as_a_phone_is_still_one() {
        assert!(on_android("Nexus 5X", " (compatible; Googlebot/2.1)"));
        assert!(on_android("compatible; Examplebot", ""));
        assert!(on_android("Pixel", " Instagram 358.0 (+https://example.com/robots)"));
        assert!(is_bot(" ", |_| false));
    }
}
