//! The origin's part of the metrics.

use kernel::prelude::*;
use lintel_shared::metrics::{JobFigures, Metrics, OriginFigures};
use std::time::Duration;

pub async fn of_origin(app: App) -> Result<OriginFigures> {
    let kinds: Vec<_> = app.product.job_kinds().map(|kind| kind.name.to_owned()).collect();
    let jobs = query_as!(
        JobFigures,
        r#"SELECT kind AS "kind!", count(id) FILTER (WHERE dead_at IS NULL AND (run_at <= $1 OR attempts > 0)) AS "due!",
                  count(dead_at) AS "dead!",
                  coalesce(extract(epoch FROM $1 - min(run_at) FILTER (WHERE dead_at IS NULL AND run_at <= $1)), 0)::bigint
                      AS "oldest_due_seconds!"
           FROM unnest($2::text[]) kind LEFT JOIN jobs USING (kind) GROUP BY kind ORDER BY kind"#,
        clock::now(),
        &kinds,
    );
    let set_aside = query_scalar!("SELECT count(*) FROM set_aside_events").fetch_one(&app.analytics);
    let events_set_aside =
        tokio::time::timeout(Duration::from_secs(1), set_aside).await.ok().and_then(Result::ok).flatten();
    Ok(OriginFigures { jobs: jobs.fetch_all(&app.db).await?, events_set_aside })
}

/// The edge fills in the rest on the way back.
pub async fn for_staff(app: App) -> Result<Data<Metrics>> {
    Ok(Data(Metrics { origin: Some(of_origin(app).await?), ..Metrics::default() }))
}
