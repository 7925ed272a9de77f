use super::member;
use super::sanctions::{self, Sanction, Subject};
use super::verification_status::VerificationStatus;
use crate::access::people::RoleSummary;
use crate::access::{Rights, roles};
use crate::auth::logins::{self, Except};
use kernel::http::caller::user_not_found;
use kernel::http::paging::{SortOrder, needle};
use kernel::prelude::*;
use lintel_shared::input::{Flag, List, Slug};
use sqlx::types::Json;

choice! {
    pub enum Status { Active = "ACTIVE", Deactivated = "DEACTIVATED", Suspended = "SUSPENDED", Banned = "BANNED" }
}

choice! {
    pub enum UserOrder {
        Email = "email",
        Username = "username",
        CreatedAt = "createdAt",
        UpdatedAt = "updatedAt",
        LastLoginAt = "lastLoginAt",
    }
}

paged! {
    pub struct UserFilter {
        search: Option<Text<0, 254>>,
        is_active: Option<Flag>,
        status: Option<Status>,
        verification_status: Option<VerificationStatus>,
        role: Option<Text<1, 40>>,
        sort_by: Option<UserOrder>,
        sort_order: Option<SortOrder>,
    }
}

input! {
    pub struct UserEdit { is_active: Option<bool>, display_name: Patch<Text<0, 150>>, profile_type: Patch<Slug> }
}

input! {
    pub struct RoleNames { role_names: List<Slug, 100> }
}

reply! {
    #[derive(serde::Deserialize)]
    pub struct LinkedLogin {
        provider: String,
        handle: Option<String>,
    }

    pub struct AdminUser {
        id: Uuid,
        email: Option<String>,
        email_verified: bool,
        username: Option<String>,
        display_name: Option<String>,
        profile_image_url: Option<String>,
        status: String,
        is_active: bool,
        sanction_reason: Option<String>,
        verification_status: String,
        profile_type: Option<String>,
        two_factor_enabled: bool,
        creator_id: Option<Uuid>,
        roles: Vec<RoleSummary>,
        #[schemars(with = "Vec<LinkedLogin>")]
        identities: Json<Vec<LinkedLogin>>,
        last_login_at: Option<DateTime<Utc>>,
        created_at: DateTime<Utc>,
        updated_at: DateTime<Utc>,
    }
}

async fn load(db: impl PgExecutor<'_>, ids: &[Uuid]) -> sqlx::Result<Vec<AdminUser>> {
    query_as!(
        AdminUser,
        r#"SELECT id, email, email_verified, username, display_name, avatar_url AS profile_image_url, status,
                  status = 'ACTIVE' AS "is_active!", sanction_reason, verification_status, profile_type,
                  totp_enabled OR code_factor IS NOT NULL AS "two_factor_enabled!",
                  (SELECT id FROM creators WHERE user_id = u.id) AS creator_id, roles_of(id) AS "roles!: Vec<RoleSummary>",
                  (SELECT coalesce(jsonb_agg(jsonb_build_object('provider', provider, 'handle', handle)), '[]')
                   FROM identities WHERE user_id = u.id) AS "identities!: Json<Vec<LinkedLogin>>",
                  last_login_at, created_at, coalesce(updated_at, created_at) AS "updated_at!"
           FROM users u WHERE id = ANY($1) ORDER BY array_position($1, id)"#,
        ids,
    )
    .fetch_all(db)
    .await
}

pub async fn find(db: impl PgExecutor<'_>, id: Uuid) -> Result<AdminUser> {
    load(db, &[id]).await?.pop().ok_or_else(user_not_found)
}

pub async fn read(app: App, Id(id): Id) -> Result<Data<AdminUser>> {
    find(&app.db, id).await.map(Data)
}

