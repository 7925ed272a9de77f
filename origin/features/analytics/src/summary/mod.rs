//! A page's figures for a quarter of an hour. Every time zone's hours and days are made of whole quarters.

mod compute;
pub mod format;
mod read;
mod recent;
pub mod slices;
mod store;

pub use read::{begin_reading, scan};
pub use recent::scan_spans;
pub use store::store_stale;

use compute::{Span, compute};
use kernel::prelude::*;
use lintel_shared::events::first_id_at;
use std::ops::Range;

pub const QUARTER_MILLIS: i64 = 900_000;
pub const SLICE_MILLIS: i64 = 10_000;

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

impl Dimension {
    /// In `sessions` and in `hits`.
    fn column(self) -> String {
        self.as_str().replace("utm", "utm_").to_lowercase()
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

/// What a reader needs beside views, clicks and visitors.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Nothing,
    Sessions,
    Breakdown(Breakdown),
}

impl Wanted {
    fn breakdown(self) -> Option<Breakdown> {
        if let Self::Breakdown(breakdown) = self { Some(breakdown) } else { None }
    }

    /// As SQL counts, from 1.
    fn breakdown_place(self) -> Option<i32> {
        self.breakdown().map(|breakdown| breakdown.0 as i32 + 1)
    }
}

/// The figures of some of a page's events. What was not [`Wanted`] cannot be relied on.
pub struct Part {
    pub totals: Totals,
    pub visitors: Vec<u8>,
    pub breakdown: Vec<u8>,
}

/// A row of `summaries` or `slices`.
struct StoredPart {
    number: i32,
    generation: i32,
    views: i64,
    anonymous_views: i64,
    clicks: i64,
    sessions: i64,
    bounces: i64,
    duration_millis: i64,
    visitors: Vec<u8>,
    breakdown: Option<Vec<u8>>,
}

impl From<StoredPart> for Part {
    fn from(row: StoredPart) -> Self {
        let StoredPart { views, anonymous_views, clicks, sessions, bounces, duration_millis, .. } = row;
        let totals = Totals { views, anonymous_views, clicks, sessions, bounces, duration_millis };
        Self { totals, visitors: row.visitors, breakdown: row.breakdown.unwrap_or_default() }
    }
}

fn millis_in(quarter: i32) -> Range<i64> {
    let start = i64::from(quarter) * QUARTER_MILLIS;
    start..start + QUARTER_MILLIS
}

pub fn quarter_of(time: DateTime<Utc>) -> i32 {
    time.timestamp_millis().div_euclid(QUARTER_MILLIS) as i32
}

/// No event that bears on one at this time has an id below this.
pub fn reach_back(unix_millis: i64) -> Uuid {
    first_id_at(unix_millis - REACH_MILLIS)
}
