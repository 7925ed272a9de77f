use super::calendar::{Interval, Period};
use super::parameters::TrendQuery;
use super::reader::ReadablePage;
use crate::summary::format::Sum;
use crate::summary::{self, Part, Wanted, quarter_of};
use kernel::prelude::*;

const MAX_POINTS: usize = 2400;

reply! {
    pub struct Point {
        /// ISO 8601, with the zone's offset at that time.
        pub start: String,
        pub views: i64,
        pub clicks: i64,
        pub visitors: i64,
    }

    pub struct Trend {
        points: Vec<Point>,
    }
}

impl Sum {
    pub fn add(&mut self, part: &Part) {
        self.views += part.totals.views;
        self.clicks += part.totals.clicks;
        self.visitors.add_all(&part.visitors);
    }

    pub fn into_point(self, start: String) -> Point {
        Point { start, views: self.views, clicks: self.clicks, visitors: self.visitors.count() }
    }
}

pub async fn points(app: App, page_id: Uuid, period: Period, interval: Option<Interval>) -> Result<Vec<Point>> {
    let starts = period.starts(interval.unwrap_or(Interval::Day), MAX_POINTS + 1);
    if starts.len() > MAX_POINTS {
        let phrase = format!("must give at most {MAX_POINTS} points: choose a longer interval or a shorter range");
        let problem = problem("too-many-points", phrase).with("maxPoints", MAX_POINTS);
        return Err(ApiError::invalid("interval", problem).with("maxPoints", MAX_POINTS).into());
    }
    let first_quarters: Vec<_> = starts.iter().map(|start| quarter_of(start.to_utc())).collect();
    let mut sums: Vec<_> = starts.iter().map(|_| Sum::default()).collect();
    summary::scan(app, page_id, period.quarters(), Wanted::Nothing, |quarter, part| {
        let place = first_quarters.partition_point(|first| *first <= quarter).saturating_sub(1);
        sums[place].add(&part);
        Ok(())
    })
    .await?;
    Ok(sums.into_iter().zip(starts).map(|(sum, start)| sum.into_point(start.to_rfc3339())).collect())
}

pub async fn trend(
    app: App,
    Query(query): Query<TrendQuery>,
    ReadablePage(page_id): ReadablePage,
) -> Result<Data<Trend>> {
    let period = query.period()?;
    Ok(Data(Trend { points: points(app, page_id, period, query.interval).await? }))
}