pub async fn list(app: App, caller: Caller, Query(filter): Query<UserFilter>) -> Result<Data<Paged<AdminUser>>> {
    let paging = filter.paging();
    let found = query!(
        r#"WITH found AS NOT MATERIALIZED (
               SELECT id, created_at, CASE $5::text WHEN 'email' THEN email WHEN 'username' THEN username END AS word,
                      CASE $5 WHEN 'lastLoginAt' THEN last_login_at WHEN 'updatedAt' THEN coalesce(updated_at, created_at) END AS time
               FROM users u
               WHERE (strpos(lower(concat_ws(' ', email, '@' || username, display_name, phone)), $1) > 0 OR id::text = $1)
                 AND ($2::boolean IS NULL OR $2 = (status = 'ACTIVE')) AND status = coalesce($3, status)
                 AND (coalesce($4, 'user') = 'user' OR id IN (SELECT user_id FROM user_roles WHERE role = $4))
                 AND verification_status = coalesce($7, verification_status) AND id <> ALL($6)
           )
           SELECT ARRAY(SELECT id FROM found ORDER BY
                        CASE WHEN $8 THEN word END, CASE WHEN $8 THEN time END NULLS FIRST,
                        CASE WHEN $8 THEN created_at END, CASE WHEN $8 THEN id END,
                        word DESC, time DESC NULLS LAST, created_at DESC, id DESC LIMIT $9 OFFSET $10) AS "ids!",
                  (SELECT count(*) FROM found) AS "total!""#,
        needle(filter.search.as_deref()),
        filter.is_active.map(|flag| flag.0),
        filter.status.map(Status::as_str),
        filter.role.as_deref(),
        filter.sort_by.map(UserOrder::as_str),
        &Rights::of(&app.db, caller.id).await?.exceptions(Permission::UsersRead),
        filter.verification_status.map(VerificationStatus::as_str),
        filter.sort_order == Some(SortOrder::Ascending),
        paging.limit(),
        paging.offset(),
    );
    let found = found.fetch_one(&app.db).await?;
    Ok(Data(paging.of(load(&app.db, &found.ids).await?, found.total)))
}

pub async fn update(
    app: App,
    caller: Caller,
    Id(id): Id,
    Body(edit): Body<UserEdit>,
) -> Result<Saved<Data<AdminUser>>> {
    let mut user = Subject::lock(app, &caller, id).await?;
    match (edit.is_active, user.account.sanction.is_some()) {
        (Some(false), false) => sanctions::impose(app, &mut user, Sanction::Suspended, None).await?,
        (Some(true), true) => sanctions::lift(app, &mut user.tx, &caller, &user.account).await?,
        _ => {}
    }
    let changed = json!({ "displayName": !edit.display_name.is_keep(), "profileType": !edit.profile_type.is_keep() });
    if let Some(name) = edit.display_name.named() {
        query!("UPDATE users SET display_name = $2 WHERE id = $1", id, name.as_deref()).execute(&mut *user.tx).await?;
    }
    if let Some(kind) = edit.profile_type.named() {
        // Staff change a type without ending its verification.
        caller.refuse_self(id)?;
        member::choose_type(app, &mut user.tx, id, kind.as_ref().map(|kind| kind.0.as_str())).await?;
    }
    user.record("updated", changed).await?;
    user.commit().await
}

pub async fn assign_roles(
    app: App,
    caller: Caller,
    Id(id): Id,
    Body(input): Body<RoleNames>,
) -> Result<Saved<Data<AdminUser>>> {
    let mut user = Subject::lock(app, &caller, id).await?;
    let wanted = input.role_names.0.into_iter().map(|name| name.0).collect();
    roles::assign(&mut user.tx, &caller, &user.callers_rights, id, wanted).await?;
    user.commit().await
}

pub async fn log_out(app: App, caller: Caller, Id(id): Id) -> Result<Saved<Data<AdminUser>>> {
    let mut user = Subject::lock(app, &caller, id).await?;
    let count = logins::shut_out(&mut user.tx, id, Except::None).await?;
    user.record("logged_out", json!({ "count": count })).await?;
    user.commit().await
}
