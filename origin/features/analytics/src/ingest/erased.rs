//! Keeps out the events of a page that has been erased.

use super::marks;
use kernel::prelude::*;
use lintel_shared::events::Event;
use std::collections::BTreeSet;

/// Every batch has either committed before this returns, or will see the page as erased.
pub async fn close_page(app: App, page_id: Uuid) -> sqlx::Result<()> {
    let mut tx = app.analytics.begin().await?;
    marks::lock(&mut tx).await?;
    query!("INSERT INTO erased_pages VALUES (sha256(uuid_send($1))) ON CONFLICT DO NOTHING", page_id)
        .execute(&mut *tx)
        .await?;
    tx.commit().await
}

fn page_of(event: &Event) -> Option<Uuid> {
    match event {
        Event::Session(session) => session.page_id,
        Event::Pageview(view) => view.page_id,
        Event::Hit(hit) => Some(hit.page_id),
        _ => None,
    }
}

/// Needs [`marks::lock`].
pub async fn pages_among(tx: &mut PgConnection, events: &[&Event]) -> sqlx::Result<Vec<Uuid>> {
    let pages: BTreeSet<_> = events.iter().filter_map(|event| page_of(event)).collect();
    query_scalar!(
        r#"SELECT id AS "id!" FROM unnest($1::uuid[]) id JOIN erased_pages ON sha256 = sha256(uuid_send(id))"#,
        &Vec::from_iter(pages),
    )
    .fetch_all(tx)
    .await
}

/// All that is kept of such an event is that it was dropped.
pub fn drop_if_among(event: &mut Event, erased: &[Uuid]) {
    if page_of(event).is_some_and(|page| erased.contains(&page)) {
        *event = Event::Drops { id: event.id(), counts: [("page_erased".into(), 1)].into() };
    }
}
