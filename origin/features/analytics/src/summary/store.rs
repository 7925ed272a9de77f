//! Replaces the stored summaries of stale quarters.

use super::{Breakdown, Span, Totals, compute, millis_in};
use crate::weeks;
use kernel::database;
use kernel::prelude::*;

const QUARTERS_PER_TRANSACTION: i64 = 500;

/// Takes the quarters before `quarter` that were first marked no later than `marked_by`.
pub async fn store_stale(app: App, quarter: i32, marked_by: DateTime<Utc>) -> sqlx::Result<()> {
    let mut from = 0;
    loop {
        // In one snapshot, the marks that are deleted are exactly those whose events were read.
        let mut tx = database::snapshot(&app.analytics).await?;
        weeks::lock(&mut tx).await?;
        let stale = query!(
            "SELECT page_id, quarter FROM stale_quarters WHERE quarter >= $1 AND quarter < $2
             GROUP BY quarter, page_id HAVING min(marked_at) <= $3 ORDER BY quarter, page_id LIMIT $4",
            from,
            quarter,
            marked_by,
            QUARTERS_PER_TRANSACTION,
        );
        let (pages, quarters): (Vec<_>, Vec<_>) =
            stale.fetch_all(&mut *tx).await?.iter().map(|row| (row.page_id, row.quarter)).unzip();
        replace(&mut tx, &pages, &quarters).await?;
        tx.commit().await?;
        match quarters.last() {
            Some(last) if quarters.len() as i64 == QUARTERS_PER_TRANSACTION => from = *last,
            _ => return Ok(()),
        }
    }
}

async fn replace(tx: &mut PgConnection, pages: &[Uuid], quarters: &[i32]) -> sqlx::Result<()> {
    let span = |(page_id, quarter): (&Uuid, &i32)| Span { page_id: *page_id, unix_millis: millis_in(*quarter) };
    let spans: Vec<_> = pages.iter().zip(quarters).map(span).collect();
    if spans.is_empty() {
        return Ok(());
    }
    let breakdowns = Breakdown::all();
    let summaries = compute(tx, &spans, &breakdowns, true).await?;
    let column =
        |figure: fn(&Totals) -> i64| summaries.iter().map(|summary| figure(&summary.totals)).collect::<Vec<_>>();
    query!(
        "WITH stale AS (SELECT * FROM unnest($1::uuid[], $2::int[]) AS stale (page, number)),
         unmarked AS (DELETE FROM stale_quarters USING stale WHERE page_id = page AND quarter = number)
         DELETE FROM summaries s USING stale JOIN raw_weeks w ON week = number / $3
         WHERE page_id = page AND quarter = number AND s.generation = w.generation",
        pages,
        quarters,
        weeks::QUARTERS,
    )
    .execute(&mut *tx)
    .await?;
    query!(
        "WITH parts AS (
             SELECT (place - 1) / $11 + 1 AS owner, array_agg(part ORDER BY place) AS breakdowns
             FROM unnest($10::bytea[]) WITH ORDINALITY AS parts (part, place) GROUP BY 1
         )
         INSERT INTO summaries
         SELECT page, quarter, generation, views, anonymous, clicks, sessions, bounces, duration, visitors, breakdowns
         FROM unnest($1::uuid[], $2::int[], $3::int8[], $4::int8[], $5::int8[], $6::int8[], $7::int8[], $8::int8[], $9::bytea[])
             WITH ORDINALITY AS fresh (page, quarter, views, anonymous, clicks, sessions, bounces, duration, visitors, owner)
         JOIN parts USING (owner) JOIN raw_weeks ON week = quarter / $12
         WHERE views + clicks + sessions > 0",
        pages,
        quarters,
        &column(|totals| totals.views),
        &column(|totals| totals.anonymous_views),
        &column(|totals| totals.clicks),
        &column(|totals| totals.sessions),
        &column(|totals| totals.bounces),
        &column(|totals| totals.duration_millis),
        &summaries.iter().map(|summary| summary.visitors.clone()).collect::<Vec<_>>(),
        &summaries.iter().flat_map(|summary| summary.breakdowns.clone()).collect::<Vec<_>>(),
        breakdowns.len() as i64,
        weeks::QUARTERS,
    )
    .execute(tx)
    .await
    .map(drop)
}
