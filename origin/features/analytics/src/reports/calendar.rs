//! Days and hours as a time zone has them: some days are 23 hours long, and some begin at one o'clock.

use crate::summary::{QUARTER_MILLIS, quarter_of};
use chrono::{Datelike, Days, Months, NaiveDate, NaiveTime, Offset, Timelike};
use chrono_tz::Tz;
use kernel::prelude::*;
use std::ops::Range;

const QUARTER: TimeDelta = TimeDelta::milliseconds(QUARTER_MILLIS);

choice! {
    pub enum Interval { Hour = "hour", Day = "day", Week = "week", Month = "month" }
}

/// Both days count.
#[derive(Clone, Copy)]
pub struct Period {
    pub first: NaiveDate,
    pub last: NaiveDate,
    pub zone: Tz,
}

impl Period {
    /// Where the clocks skip midnight, a day starts with the first time that it has.
    fn start_of(&self, day: NaiveDate) -> DateTime<Tz> {
        let midnight = day.and_time(NaiveTime::MIN);
        let first =
            (0..=96).find_map(|quarters| (midnight + QUARTER * quarters).and_local_timezone(self.zone).earliest());
        first.unwrap_or_else(|| midnight.and_utc().with_timezone(&self.zone))
    }

    fn end(&self) -> DateTime<Tz> {
        self.start_of(self.last + Days::new(1))
    }

    pub fn quarters(&self) -> Range<i32> {
        quarter_of(self.start_of(self.first).to_utc())..quarter_of(self.end().to_utc())
    }

    /// As many days, ending the day before.
    pub fn previous(&self) -> Self {
        let length = self.last - self.first + TimeDelta::days(1);
        Self { first: self.first - length, last: self.last - length, zone: self.zone }
    }

    /// When each point starts, up to `max` of them. A week starts on Monday, also if that is before the period.
    pub fn starts(&self, interval: Interval, max: usize) -> Vec<DateTime<Tz>> {
        let by_days = |first: NaiveDate, next: fn(NaiveDate) -> NaiveDate| {
            let days = std::iter::successors(Some(first), |day| Some(next(*day))).take_while(|day| *day <= self.last);
            let mut starts: Vec<_> = days.take(max).map(|day| self.start_of(day)).collect();
            // A zone that crosses the date line skips a day.
            starts.dedup();
            starts
        };
        match interval {
            Interval::Hour => self.hours(max),
            Interval::Day => by_days(self.first, |day| day + Days::new(1)),
            Interval::Week => {
                by_days(self.first - Days::new(self.first.weekday().num_days_from_monday().into()), |day| {
                    day + Days::new(7)
                })
            }
            Interval::Month => by_days(self.first - Days::new(self.first.day0().into()), |day| day + Months::new(1)),
        }
    }

    /// A new point starts when the hour changes, and when the offset does: the hour that happens twice is two.
    fn hours(&self, max: usize) -> Vec<DateTime<Tz>> {
        let hour = |time: &DateTime<Tz>| (time.date_naive(), time.hour(), time.offset().fix());
        let (mut starts, mut time, end) = (Vec::new(), self.start_of(self.first), self.end());
        while time < end && starts.len() < max {
            if starts.last().map(hour) != Some(hour(&time)) {
                starts.push(time);
            }
            time += QUARTER;
        }
        starts
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn day(date: &str, zone: &str) -> Period {
        Period { first: date.parse().unwrap(), last: date.parse().unwrap(), zone: zone.parse().unwrap() }
    }

    #[test]
    fn a_day_has_the_hours_of_its_zone() {
        for (date, zone, hours, first) in [
            ("2024-03-10", "America/Toronto", 23, "2024-03-10T00:00:00-05:00"),
            ("2020-10-25", "Europe/Stockholm", 25, "2020-10-25T00:00:00+02:00"),
            ("2024-09-08", "America/Santiago", 23, "2024-09-08T01:00:00-03:00"),
            ("2024-06-01", "Asia/Kathmandu", 24, "2024-06-01T00:00:00+05:45"),
        ] {
            let starts = day(date, zone).starts(Interval::Hour, 100);
            assert_eq!((starts.len(), starts[0].to_rfc3339().as_str()), (hours, first), "{zone}");
            assert_eq!(day(date, zone).quarters().len(), hours * 4);
        }
    }
}
