//! What the edge spools and the origin stores.
//!
//! A spool outlives the release that wrote it: add only optional fields here, or raise [`BATCH_VERSION`] and go on
//! reading the older forms.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use std::collections::BTreeMap;
use uuid::Uuid;

pub const BATCH_VERSION: u32 = 1;

/// Events stay unparsed here, so that one bad event cannot spoil its batch.
#[derive(Deserialize)]
pub struct Batch<'a> {
    pub version: u32,
    #[serde(borrow)]
    pub events: Vec<&'a RawValue>,
}

/// Each event's `id` is a version 7 UUID, and the time inside it is when the event happened.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Event {
    Session(Box<Session>),
    Pageview(Pageview),
    Hit(Box<Hit>),
    Heartbeat { id: Uuid, session_id: Uuid },
    Leave { id: Uuid, pageview_id: Uuid, duration: f64, scroll_depth: Option<f64> },
    Identify { id: Uuid, session_id: Uuid, user_id: Uuid },
    Drops { id: Uuid, counts: BTreeMap<String, u32> },
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Session {
    pub id: Uuid,
    /// Set only if the page's tracking token was valid.
    pub page_id: Option<Uuid>,
    /// SHA-256 of the visitor id, in hex.
    pub visitor: String,
    pub landing_page: String,
    pub referrer: Option<String>,
    pub os_version: Option<String>,
    pub screen_width: Option<i32>,
    pub screen_height: Option<i32>,
    pub connection_type: Option<String>,
    #[serde(default)]
    pub arrival: Arrival,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Pageview {
    pub id: Uuid,
    pub session_id: Uuid,
    /// The client's claim; it counts only if the session is that page's.
    pub page_id: Option<Uuid>,
    pub link_id: Option<Uuid>,
    pub hit_id: Option<Uuid>,
    pub url: String,
    pub path: String,
    pub title: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Hit {
    pub id: Uuid,
    pub page_id: Uuid,
    pub link_id: Option<Uuid>,
    pub hit_id: Option<Uuid>,
    #[serde(default)]
    pub arrival: Arrival,
}

/// Where a visitor came from and on what, in terms too coarse to tell who they are.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Arrival {
    pub referrer_host: Option<String>,
    /// The app whose built-in browser showed the page.
    pub app: Option<String>,
    pub utm_source: Option<String>,
    pub utm_medium: Option<String>,
    pub utm_campaign: Option<String>,
    pub utm_term: Option<String>,
    pub utm_content: Option<String>,
    pub device: Option<String>,
    pub browser: Option<String>,
    pub os: Option<String>,
    pub language: Option<String>,
    pub timezone: Option<String>,
    pub country: Option<String>,
    pub region: Option<String>,
    pub city: Option<String>,
}

impl Event {
    pub fn id(&self) -> Uuid {
        match self {
            Self::Session(session) => session.id,
            Self::Pageview(pageview) => pageview.id,
            Self::Hit(hit) => hit.id,
            Self::Heartbeat { id, .. }
            | Self::Leave { id, .. }
            | Self::Identify { id, .. }
            | Self::Drops { id, .. } => *id,
        }
    }
}

pub fn event_id(unix_millis: i64, random: &[u8; 10]) -> Uuid {
    uuid::Builder::from_unix_timestamp_millis(unix_millis.unsigned_abs(), random).into_uuid()
}

pub fn millis_of(id: Uuid) -> i64 {
    (id.as_u128() >> 80) as i64
}

/// Sorts before every id of that millisecond, and after every earlier one.
pub fn first_id_at(unix_millis: i64) -> Uuid {
    Uuid::from_u128((unix_millis.clamp(0, (1 << 48) - 1) as u128) << 80)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_sort_by_their_time() {
        let id = event_id(1_700_000_000_000, &[0xff; 10]);
        assert_eq!(millis_of(id), 1_700_000_000_000);
        assert!(first_id_at(1_700_000_000_000) < id && id < first_id_at(1_700_000_000_001));
    }
}
