//! Groups, such as an agency. Anyone can make one, and it means nothing until something is granted to it.

use super::Rights;
use super::admins::AccessChange;
use super::grants::{Holder, Rule};
use kernel::http::paging::{Search, Unfiltered};
use kernel::prelude::*;
use kernel::web_url::WebUrl;
use lintel_shared::input::Needed;

reply! {
    pub struct Group {
        id: Uuid,
        group_name: String,
        avatar: Option<String>,
        pub owner_id: Option<Uuid>,
        members: i64,
        created_at: DateTime<Utc>,
    }
}

input! {
    pub struct GroupFields<const IS_NEW: bool> { group_name: Needed<Filled<100>, IS_NEW>, avatar: Patch<WebUrl> }
}

async fn load(db: impl PgExecutor<'_>, ids: &[Uuid]) -> sqlx::Result<Vec<Group>> {
    query_as!(
        Group,
        r#"SELECT id, name AS group_name, avatar, owner_id, created_at,
                  (SELECT count(*) FROM group_members WHERE group_id = id) AS "members!"
           FROM groups WHERE id = ANY($1) ORDER BY array_position($1, id)"#,
        ids,
    )
    .fetch_all(db)
    .await
}

/// A group, and how the caller stands to it.
pub struct Visit<'a> {
    pub group: Group,
    caller: &'a Caller,
    rights: Rights,
}

impl<'a> Visit<'a> {
    /// To an outsider, there is no such group.
    pub async fn open(db: &mut PgConnection, caller: &'a Caller, id: Uuid) -> Result<Self> {
        let rights = Rights::of(&mut *db, caller.id).await?;
        let membership =
            query!("SELECT user_id FROM group_members WHERE group_id = $1 AND user_id = $2", id, caller.id);
        let is_member = membership.fetch_optional(&mut *db).await?.is_some();
        let visit = load(db, &[id]).await?.pop().map(|group| Self { group, caller, rights });
        Ok(visit.filter(|visit| is_member || visit.require_owner().is_ok()).ok_or_else(ApiError::not_found)?)
    }

    pub fn require_owner(&self) -> Result<()> {
        if self.group.owner_id == Some(self.caller.id)
            || self.rights.allow(Permission::AccessManage, Some(self.group.id))
        {
            return Ok(());
        }
        Err(refuse(403, "groups.not_owner", "Only the group's owner can do that"))
    }

    /// Joining grants what the group allows, and leaving lifts what it denies. Gives the group's rules.
    pub async fn require_say_over_members(&self, db: &mut PgConnection) -> Result<Vec<Rule>> {
        let rules = Holder::Group(self.group.id).rules(db).await?;
        let from_staff: Vec<_> = rules.iter().filter(|rule| !rule.allows || rule.gives_staff_rights()).collect();
        if !from_staff.is_empty() {
            self.rights.require(Permission::AccessManage, Some(self.group.id))?;
            self.rights.require_held(from_staff)?;
        }
        Ok(rules)
    }

    pub fn rights(&self) -> &Rights {
        &self.rights
    }

    pub async fn record(&self, tx: &mut PgConnection, what: &str, details: serde_json::Value) -> sqlx::Result<()> {
        audit::action(tx, &format!("group.{what}"), self.caller.id, target("group", self.group.id), details).await
    }
}

async fn page(app: App, paging: Paging, member: Option<Uuid>, search: Option<&str>) -> Result<Data<Paged<Group>>> {
    let found = query!(
        r#"WITH found AS NOT MATERIALIZED (
               SELECT id, name FROM groups
               WHERE ($1::uuid IS NULL OR owner_id = $1 OR id IN (SELECT group_id FROM group_members WHERE user_id = $1))
                 AND strpos(lower(name), lower($2)) > 0
           )
           SELECT ARRAY(SELECT id FROM found ORDER BY lower(name), id LIMIT $3 OFFSET $4) AS "ids!",
                  (SELECT count(*) FROM found) AS "total!""#,
        member,
        search.unwrap_or_default().trim(),
        paging.limit(),
        paging.offset(),
    );
    let found = found.fetch_one(&app.db).await?;
    Ok(Data(paging.of(load(&app.db, &found.ids).await?, found.total)))
}

pub async fn own(app: App, caller: Caller, Query(query): Query<Unfiltered>) -> Result<Data<Paged<Group>>> {
    page(app, query.paging(), Some(caller.id), None).await
}

pub async fn all(app: App, Query(query): Query<Search>) -> Result<Data<Paged<Group>>> {
    page(app, query.paging(), None, query.search.as_deref()).await
}

pub async fn read(app: App, caller: Caller, Id(id): Id) -> Result<Data<Group>> {
    Ok(Data(Visit::open(&mut *app.db.acquire().await?, &caller, id).await?.group))
}

async fn save<const IS_NEW: bool>(
    tx: &mut PgConnection,
    group: &mut Group,
    fields: GroupFields<IS_NEW>,
) -> sqlx::Result<()> {
    if let Some(Filled(name)) = fields.group_name.0 {
        group.group_name = name;
    }
    fields.avatar.map(|url| url.0).apply(&mut group.avatar);
    query!(
        "INSERT INTO groups VALUES ($1, $2, $3, $4, $5) ON CONFLICT (id) DO UPDATE SET name = $2, avatar = $3",
        group.id,
        group.group_name,
        group.avatar,
        group.owner_id,
        group.created_at,
    )
    .execute(tx)
    .await
    .map(drop)
}

pub async fn create(app: App, caller: Caller, Body(fields): Body<GroupFields<true>>) -> Result<Saved<Created<Group>>> {
    let (id, created_at) = (Uuid::new_v4(), clock::now());
    let mut group =
        Group { id, group_name: String::new(), avatar: None, owner_id: Some(caller.id), members: 0, created_at };
    let mut tx = app.db.begin().await?;
    save(&mut tx, &mut group, fields).await?;
    // Staff make groups for others, and must not be caught by what they then grant or deny to them.
    if !Rights::of(&mut *tx, caller.id).await?.allow(Permission::AccessManage, None) {
        query!("INSERT INTO group_members VALUES ($1, $2, $3)", id, caller.id, created_at).execute(&mut *tx).await?;
        group.members = 1;
    }
    audit::action(&mut *tx, "group.created", caller.id, target("group", id), json!({})).await?;
    caller.commit(tx, Created(group)).await
}

pub async fn update(
    app: App,
    caller: Caller,
    Id(id): Id,
    Body(fields): Body<GroupFields<false>>,
) -> Result<Saved<Data<Group>>> {
    let (change, mut tx) = AccessChange::begin(app).await?;
    let mut visit = Visit::open(&mut tx, &caller, id).await?;
    visit.require_owner()?;
    save(&mut tx, &mut visit.group, fields).await?;
    visit.record(&mut tx, "updated", json!({})).await?;
    change.save(tx, &caller, Data(visit.group)).await
}

pub async fn delete(app: App, caller: Caller, Id(id): Id) -> Result<Saved<NoContent>> {
    let (change, mut tx) = AccessChange::begin(app).await?;
    let visit = Visit::open(&mut tx, &caller, id).await?;
    visit.require_owner()?;
    visit.require_say_over_members(&mut tx).await?;
    query!("DELETE FROM groups WHERE id = $1", id).execute(&mut *tx).await?;
    visit.record(&mut tx, "deleted", json!({})).await?;
    change.save(tx, &caller, NoContent).await
}
