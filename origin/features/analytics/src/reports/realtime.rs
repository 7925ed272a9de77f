use super::reader::ReadablePage;
use super::trend::Point;
use crate::summary::format::Sum;
use crate::summary::{self, Wanted};
use kernel::prelude::*;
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

pub async fn realtime(app: App, ReadablePage(page_id): ReadablePage) -> Result<Data<Realtime>> {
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
    let spans: Vec<_> = minutes.map(|start| start..start + MINUTE_MILLIS).collect();
    let mut sums: Vec<_> = spans.iter().map(|_| Sum::default()).collect();
    summary::scan_spans(&mut tx, page_id, &spans, Wanted::Nothing, |place, part| {
        sums[place].add(&part);
        Ok(())
    })
    .await?;
    tx.commit().await?;
    let points = sums.into_iter().zip(&spans).map(|(sum, span)| {
        sum.into_point(DateTime::from_timestamp_millis(span.start).unwrap_or_default().to_rfc3339())
    });
    Ok(Data(Realtime { active, points: points.collect() }))
}
