//! Followers, the followed and the muted, newest first.

use super::verification::Status;
use kernel::http::paging::Unfiltered;
use kernel::prelude::*;
use sqlx::AssertSqlSafe;

#[derive(Clone, Copy)]
pub enum Relation {
    Followers,
    Following,
    Muted,
}

impl Relation {
    /// Its table, the column of the list's owner, and that of the listed user.
    fn names(self) -> [&'static str; 3] {
        match self {
            Self::Followers => ["follows", "followed_id", "follower_id"],
            Self::Following => ["follows", "follower_id", "followed_id"],
            Self::Muted => ["mutes", "user_id", "muted_id"],
        }
    }
}

reply! {
    #[derive(sqlx::FromRow)]
    pub struct MemberSummary {
        #[sqlx(rename = "listed_id")]
        id: Uuid,
        username: Option<String>,
        full_name: Option<String>,
        profile_type: Option<String>,
        profile_image_url: Option<String>,
        verification_status: String,
    }

    #[derive(sqlx::FromRow)]
    pub struct Connection {
        id: Uuid,
        #[sqlx(flatten)]
        user: MemberSummary,
        created_at: DateTime<Utc>,
        is_followed_by_me: bool,
    }
}

type List = Result<Data<Paged<Connection>>>;

/// The hidden are few, so they are subtracted, and the many are counted from an index alone.
pub async fn count(db: impl PgExecutor<'_>, caller: &Caller, relation: Relation, owner_id: Uuid) -> sqlx::Result<i64> {
    let [table, owner, listed] = relation.names();
    let sql = format!(
        "SELECT (SELECT count(*) FROM {table} WHERE {owner} = $2)
              - (SELECT count(*) FROM {table} WHERE {owner} = $2 AND {listed} IN (SELECT * FROM hidden_from($1)))"
    );
    sqlx::query_scalar(AssertSqlSafe(sql)).bind(caller.id).bind(owner_id).fetch_one(db).await
}

async fn page(app: App, caller: &Caller, relation: Relation, owner_id: Uuid, paging: Paging) -> List {
    super::ensure_visible(&app.db, caller, owner_id).await?;
    let [table, owner, listed] = relation.names();
    let sql = format!(
        "SELECT e.id, e.created_at, u.id AS listed_id, username, display_name AS full_name, profile_type,
                avatar_url AS profile_image_url, verification_status,
                EXISTS (SELECT FROM follows WHERE follower_id = $1 AND followed_id = u.id) AS is_followed_by_me
         FROM {table} e JOIN users u ON u.id = e.{listed}
         WHERE e.{owner} = $2 AND status = 'ACTIVE' AND NOT EXISTS (SELECT FROM blocks WHERE user_id = u.id AND blocked_id = $1)
         ORDER BY e.created_at DESC, e.{listed} DESC LIMIT $3 OFFSET $4"
    );
    let query =
        sqlx::query_as(AssertSqlSafe(sql)).bind(caller.id).bind(owner_id).bind(paging.limit()).bind(paging.offset());
    let mut items: Vec<Connection> = query.fetch_all(&app.db).await?;
    for item in &mut items {
        item.user.verification_status = Status::of(&item.user.verification_status).in_public().as_str().into();
    }
    Ok(Data(paging.of(items, count(&app.db, caller, relation, owner_id).await?)))
}

pub async fn own_following(app: App, caller: Caller, Query(query): Query<Unfiltered>) -> List {
    page(app, &caller, Relation::Following, caller.id, query.paging()).await
}

pub async fn own_followers(app: App, caller: Caller, Query(query): Query<Unfiltered>) -> List {
    page(app, &caller, Relation::Followers, caller.id, query.paging()).await
}

pub async fn muted(app: App, caller: Caller, Query(query): Query<Unfiltered>) -> List {
    page(app, &caller, Relation::Muted, caller.id, query.paging()).await
}

pub async fn following(app: App, caller: Caller, Id(id): Id, Query(query): Query<Unfiltered>) -> List {
    page(app, &caller, Relation::Following, id, query.paging()).await
}

pub async fn followers(app: App, caller: Caller, Id(id): Id, Query(query): Query<Unfiltered>) -> List {
    page(app, &caller, Relation::Followers, id, query.paging()).await
}
