//! Why a provider said no, in its own words. They are for the operator: in the log, a failed job, a trial and `doctor`.

use reqwest::{Response, StatusCode};
use serde_json::Value;

const MOST_BYTES_READ: usize = 16 * 1024;
const MOST_CHARACTERS: usize = 300;

#[derive(Debug)]
pub struct Refusal {
    provider: &'static str,
    pub status: StatusCode,
    pub words: String,
}

impl Refusal {
    /// `private` are the secrets and addresses in the request, which a provider may repeat.
    pub async fn check(provider: &'static str, mut response: Response, private: &[&str]) -> Result<Response, Self> {
        let status = response.status();
        if status.is_success() {
            return Ok(response);
        }
        let mut body = Vec::new();
        while body.len() < MOST_BYTES_READ
            && let Ok(Some(chunk)) = response.chunk().await
        {
            body.extend_from_slice(&chunk);
        }
        Err(Self { provider, status, words: words(&String::from_utf8_lossy(&body), private) })
    }
}

/// The code and message of a JSON or XML error, or else the text itself, as one short line.
pub fn words(body: &str, private: &[&str]) -> String {
    let json: Value = serde_json::from_str(body).unwrap_or_default();
    let fields = ["code", "error", "message", "error_description"].into_iter().filter_map(|name| json.get(name));
    let fields = fields.map(|value| value.as_str().map_or_else(|| value.to_string(), Into::into));
    let element = |name| Some(body.split_once(&format!("<{name}>"))?.1.split_once('<')?.0.to_owned());
    let parts: Vec<_> = fields.chain(["Code", "Message"].into_iter().filter_map(element)).collect();
    let mut text = if parts.is_empty() { body.into() } else { parts.join(": ") };
    for secret in private.iter().filter(|secret| !secret.is_empty()) {
        text = text.replace(secret, "…");
    }
    let pieces = text.split(|letter: char| letter.is_whitespace() || letter.is_control());
    pieces.filter(|piece| !piece.is_empty()).collect::<Vec<_>>().join(" ").chars().take(MOST_CHARACTERS).collect()
}

impl std::fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let colon = if self.words.is_empty() { "" } else { ": " };
        write!(formatter, "{} answered {}{colon}{}", self.provider, self.status, self.words)
    }
}

impl std::error::Error for Refusal {}

#[cfg(test)]
mod tests {
    use super::words;

    #[test]
    fn a_providers_words_are_one_line_without_what_is_private() {
        for (body, expected) in [
            (r#"{"code":21211,"message":"+15550100 is not valid","status":400}"#, "21211: … is not valid"),
            (r#"{"error":"invalid_client","error_description":"Wrong secret"}"#, "invalid_client: Wrong secret"),
            ("<Error><Code>AccessDenied</Code><Message>No</Message><Key>k</Key></Error>", "AccessDenied: No"),
            ("bad\r\n\u{1b}gateway ", "bad gateway"),
        ] {
            assert_eq!(words(body, &["+15550100", ""]), expected);
        }
    }
}
