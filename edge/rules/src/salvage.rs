//! Finds what is still whole in a damaged spool.

use serde::Deserialize;
use serde_json::value::RawValue;
use uuid::Uuid;

const EVENT_START: &str = r#"{"type":""#;
/// Less than any row, so that a search steps over none.
const SMALLEST_STEP: i64 = 64;
/// What JavaScript can count to.
const LAST_POSITION: i64 = 1 << 53;

/// The events that are whole in a row's text, and the number of bytes that are part of none.
pub fn events_in(text: &str) -> (Vec<&str>, usize) {
    #[derive(Deserialize)]
    struct Identified {
        #[serde(rename = "id")]
        _id: Uuid,
    }
    let (mut events, mut rest) = (Vec::new(), text);
    while let Some(start) = rest.find(EVENT_START) {
        let event =
            <&RawValue>::deserialize(&mut serde_json::Deserializer::from_str(&rest[start..])).map(RawValue::get);
        let event = event.ok().filter(|event| serde_json::from_str::<Identified>(event).is_ok());
        rest = &rest[start + event.map_or(1, str::len)..];
        events.extend(event);
    }
    let kept = events.iter().map(|event| event.len() + 1).sum::<usize>().saturating_sub(1);
    (events, text.len().saturating_sub(kept))
}

/// The first position past `bad` from which the next row can be read, or from which it is plain that there is none.
pub fn past_damage(bad: i64, mut can_read_after: impl FnMut(i64) -> bool) -> Option<i64> {
    let (mut low, mut high) = (bad, bad + SMALLEST_STEP);
    while !can_read_after(high) {
        low = high;
        high = Some(high + SMALLEST_STEP.max((high - bad) / 16)).filter(|high| *high < LAST_POSITION)?;
    }
    while high - low > 1 {
        let middle = low.midpoint(high);
        *(if can_read_after(middle) { &mut high } else { &mut low }) = middle;
    }
    Some(high)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_events_that_zeros_touch_are_lost() {
        let event = |number| format!(r#"{{"type":"heartbeat","id":"{}"}}"#, Uuid::from_u128(number));
        let mut row = (0..5).map(event).collect::<Vec<_>>().join(",");
        assert_eq!((events_in(&row).0.len(), events_in(&row).1), (5, 0));

        let length = event(0).len() + 1;
        row.replace_range(length + 30..2 * length + 30, &"\0".repeat(length));

        let (events, lost) = events_in(&row);
        assert_eq!((events, lost), ([0, 3, 4].map(event).iter().map(String::as_str).collect(), 2 * length));
    }

    #[test]
    fn the_search_stops_just_past_the_damage() {
        assert_eq!(past_damage(1_000, |position| position >= 250_003), Some(250_003));
        assert_eq!(past_damage(0, |position| (5_000..6_000).contains(&position) || position > 90_000), Some(5_000));
        assert_eq!(past_damage(0, |_| false), None);
    }
}
