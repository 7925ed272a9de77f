use crate::http::paging::Unfiltered;
use crate::prelude::*;

reply! {
    pub struct FailedJob {
        id: i64,
        kind: String,
        attempts: i32,
        last_error: Option<String>,
        run_at: DateTime<Utc>,
        /// When it was given up. Null while it is still being tried.
        dead_at: Option<DateTime<Utc>>,
    }
}

pub async fn list(app: App, Query(query): Query<Unfiltered>) -> Result<Data<Paged<FailedJob>>> {
    let paging = query.paging();
    let jobs = query_as!(
        FailedJob,
        "SELECT id, kind, attempts, last_error, run_at, dead_at FROM jobs WHERE attempts > 0 OR dead_at IS NOT NULL
         ORDER BY dead_at IS NULL, id DESC LIMIT $1 OFFSET $2",
        paging.limit(),
        paging.offset(),
    );
    let total = query_scalar!(r#"SELECT count(*) AS "total!" FROM jobs WHERE attempts > 0 OR dead_at IS NOT NULL"#);
    Ok(Data(paging.of(jobs.fetch_all(&app.db).await?, total.fetch_one(&app.db).await?)))
}

/// Only one that has failed: a purge that is still waiting out its grace period cannot be brought forward.
pub async fn retry(app: App, caller: Caller, Segment(id): Segment) -> Result<Saved<Done>> {
    let mut tx = app.db.begin().await?;
    let retry = query_scalar!(
        "UPDATE jobs SET dead_at = NULL, attempts = 0, run_at = $2
         WHERE id = (SELECT id FROM jobs WHERE id = $1 AND (attempts > 0 OR dead_at IS NOT NULL) FOR UPDATE SKIP LOCKED) RETURNING kind",
        id.parse::<i64>().ok(),
        clock::now(),
    );
    let kind = retry.fetch_optional(&mut *tx).await?;
    let kind = kind.ok_or_else(|| refuse(404, "NOT_FOUND", "No job with that id is waiting after a failure"))?;
    audit::action(&mut *tx, "admin.job.retried", caller.id, target("job", id), json!({ "kind": kind })).await?;
    caller.commit(tx, Done).await
}
