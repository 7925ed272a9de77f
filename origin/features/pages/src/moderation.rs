//! What may be written on a page.

use crate::Settings;
use kernel::{hosts, web_url};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A `<` starts a tag only before a letter, `/` or `!`, and only if a `>` follows: `I <3 you` stays.
pub fn strip_tags(text: &str) -> String {
    let mut text = text.to_owned();
    let tag = |text: &str| {
        let starts_tag =
            |at: &usize| text[at + 1..].starts_with(|c: char| c.is_ascii_alphabetic() || c == '/' || c == '!');
        // The last first, since taking a tag out of another's name would leave a tag.
        text.rmatch_indices('<')
            .map(|(at, _)| at)
            .filter(starts_tag)
            .find_map(|at| Some(at..=at + text[at..].find('>')?))
    };
    while let Some(range) = tag(&text) {
        text.replace_range(range, "");
    }
    text.trim().into()
}

/// In one form however they were styled, and without the invisible characters that could split one.
fn words(text: &str) -> Vec<String> {
    let is_visible = |c: &char| !matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    let text = text.chars().filter(is_visible).nfkc().collect::<String>().to_lowercase();
    text.split(|c: char| !c.is_alphanumeric() && !is_combining_mark(c))
        .filter(|word| !word.is_empty())
        .map(Into::into)
        .collect()
}

pub fn blocks_host(settings: &Settings, host: &str) -> bool {
    // Read as URLs, so that an operator may paste one, or write a domain in its own script.
    let blocked =
        settings.blocked_domains.iter().filter_map(|entry| web_url::parse(entry.trim_start_matches(['*', '.'])).ok());
    blocked.into_iter().any(|(_, url)| url.host_str().is_some_and(|domain| hosts::is_under(host, domain)))
}

pub fn flags(settings: &Settings, text: &str) -> bool {
    let written = words(text);
    let has_phrase = |phrase: Vec<String>| !phrase.is_empty() && written.windows(phrase.len()).any(|run| run == phrase);
    let mut names = text
        .split(|c: char| !c.is_alphanumeric() && c != '.' && c != '-')
        .filter_map(|name| url::Host::parse(name).ok());
    settings.blocked_words.iter().map(|entry| words(entry)).any(has_phrase)
        || names
            .any(|host| matches!(&host, url::Host::Domain(name) if name.contains('.') && blocks_host(settings, name)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tags_go_and_other_brackets_stay() {
        for (typed, kept) in [("<b>Hi</b> <img src=x>", "Hi"), ("<scr<b>ipt>x", "x"), ("<<b>i>x", "x")] {
            assert_eq!(strip_tags(typed), kept);
        }
        for typed in ["I <3 you", "a < b > c", "R&B", "x<y"] {
            assert_eq!(strip_tags(typed), typed);
        }
    }

    #[test]
    fn only_whole_words_and_whole_labels_are_flagged() {
        let blocked_words = vec!["ass".into(), "Free Money".into()];
        let settings = Settings { blocked_words, blocked_domains: vec!["bad.example".into()], ..Settings::default() };
        for text in ["ASS!", "ａｓｓ", "a\u{200b}ss", "free  money", "see www.bad.example/x."] {
            assert!(flags(&settings, text), "{text}");
        }
        for text in ["Bass class", "free your money", "notbad.example", "bad.example.org"] {
            assert!(!flags(&settings, text), "{text}");
        }
    }
}
