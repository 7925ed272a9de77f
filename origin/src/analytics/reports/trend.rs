use super::calendar::{Interval, Period};
use super::parameters::TrendQuery;
use crate::analytics::summary::format::Sum;
use crate::analytics::summary::{self, Totals, quarter_of};
use crate::base::prelude::*;
use crate::creators::owned_page;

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
    pub fn add(&mut self, totals: Totals, visitors: &[u8]) {
        self.views += totals.views;
        self.clicks += totals.clicks;
        self.visitors.add_all(visitors);
    }

    pub fn into_point(self, start: String) -> Point {
        Point { start, views: self.views, clicks: self.clicks, visitors: self.visitors.count() }
    }
}

pub async fn points(app: App, page_id: Uuid, period: Period, interval: Option<Interval>) -> Result<Vec<Point>> {
    let starts = period.starts(interval.unwrap_or(Interval::Day), MAX_POINTS + 1);
    if starts.len() > MAX_POINTS {
        let problem = format!("must give at most {MAX_POINTS} points: choose a longer interval or a shorter range");
        return Err(ApiError::invalid("interval", problem).with("maxPoints", MAX_POINTS).into());
    }
    let first_quarters: Vec<_> = starts.iter().map(|start| quarter_of(start.to_utc())).collect();
    let mut sums: Vec<_> = starts.iter().map(|_| Sum::default()).collect();
    summary::scan(app, page_id, period.quarters(), None, |quarter| {
        let place = first_quarters.partition_point(|first| *first <= quarter.number).saturating_sub(1);
        sums[place].add(quarter.totals, &quarter.visitors);
        Ok(())
    })
    .await?;
    Ok(sums.into_iter().zip(starts).map(|(sum, start)| sum.into_point(start.to_rfc3339())).collect())
}

pub async fn trend(
    app: App,
    caller: Caller,
    Id(creator_id): Id,
    Query(query): Query<TrendQuery>,
) -> Result<Data<Trend>> {
    let period = query.period()?;
    let page_id = owned_page(&app.db, &caller, creator_id).await?;
    Ok(Data(Trend { points: points(app, page_id, period, query.interval).await? }))
}
