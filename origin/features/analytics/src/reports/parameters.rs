//! The queries that reports take. Each is flat, so that one reply names every parameter at fault.

use super::calendar::{Interval, Period};
use crate::summary::Dimension;
use chrono::{Days, NaiveDate};
use chrono_tz::{TZ_VARIANTS, Tz};
use kernel::http::paging::{PageNumber, PageSize};
use kernel::prelude::*;
use lintel_shared::input::{Field, Value};

const DEFAULT_DAYS: u64 = 30;
const MAX_DAYS: i64 = 3660;

#[derive(Clone, Copy)]
pub struct Zone(Tz);

impl Field for Zone {
    fn parse(value: &Value) -> Result<Self, Problem> {
        // A plus that was not escaped, as in Etc/GMT+5, arrives as a space.
        let name = value.as_str().unwrap_or_default().trim().replace(' ', "+");
        let zone = TZ_VARIANTS.iter().find(|zone| zone.name().eq_ignore_ascii_case(&name));
        zone.map(|zone| Self(*zone))
            .ok_or_else(|| problem("time-zone", "must be an IANA time zone, such as UTC or Europe/Berlin"))
    }

    fn schema() -> Value {
        json!({ "type": "string", "description": "An IANA time zone.", "default": "UTC" })
    }
}

choice! {
    pub enum Exported { Trend = "trend", Traffic = "traffic", Links = "links" }
}

fn period(from: Option<NaiveDate>, to: Option<NaiveDate>, zone: Option<Zone>) -> Result<Period> {
    let zone = zone.map_or(Tz::UTC, |zone| zone.0);
    let last = to.unwrap_or_else(|| clock::now().with_timezone(&zone).date_naive());
    let first = from.unwrap_or(last - Days::new(DEFAULT_DAYS - 1));
    let problem = match (last - first).num_days() {
        ..0 => problem("ends-before-start", format!("must not be after the last day, {last}")),
        MAX_DAYS.. => problem("range-too-long", format!("must leave a range of at most {MAX_DAYS} days"))
            .with("maxDays", MAX_DAYS),
        _ => return Ok(Period { first, last, zone }),
    };
    Err(ApiError::invalid("from", problem).into())
}

macro_rules! dated {
    ($($name:ident { $($field:ident: $type:ty),* })+) => {$(
        input! {
            pub struct $name { from: Option<NaiveDate>, to: Option<NaiveDate>, tz: Option<Zone> $(, $field: $type)* }
        }

        impl $name {
            pub fn period(&self) -> Result<Period> {
                period(self.from, self.to, self.tz)
            }
        }
    )+};
}

dated! {
    OverviewQuery {}
    TrendQuery { interval: Option<Interval> }
    TrafficQuery { by: Dimension, page: PageNumber, size: PageSize }
    LinksQuery { page: PageNumber, size: PageSize }
    ExportQuery { report: Exported, interval: Option<Interval>, by: Option<Dimension> }
}
