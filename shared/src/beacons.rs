//! The bodies that visitors' browsers send.

use crate::input::{Cut, Field, Int, Problem, problem};
use serde_json::{Value, json};

type Url = Cut<2048>;
type Label = Cut<200>;
/// An id that is not a UUID is no error: the beacon is dropped or counts for no page.
type Id = Cut<64>;

crate::input! {
    /// What both a session and a hit say of where their visitor came from.
    pub struct ArrivalFields {
        referrer: Option<Url>,
        utm_source: Option<Label>,
        utm_medium: Option<Label>,
        utm_campaign: Option<Label>,
        utm_term: Option<Label>,
        utm_content: Option<Label>,
        device: Option<Cut<20>>,
        timezone: Option<Cut<50>>,
        language: Option<Cut<35>>,
    }
}

crate::input! {
    pub struct SessionBeacon {
        visitor_id: Cut<512>,
        landing_page: Url,
        consent_analytics: Option<Cut<50>>,
        bio_page_id: Option<Id>,
        tracking_token: Option<Id>,
        token_bucket: Option<Int<0, { i32::MAX }>>,
        browser: Option<Cut<50>>,
        os: Option<Cut<50>>,
        os_version: Option<Cut<20>>,
        screen_width: Option<Int<0, 7680>>,
        screen_height: Option<Int<0, 7680>>,
        connection_type: Option<Cut<20>>,
        ..arrival: ArrivalFields,
    }
}

crate::input! {
    pub struct PageviewBeacon {
        session_id: Id,
        url: Url,
        path: Url,
        title: Option<Cut<300>>,
        bio_page_id: Option<Id>,
        link_clicked: Option<Id>,
        hit_id: Option<Id>,
    }
}

crate::input! {
    pub struct HitBeacon {
        bio_page_id: Id,
        tracking_token: Id,
        token_bucket: Option<Int<0, { i32::MAX }>>,
        hit_id: Option<Id>,
        link_clicked: Option<Id>,
        ..arrival: ArrivalFields,
    }
}

crate::input! {
    pub struct LeaveBeacon { duration: Clamped<3600>, scroll_depth: Option<Clamped<100>> }
}

/// A measurement: above `MAX` it is clamped, below zero it is a mistake.
pub struct Clamped<const MAX: u32>(pub f64);

impl<const MAX: u32> Field for Clamped<MAX> {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let number = value.as_f64().filter(|number| *number >= 0.0);
        let number = number.ok_or_else(|| problem("negative", "must be a number, 0 or more"))?;
        Ok(Self(number.min(MAX.into())))
    }

    fn schema() -> Value {
        json!({ "type": "number", "minimum": 0, "description": format!("More than {MAX} counts as {MAX}.") })
    }
}
