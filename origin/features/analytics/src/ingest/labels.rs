//! An arrival, in the words that reports show.

use super::sources;
use lintel_shared::events::Arrival;
use serde::Serialize;
use std::collections::HashMap;
use std::sync::LazyLock;

static COUNTRY_OF_ZONE: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    let lines = include_str!("../../data/zone-countries.txt").lines().filter(|line| !line.starts_with('#'));
    let countries = lines.filter_map(|line| line.split_once(' '));
    countries.flat_map(|(country, zones)| zones.split(' ').map(move |zone| (zone, country))).collect()
});

#[derive(Serialize)]
pub struct Labels<'a> {
    source: &'a str,
    referrer: Option<&'a str>,
    country: Option<&'a str>,
    region: Option<&'a str>,
    city: Option<&'a str>,
    device: Option<&'a str>,
    browser: Option<&'a str>,
    os: Option<&'a str>,
    language: Option<String>,
    utm_source: Option<&'a str>,
    utm_medium: Option<&'a str>,
    utm_campaign: Option<&'a str>,
    utm_term: Option<&'a str>,
    utm_content: Option<&'a str>,
}

impl<'a> Labels<'a> {
    pub fn of(arrival: &'a Arrival, our_host: &str) -> Self {
        // A reload, or a step from the app to the page, is no referral.
        let referrer = arrival.referrer_host.as_deref().filter(|host| *host != our_host);
        let country_of_zone = || COUNTRY_OF_ZONE.get(arrival.timezone.as_deref()?).copied();
        Self {
            source: sources::name(arrival.utm_source.as_deref(), referrer, arrival.app.as_deref()),
            referrer,
            country: arrival.country.as_deref().or_else(country_of_zone),
            region: arrival.region.as_deref(),
            city: arrival.city.as_deref(),
            device: arrival.device.as_deref(),
            // A parser takes an app's browser for the one that it is built on, or for none.
            browser: arrival.app.as_deref().or(arrival.browser.as_deref()),
            os: arrival.os.as_deref(),
            language: arrival.language.as_deref().and_then(language_tag),
            utm_source: arrival.utm_source.as_deref(),
            utm_medium: arrival.utm_medium.as_deref(),
            utm_campaign: arrival.utm_campaign.as_deref(),
            utm_term: arrival.utm_term.as_deref(),
            utm_content: arrival.utm_content.as_deref(),
        }
    }
}

/// In its usual case, so that `en-us` and `en_US` are one row.
fn language_tag(text: &str) -> Option<String> {
    let parts: Vec<_> = text.trim().split(['@', '.', ',']).next()?.split(['-', '_']).collect();
    let is_tag = (2..=3).contains(&parts[0].len())
        && parts.iter().all(|part| part.bytes().all(|byte| byte.is_ascii_alphanumeric()));
    let cased = |(place, part): (usize, &&str)| match (place, part.len()) {
        (1.., 2) => part.to_ascii_uppercase(),
        (1.., 4) => part[..1].to_ascii_uppercase() + &part[1..].to_ascii_lowercase(),
        _ => part.to_ascii_lowercase(),
    };
    is_tag.then(|| parts.iter().enumerate().map(cased).collect::<Vec<_>>().join("-"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_zone_gives_its_country_under_old_names_too() {
        let countries =
            ["Asia/Calcutta", "Europe/Kiev", "Europe/Oslo", "UTC"].map(|zone| COUNTRY_OF_ZONE.get(zone).copied());
        assert_eq!(countries, [Some("IN"), Some("UA"), Some("NO"), None]);
    }

    #[test]
    fn spellings_of_a_language_are_one() {
        let tags = ["en_us", "EN-US@posix", "zh-hant-tw", "=1+1"].map(language_tag);
        assert_eq!(tags.each_ref().map(Option::as_deref), [Some("en-US"), Some("en-US"), Some("zh-Hant-TW"), None]);
    }
}
