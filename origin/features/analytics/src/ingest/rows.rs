//! Events as the rows of their tables.

use super::labels::Labels;
use kernel::prelude::*;
use lintel_shared::events::{Event, Hit, Pageview, Session};
use serde::Serialize;
use std::collections::{HashMap, HashSet};

/// What only the main database knows about a batch.
pub struct References {
    our_host: String,
    page_of_link: HashMap<Uuid, Uuid>,
    /// A spool may still hold an event of a user who has been erased since.
    living_users: HashSet<Uuid>,
}

impl References {
    pub async fn of(app: App, events: impl Iterator<Item = &Event>) -> sqlx::Result<Self> {
        let (mut links, mut users) = (Vec::new(), Vec::new());
        for event in events {
            match event {
                Event::Pageview(pageview) => links.extend(pageview.link_id),
                Event::Hit(hit) => links.extend(hit.link_id),
                Event::Identify { user_id, .. } => users.push(*user_id),
                _ => {}
            }
        }
        let our_host = app.config.public_hostname().trim_start_matches("www.").into();
        let mut references = Self { our_host, page_of_link: HashMap::new(), living_users: HashSet::new() };
        if !links.is_empty() {
            let links = query!("SELECT id, page_id FROM links WHERE id = ANY($1)", &links).fetch_all(&app.db).await?;
            references.page_of_link.extend(links.iter().map(|link| (link.id, link.page_id)));
        }
        if !users.is_empty() {
            let living = query_scalar!(
                "SELECT id FROM users u WHERE id = ANY($1)
                 AND NOT EXISTS (SELECT FROM privacy_requests WHERE user_id = u.id AND kind = 'DELETION' AND status = 'PROCESSING')",
                &users,
            );
            references.living_users.extend(living.fetch_all(&app.db).await?);
        }
        Ok(references)
    }
}

/// A JSON array for each table. PostgreSQL reads it by the table's own column names.
#[derive(Default)]
pub struct Rows {
    sessions: Table,
    pageviews: Table,
    hits: Table,
    heartbeats: Table,
    leaves: Table,
    identifications: Table,
    drop_counts: Table,
}

#[derive(Default)]
struct Table(Vec<String>);

impl Table {
    fn add(&mut self, row: impl Serialize) {
        self.0.push(serde_json::to_string(&row).unwrap_or_default());
    }
}

#[derive(Serialize)]
struct Labelled<'a, T> {
    #[serde(flatten)]
    row: T,
    #[serde(flatten)]
    labels: Labels<'a>,
}

/// The most frequent row, so it is written without building a JSON value first.
#[derive(Serialize)]
struct PageviewRow<'a> {
    id: Uuid,
    session_id: Uuid,
    page_id: Option<Uuid>,
    link_id: Option<Uuid>,
    hit_id: Option<Uuid>,
    url: &'a str,
    path: &'a str,
    title: &'a Option<String>,
}

impl Rows {
    pub fn of<'a>(events: impl Iterator<Item = &'a Event>, references: &References) -> Self {
        let mut rows = Self::default();
        for event in events {
            match event {
                Event::Session(session) => rows.sessions.add(session_row(session, references)),
                Event::Pageview(pageview) => rows.pageviews.add(pageview_row(pageview, references)),
                Event::Hit(hit) => rows.hits.add(hit_row(hit, references)),
                Event::Heartbeat { id, session_id } => {
                    rows.heartbeats.add(json!({ "id": id, "session_id": session_id }))
                }
                Event::Leave { id, pageview_id, duration, scroll_depth } => {
                    let duration = duration.clamp(0.0, 3600.0);
                    rows.leaves.add(json!({ "id": id, "pageview_id": pageview_id, "duration": duration, "scroll_depth": scroll_depth }));
                }
                Event::Identify { id, session_id, user_id } if references.living_users.contains(user_id) => {
                    rows.identifications.add(json!({ "id": id, "session_id": session_id, "user_id": user_id }));
                }
                Event::Identify { .. } => {}
                Event::Drops { id, counts } => {
                    counts.iter().for_each(|(reason, count)| {
                        rows.drop_counts.add(json!({ "id": id, "reason": reason, "count": count }))
                    });
                }
            }
        }
        rows
    }

    pub async fn insert(self, tx: &mut PgConnection) -> sqlx::Result<()> {
        macro_rules! insert {
            ($($table:ident),+) => {$(
                if !self.$table.0.is_empty() {
                    let sql = concat!(
                        "INSERT INTO ", stringify!($table),
                        " SELECT * FROM json_populate_recordset(NULL::", stringify!($table), ", $1::json) ON CONFLICT DO NOTHING",
                    );
                    sqlx::query(sql).bind(format!("[{}]", self.$table.0.join(","))).execute(&mut *tx).await?;
                }
            )+};
        }
        insert!(sessions, pageviews, hits, heartbeats, leaves, identifications, drop_counts);
        Ok(())
    }
}

fn session_row<'a>(session: &'a Session, references: &References) -> impl Serialize + use<'a> {
    let landing = url::Url::parse("https://base.invalid").and_then(|base| base.join(&session.landing_page));
    let row = json!({
        "id": session.id,
        "page_id": session.page_id,
        "visitor": format!("\\x{}", session.visitor),
        "landing_page": session.landing_page,
        "landing_path": landing.as_ref().map_or("", url::Url::path),
        "referrer_url": session.referrer,
        "os_version": session.os_version,
        "screen_width": session.screen_width,
        "screen_height": session.screen_height,
        "connection_type": session.connection_type,
        "timezone": session.arrival.timezone,
    });
    Labelled { row, labels: Labels::of(&session.arrival, &references.our_host) }
}

/// A click counts for its link's page, unless it claims another.
fn pageview_row<'a>(pageview: &'a Pageview, references: &References) -> PageviewRow<'a> {
    let Pageview { id, session_id, page_id: claimed, link_id, hit_id, ref url, ref path, ref title } = *pageview;
    let page_of = |link_id| {
        references.page_of_link.get(&link_id).copied().filter(|page| claimed.is_none_or(|claimed| claimed == *page))
    };
    let (page_id, hit_id) = link_id.map_or((claimed, hit_id), |link_id| (page_of(link_id), None));
    PageviewRow { id, session_id, page_id, link_id, hit_id, url, path, title }
}

/// A click on a link that is not the page's is kept under the nil page, where it counts for nobody.
fn hit_row<'a>(hit: &'a Hit, references: &References) -> impl Serialize + use<'a> {
    let is_on_page = hit.link_id.is_none_or(|link_id| references.page_of_link.get(&link_id) == Some(&hit.page_id));
    let page_id = if is_on_page { hit.page_id } else { Uuid::nil() };
    let hit_id = hit.hit_id.filter(|_| hit.link_id.is_none());
    let row = json!({ "id": hit.id, "page_id": page_id, "link_id": hit.link_id, "hit_id": hit_id });
    Labelled { row, labels: Labels::of(&hit.arrival, &references.our_host) }
}
