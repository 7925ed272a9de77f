//! From a beacon's body to the event that is spooled, or to the reason why there is none.

use super::referrer;
use lintel_shared::beacons::{ArrivalFields, HitBeacon, LeaveBeacon, PageviewBeacon, SessionBeacon};
use lintel_shared::crypto::{MacKey, sha256};
use lintel_shared::error::ApiError;
use lintel_shared::events::{Arrival, Event, Hit, Pageview, Session, millis_of};
use lintel_shared::input::{Cut, Int, json};
use lintel_shared::tokens::tracking;
use lintel_shared::user_agent::{self, Device};
use uuid::Uuid;

lintel_shared::choice! {
    pub enum DropReason {
        Bot = "bot",
        NoConsent = "no_consent",
        BadToken = "bad_token",
        BadId = "bad_id",
        Invalid = "invalid",
        Disabled = "disabled",
        Throttled = "throttled",
        SpoolFull = "spool_full",
        SpoolFailed = "spool_failed",
    }
}

pub enum Unspooled {
    Refused(ApiError),
    /// The client is told nothing more than `{id: null}`.
    Dropped(DropReason),
}

impl From<ApiError> for Unspooled {
    fn from(error: ApiError) -> Self {
        Self::Refused(error)
    }
}

impl From<DropReason> for Unspooled {
    fn from(reason: DropReason) -> Self {
        Self::Dropped(reason)
    }
}

pub type Outcome = Result<Event, Unspooled>;

/// What the request says of the visitor, apart from its body.
#[derive(Clone, Default)]
pub struct Visitor {
    pub agent: String,
    pub is_bot: bool,
    pub browser: Option<String>,
    pub os: Option<String>,
    pub os_version: Option<String>,
    pub place: Place,
}

#[derive(Clone, Default)]
pub struct Place {
    pub country: Option<String>,
    pub region: Option<String>,
    pub city: Option<String>,
    pub timezone: Option<String>,
}

fn text<const MAX: usize>(field: Option<Cut<MAX>>) -> Option<String> {
    field.map(|field| field.0).filter(|text| !text.trim().is_empty())
}

fn known_id(text: &str) -> Result<Uuid, DropReason> {
    text.parse().map_err(|_| DropReason::BadId)
}

/// What is not a UUID becomes the nil one, which names no page and no link.
fn claimed_id(field: Option<Cut<64>>) -> Option<Uuid> {
    text(field).map(|text| text.parse().unwrap_or_default())
}

/// Hashed, so that a client can use any text and none of it is kept. Clicks are never merged, so they have none.
fn load_id(hit_id: Option<Cut<64>>, link_id: Option<Uuid>) -> Option<Uuid> {
    let hash = sha256(text(hit_id).filter(|_| link_id.is_none())?);
    Uuid::from_slice(&hash[..16]).ok()
}

fn proven_page(
    key: &MacKey,
    id: Uuid,
    page: &str,
    token: &str,
    bucket: Option<Int<0, { i32::MAX }>>,
) -> Result<Uuid, DropReason> {
    let bucket = bucket.map(|bucket| i64::from(bucket.0));
    let page = page.parse().ok().filter(|page| tracking::is_valid(key, *page, token, bucket, millis_of(id)));
    page.ok_or(DropReason::BadToken)
}

/// The user agent wins, except over an iPad, whose Safari claims to be a Mac.
fn device(agent: &str, claimed: Option<String>) -> Option<String> {
    let claimed = claimed.and_then(|word| Device::from_word(&word.trim().to_lowercase()));
    let is_ipad = claimed == Some(Device::Tablet) && agent.contains("Macintosh");
    let device = if is_ipad { claimed } else { user_agent::device(agent).or(claimed) };
    device.map(|device| device.as_str().into())
}

fn arrival(sent: ArrivalFields, visitor: Visitor) -> Arrival {
    Arrival {
        referrer_host: sent.referrer.as_ref().and_then(|referrer| referrer::host(&referrer.0)),
        app: user_agent::app(&visitor.agent).map(Into::into),
        utm_source: text(sent.utm_source),
        utm_medium: text(sent.utm_medium),
        utm_campaign: text(sent.utm_campaign),
        utm_term: text(sent.utm_term),
        utm_content: text(sent.utm_content),
        device: device(&visitor.agent, text(sent.device)),
        browser: visitor.browser,
        os: visitor.os,
        language: text(sent.language),
        timezone: visitor.place.timezone.or(text(sent.timezone)),
        country: visitor.place.country,
        region: visitor.place.region,
        city: visitor.place.city,
    }
}

