use super::parameters::OverviewQuery;
use super::rate;
use super::reader::ReadablePage;
use crate::summary::format::Visitors;
use crate::summary::{self, Totals, Wanted};
use kernel::prelude::*;

reply! {
    pub struct Figures {
        views: i64,
        /// The part of `views` by people who did not consent.
        anonymous_views: i64,
        clicks: i64,
        /// This and the next three cover only consenting visitors.
        visitors: i64,
        sessions: i64,
        /// From 0 to 1.
        bounce_rate: f64,
        /// In seconds.
        avg_duration: f64,
        click_rate: f64,
    }

    pub struct Overview {
        #[serde(flatten)]
        current: Figures,
        previous: Figures,
    }
}

fn figures((totals, visitors): (Totals, Visitors)) -> Figures {
    Figures {
        views: totals.views,
        anonymous_views: totals.anonymous_views,
        clicks: totals.clicks,
        visitors: visitors.count(),
        sessions: totals.sessions,
        bounce_rate: rate(totals.bounces, totals.sessions),
        avg_duration: rate(totals.duration_millis, totals.sessions * 1000),
        click_rate: rate(totals.clicks, totals.views),
    }
}

pub async fn overview(
    app: App,
    Query(query): Query<OverviewQuery>,
    ReadablePage(page_id): ReadablePage,
) -> Result<Data<Overview>> {
    let period = query.period()?;
    let quarters = period.quarters();
    let [mut previous, mut current] = <[(Totals, Visitors); 2]>::default();
    summary::scan(app, page_id, period.previous().quarters().start..quarters.end, Wanted::Sessions, |quarter, part| {
        let (totals, visitors) = if quarters.contains(&quarter) { &mut current } else { &mut previous };
        totals.add(part.totals);
        visitors.add_all(&part.visitors);
        Ok(())
    })
    .await?;
    Ok(Data(Overview { current: figures(current), previous: figures(previous) }))
}
