//! From the bytes of a body to its fields.

use super::Input;
use crate::error::ApiError;
use serde_json::{Map, Value};
use std::borrow::Cow;

pub const MAX_DEPTH: usize = 32;

/// An empty body is an empty object, so the reply names the missing fields.
pub fn strict<T: Input>(body: &[u8]) -> Result<T, ApiError> {
    let text = str::from_utf8(body).map_err(|_| ApiError::unreadable_body("must be UTF-8"))?;
    T::from_object(&object(text)?)
}

/// For beacons, where broken text is mended rather than lose the visit.
pub fn lenient<T: Input>(body: &[u8]) -> Result<T, ApiError> {
    T::from_object(&object(&String::from_utf8_lossy(body))?)
}

fn object(text: &str) -> Result<Map<String, Value>, ApiError> {
    let text = text.trim_start_matches('\u{feff}').trim();
    if text.is_empty() {
        return Ok(Map::new());
    }
    match serde_json::from_str(&without_lone_surrogates(text)) {
        Ok(value) if depth(&value) > MAX_DEPTH => Err(too_deep()),
        Ok(Value::Object(object)) => Ok(object),
        Ok(_) => Err(ApiError::unreadable_body("must be a JSON object")),
        Err(error) if error.to_string().starts_with("recursion limit") => Err(too_deep()),
        Err(error) => Err(ApiError::unreadable_body(format!("is not valid JSON: {error}"))),
    }
}

fn too_deep() -> ApiError {
    ApiError::unreadable_body(format!("must not nest more than {MAX_DEPTH} levels deep")).with("maxDepth", MAX_DEPTH)
}

fn depth(value: &Value) -> usize {
    match value {
        Value::Array(items) => 1 + items.iter().map(depth).max().unwrap_or(0),
        Value::Object(object) => 1 + object.values().map(depth).max().unwrap_or(0),
        _ => 0,
    }
}

/// JavaScript writes half an emoji whenever a string is cut in the middle of one, and Rust has no such character.
fn without_lone_surrogates(text: &str) -> Cow<'_, str> {
    let code_unit = |at: usize| {
        let digits = text.get(at..at + 6)?.strip_prefix("\\u")?;
        u16::from_str_radix(digits, 16).ok()
    };
    let mut mended = Cow::Borrowed(text);
    let mut at = 0;
    while let Some(offset) = text.as_bytes().get(at..).and_then(|rest| rest.iter().position(|byte| *byte == b'\\')) {
        at += offset;
        at += match (code_unit(at), code_unit(at + 6)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => 12,
            (Some(0xd800..=0xdfff), _) => {
                mended.to_mut().replace_range(at..at + 6, "\\ufffd");
                6
            }
            _ => 2,
        };
    }
    mended
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lone_surrogates_are_replaced() {
        let parsed = object(r#"{"a": "\ud83d", "b": "\ud83d\ude00", "c": "\\ud83d", "d": "\ude00\ud83dé"}"#).unwrap();
        let values: Vec<_> = parsed.values().collect();
        assert_eq!(values, ["\u{fffd}", "😀", "\\ud83d", "\u{fffd}\u{fffd}é"]);
    }

    #[test]
    fn a_body_that_ends_inside_an_escape_is_refused() {
        for text in ["{\"a\": \"\\", "{\"a\": \"\\é", "{\"a\": \"\\ud8é"] {
            assert_eq!(object(text).unwrap_err().status, 400);
        }
    }

    #[test]
    fn nesting_stops_at_the_limit() {
        let nested = |levels: usize| format!("{}1{}", "{\"a\":".repeat(levels), "}".repeat(levels));
        assert!(object(&nested(MAX_DEPTH)).is_ok());
        assert_eq!(object(&nested(MAX_DEPTH + 1)), Err(too_deep()));
        assert_eq!(object(&nested(5000)), Err(too_deep()));
    }

    #[test]
    fn a_byte_order_mark_is_ignored() {
        assert_eq!(object("\u{feff}{\"a\":1}").unwrap()["a"], 1);
    }
}