pub fn session(id: Uuid, body: &[u8], mut visitor: Visitor, key: &MacKey) -> Outcome {
    let beacon: SessionBeacon = json::lenient(body)?;
    if visitor.is_bot {
        return Err(DropReason::Bot.into());
    }
    if text(beacon.consent_analytics).as_deref() != Some("granted") {
        return Err(DropReason::NoConsent.into());
    }
    let token = text(beacon.tracking_token).unwrap_or_default();
    let page = text(beacon.bio_page_id).map(|page| proven_page(key, id, &page, &token, beacon.token_bucket));
    let (referrer, os_version) = (text(beacon.arrival.referrer.clone()), visitor.os_version.take());
    let mut arrival = arrival(beacon.arrival, visitor);
    arrival.browser = arrival.browser.or(text(beacon.browser));
    arrival.os = arrival.os.or(text(beacon.os));
    Ok(Event::Session(Box::new(Session {
        id,
        page_id: page.transpose()?,
        visitor: hex::encode(sha256(beacon.visitor_id.0)),
        landing_page: beacon.landing_page.0,
        referrer,
        os_version: os_version.or(text(beacon.os_version)),
        screen_width: beacon.screen_width.map(|pixels| pixels.0),
        screen_height: beacon.screen_height.map(|pixels| pixels.0),
        connection_type: text(beacon.connection_type),
        arrival,
    })))
}

pub fn hit(id: Uuid, body: &[u8], visitor: Visitor, key: &MacKey) -> Outcome {
    let beacon: HitBeacon = json::lenient(body)?;
    if visitor.is_bot {
        return Err(DropReason::Bot.into());
    }
    let page_id = proven_page(key, id, &beacon.bio_page_id.0, &beacon.tracking_token.0, beacon.token_bucket)?;
    let link_id = claimed_id(beacon.link_clicked);
    let hit_id = load_id(beacon.hit_id, link_id);
    Ok(Event::Hit(Box::new(Hit { id, page_id, link_id, hit_id, arrival: arrival(beacon.arrival, visitor) })))
}

pub fn pageview(id: Uuid, body: &[u8]) -> Outcome {
    let beacon: PageviewBeacon = json::lenient(body)?;
    let link_id = claimed_id(beacon.link_clicked);
    Ok(Event::Pageview(Pageview {
        id,
        session_id: known_id(&beacon.session_id.0)?,
        page_id: claimed_id(beacon.bio_page_id),
        link_id,
        hit_id: load_id(beacon.hit_id, link_id),
        url: beacon.url.0,
        path: beacon.path.0,
        title: text(beacon.title),
    }))
}

pub fn heartbeat(id: Uuid, session_id: &str) -> Outcome {
    Ok(Event::Heartbeat { id, session_id: known_id(session_id)? })
}

pub fn leave(id: Uuid, pageview_id: &str, body: &[u8]) -> Outcome {
    let beacon: LeaveBeacon = json::lenient(body)?;
    let scroll_depth = beacon.scroll_depth.map(|percent| percent.0);
    Ok(Event::Leave { id, pageview_id: known_id(pageview_id)?, duration: beacon.duration.0, scroll_depth })
}

pub fn identify(id: Uuid, session_id: &str, user_id: Uuid) -> Outcome {
    Ok(Event::Identify { id, session_id: known_id(session_id)?, user_id })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn open(body: &str) -> Outcome {
        session(Uuid::nil(), body.as_bytes(), Visitor::default(), &MacKey::new("k"))
    }

    #[test]
    fn a_session_keeps_no_raw_visitor_id_and_mends_its_text() {
        let body =
            r#"{"visitorId":"raw-id","landingPage":"/","consentAnalytics":"granted","utmTerm":"a\u0000b\ud83d"}"#;
        let Ok(Event::Session(session)) = open(body) else { panic!("not a session") };
        assert_eq!(session.visitor, hex::encode(sha256("raw-id")));
        assert_eq!(session.arrival.utm_term.as_deref(), Some("ab\u{fffd}"));
    }

    #[test]
    fn each_drop_has_its_reason() {
        let without_consent = open(r#"{"visitorId":"v","landingPage":"/"}"#);
        assert!(matches!(without_consent, Err(Unspooled::Dropped(DropReason::NoConsent))));
        let without_token = open(r#"{"visitorId":"v","landingPage":"/","consentAnalytics":"granted","bioPageId":"x"}"#);
        assert!(matches!(without_token, Err(Unspooled::Dropped(DropReason::BadToken))));
    }

    #[test]
    fn only_a_mac_may_claim_to_be_a_tablet() {
        assert_eq!(device("Macintosh", Some("tablet".into())).as_deref(), Some("tablet"));
        assert_eq!(device("Macintosh", Some("mobile".into())).as_deref(), Some("desktop"));
        assert_eq!(device("iPhone", Some("tablet".into())).as_deref(), Some("mobile"));
    }
}
