use super::trend::Point;
use crate::analytics::summary::format::Sum;
use crate::analytics::summary::{self, Breakdown, Span};

use crate::base::prelude::*;
use crate::creators::owned_page;
use lintel_shared::events::first_id_at;

const MINUTE_MILLIS: i64 = 60_000;

reply! {
    pub struct Realtime {
        /// Sessions with a beacon in the last 5 minutes.
        active: i64,
        /// One for each of the last 30 minutes.
        points: Vec<Point>,
    }
}

pub async fn realtime(app: App, caller: Caller, Id(creator_id): Id) -> Result<Data<Realtime>> {
    let page_id = owned_page(&app.db, &caller, creator_id).await?;
    let now = clock::now().timestamp_millis();
    let (_turn, mut tx) = summary::begin_reading(app).await?;
    let active = query_scalar!(
        r#"SELECT count(*) AS "active!" FROM sessions WHERE (page_id = $1) IS TRUE AND id = ANY(ARRAY(
               SELECT id FROM sessions WHERE page_id = $1 AND id >= $2
               UNION SELECT session_id FROM pageviews WHERE page_id = $1 AND id >= $2
               UNION SELECT session_id FROM heartbeats WHERE id >= $2
               UNION SELECT session_id FROM pageviews WHERE id = ANY(ARRAY(SELECT pageview_id FROM leaves WHERE id >= $2))
           ))"#,
        page_id,
        first_id_at(now - 5 * MINUTE_MILLIS),
    );
    let active = active.fetch_one(&mut *tx).await?;

    let minutes = (-29..=0).map(|ago| (now / MINUTE_MILLIS + ago) * MINUTE_MILLIS);
    let spans: Vec<_> = minutes.map(|start| Span { page_id, unix_millis: start..start + MINUTE_MILLIS }).collect();
    let summaries = summary::compute(&mut tx, &spans, &[Breakdown::LINKS]).await?;
    tx.commit().await?;
    let points = summaries.iter().zip(&spans).map(|(summary, span)| {
        let mut sum = Sum::default();
        sum.add(summary.totals, &summary.visitors);
        sum.into_point(DateTime::from_timestamp_millis(span.unix_millis.start).unwrap_or_default().to_rfc3339())
    });
    Ok(Data(Realtime { active, points: points.collect() }))
}
