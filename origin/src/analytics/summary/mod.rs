//! A page's figures for a quarter of an hour. Every time zone's hours and days are made of whole quarters.

mod compute;
pub mod format;
mod read;
mod store;

pub use compute::{Span, compute};
pub use read::{Quarter, begin_reading, scan};
pub use store::store_stale;

use crate::base::prelude::*;
use lintel_shared::events::first_id_at;

pub const QUARTER_MILLIS: i64 = 900_000;

/// A token lasts a day, so the hits and pageviews of one load are never further apart than this.
const REACH_MILLIS: i64 = 2 * 86_400_000;

choice! {
    /// In the order of `summaries.breakdowns`: add new ones at the end.
    pub enum Dimension {
        Source = "source",
        Referrer = "referrer",
        Country = "country",
        Region = "region",
        City = "city",
        Device = "device",
        Browser = "browser",
        Os = "os",
        Language = "language",
        UtmSource = "utmSource",
        UtmMedium = "utmMedium",
        UtmCampaign = "utmCampaign",
        UtmTerm = "utmTerm",
        UtmContent = "utmContent",
    }
}

/// A place in `summaries.breakdowns`, from 0. Links come first, and the dimensions after them.
#[derive(Clone, Copy, PartialEq)]
pub struct Breakdown(usize);

impl Breakdown {
    pub const LINKS: Self = Self(0);

    fn all() -> Vec<Self> {
        (0..=Dimension::ALL.len()).map(Self).collect()
    }
}

impl From<Dimension> for Breakdown {
    fn from(dimension: Dimension) -> Self {
        Self(dimension as usize + 1)
    }
}

#[derive(Clone, Copy, Default, PartialEq, serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Totals {
    pub views: i64,
    pub anonymous_views: i64,
    pub clicks: i64,
    pub sessions: i64,
    pub bounces: i64,
    pub duration_millis: i64,
}

impl Totals {
    pub fn add(&mut self, other: Self) {
        self.views += other.views;
        self.anonymous_views += other.anonymous_views;
        self.clicks += other.clicks;
        self.sessions += other.sessions;
        self.bounces += other.bounces;
        self.duration_millis += other.duration_millis;
    }
}

pub fn quarter_of(time: DateTime<Utc>) -> i32 {
    time.timestamp_millis().div_euclid(QUARTER_MILLIS) as i32
}

/// No event that bears on one at this time has an id below this.
pub fn reach_back(unix_millis: i64) -> Uuid {
    first_id_at(unix_millis - REACH_MILLIS)
}
