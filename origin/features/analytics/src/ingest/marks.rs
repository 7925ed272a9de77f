//! Finds the quarters and slices whose figures a batch may have changed: its own events', and those of the events that they
//! complete, since the parts of one visit come in any order.

use crate::summary::{QUARTER_MILLIS, SLICE_MILLIS, reach_back};
use kernel::prelude::*;
use lintel_shared::events::{Event, millis_of};

/// "lintel", as an advisory lock's key.
const MARKING_LOCK: i64 = 0x6c69_6e74_656c;

#[derive(Default)]
struct Touched {
    pageviews: Vec<Uuid>,
    hits: Vec<Uuid>,
    hit_ids: Vec<Uuid>,
    /// Sessions whose pageviews may only now count.
    completed_sessions: Vec<Uuid>,
    prolonged_sessions: Vec<Uuid>,
    left_pageviews: Vec<Uuid>,
}

/// Held until the commit. Of two batches that each hold a part of one visit, the later then sees both.
pub async fn lock(tx: &mut PgConnection) -> sqlx::Result<()> {
    query!("SELECT 1 AS locked FROM pg_advisory_xact_lock($1)", MARKING_LOCK).fetch_one(tx).await.map(drop)
}

/// Needs [`lock`].
pub async fn mark_stale(tx: &mut PgConnection, events: &[&Event]) -> sqlx::Result<()> {
    let Some(earliest) = events.iter().map(|event| millis_of(event.id())).min() else { return Ok(()) };
    let mut touched = Touched::default();
    for event in events {
        match event {
            Event::Session(session) => touched.completed_sessions.push(session.id),
            Event::Pageview(view) if view.page_id.is_none() && view.link_id.is_none() => {
                touched.completed_sessions.push(view.session_id)
            }
            Event::Pageview(view) => touched.pageviews.push(view.id),
            Event::Leave { pageview_id, .. } => touched.left_pageviews.push(*pageview_id),
            Event::Heartbeat { session_id, .. } => touched.prolonged_sessions.push(*session_id),
            Event::Hit(hit) => {
                touched.hits.push(hit.id);
                touched.hit_ids.extend(hit.hit_id);
            }
            Event::Identify { .. } | Event::Drops { .. } => {}
        }
    }
    let since = reach_back(earliest);
    if !touched.completed_sessions.is_empty() {
        adopt_pageless_views(tx, &touched.completed_sessions, since).await?;
    }
    query!(
        "WITH direct AS (
             SELECT id, session_id, page_id, hit_id FROM pageviews WHERE id = ANY($1)
             UNION ALL SELECT id, session_id, page_id, hit_id FROM pageviews WHERE session_id = ANY($4) AND id >= $6
         ), loads AS (
             SELECT hit_id FROM direct WHERE hit_id IS NOT NULL UNION SELECT unnest($3::uuid[])
         ), views AS (
             SELECT id, session_id, page_id FROM direct
             UNION ALL SELECT id, session_id, page_id FROM pageviews WHERE hit_id = ANY(ARRAY(TABLE loads)) AND id >= $6
         ), events AS (
             SELECT page_id, id, false AS is_session FROM views
             UNION ALL SELECT page_id, id, false FROM hits WHERE id = ANY($2)
             UNION ALL SELECT page_id, id, false FROM hits WHERE hit_id = ANY(ARRAY(TABLE loads)) AND id >= $6
             UNION ALL SELECT page_id, id, true FROM sessions WHERE id = ANY(ARRAY(
                 SELECT session_id FROM views UNION SELECT unnest($5::uuid[])
                 UNION SELECT session_id FROM pageviews WHERE id = ANY($10)
             ))
         ), marked AS (
             INSERT INTO stale_slices
             SELECT page_id, millis_of(id) / $11, count(*), bool_and(is_session), $8::timestamptz FROM events
             WHERE page_id <> $9 GROUP BY 1, 2 RETURNING page_id, slice
         )
         INSERT INTO stale_quarters SELECT DISTINCT page_id, slice * $11 / $7, $8 FROM marked",
        &touched.pageviews,
        &touched.hits,
        &touched.hit_ids,
        &touched.completed_sessions,
        &touched.prolonged_sessions,
        since,
        QUARTER_MILLIS,
        clock::now(),
        Uuid::nil(),
        &touched.left_pageviews,
        SLICE_MILLIS,
    )
    .execute(tx)
    .await
    .map(drop)
}

/// A view that names no page is of its session's page, if it is at the path where the session began.
async fn adopt_pageless_views(tx: &mut PgConnection, sessions: &[Uuid], since: Uuid) -> sqlx::Result<()> {
    query!(
        "UPDATE pageviews v SET page_id = s.page_id FROM sessions s
         WHERE s.id = ANY($1) AND v.session_id = ANY($1) AND v.session_id = s.id AND v.id >= $2
           AND (v.page_id IS NULL AND s.page_id IS NOT NULL AND link_id IS NULL AND path = landing_path) IS TRUE",
        sessions,
        since,
    )
    .execute(tx)
    .await
    .map(drop)
}
