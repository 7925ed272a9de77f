use super::Rights;
use super::admins::AccessChange;
pub use super::rights::Rule;
use kernel::error::Error;
use kernel::prelude::*;

reply! {
    #[derive(Clone)]
    pub struct Grant {
        /// Null for what an admin holds, which cannot be changed.
        id: Option<Uuid>,
        permission_name: String,
        /// The role's name.
        role_id: Option<String>,
        subject_user_id: Option<Uuid>,
        subject_user_group_id: Option<Uuid>,
        subject_name: Option<String>,
        pub object_id: Option<Uuid>,
        can_do: bool,
        created_at: Option<DateTime<Utc>>,
    }

    pub struct CatalogPermission {
        name: &'static str,
        about: &'static str,
        is_for_page: bool,
    }
}

paged! {
    pub struct GrantFilter {
        permission_name: Option<Permission>,
        role_id: Option<Text<1, 40>>,
        subject_user_id: Option<Uuid>,
        subject_user_group_id: Option<Uuid>,
    }
}

input! {
    pub struct NewGrant {
        permission_name: Permission,
        role_id: Option<Text<1, 40>>,
        subject_user_id: Option<Uuid>,
        subject_user_group_id: Option<Uuid>,
        object_id: Option<Uuid>,
        can_do: Option<bool>,
    }
}

#[derive(Clone, Copy)]
pub enum Holder<'a> {
    User(Uuid),
    Group(Uuid),
    Role(&'a str),
}

impl<'a> Holder<'a> {
    fn columns(self) -> (Option<Uuid>, Option<Uuid>, Option<&'a str>) {
        match self {
            Self::User(id) => (Some(id), None, None),
            Self::Group(id) => (None, Some(id), None),
            Self::Role(name) => (None, None, Some(name)),
        }
    }

    /// Those whom its grants reach. For the role `user`, only those who have another role too.
    async fn users(self, tx: &mut PgConnection) -> sqlx::Result<Vec<Uuid>> {
        let (user_id, group_id, role) = self.columns();
        query_scalar!(
            r#"SELECT id AS "id!" FROM users WHERE id = $1
               UNION SELECT user_id FROM group_members WHERE group_id = $2
               UNION SELECT user_id FROM user_roles WHERE $3 IN (role, 'user')"#,
            user_id,
            group_id,
            role,
        )
        .fetch_all(tx)
        .await
    }

    pub async fn rules(self, db: impl PgExecutor<'_>) -> sqlx::Result<Vec<Rule>> {
        let (user_id, group_id, role) = self.columns();
        query_as!(
            Rule,
            "SELECT permission, object_id, allows FROM grants WHERE user_id = $1 OR group_id = $2 OR role = $3",
            user_id,
            group_id,
            role,
        )
        .fetch_all(db)
        .await
    }

    /// Within an [`AccessChange`].
    pub async fn give(self, tx: &mut PgConnection, caller: &Caller, rule: Rule) -> Result<Grant> {
        Rights::of(&mut *tx, caller.id).await?.require_held([&rule])?;
        let (user_id, group_id, role) = self.columns();
        let insert = query_scalar!(
            "INSERT INTO grants (permission, user_id, group_id, role, object_id, allows, created_at)
             VALUES ($1, $2, $3, $4, $5, $6, $7) RETURNING id",
            rule.permission,
            user_id,
            group_id,
            role,
            rule.object_id,
            rule.allows,
            clock::now(),
        );
        let id = insert.fetch_one(&mut *tx).await.map_err(|error| match error.as_database_error() {
            Some(cause) if cause.is_unique_violation() => refuse(409, "access.grant_exists", "That is already granted"),
            Some(cause) if cause.is_foreign_key_violation() => {
                refuse(404, "NOT_FOUND", "There is no such user, group or role")
            }
            _ => Error::from(error),
        })?;
        if rule.gives_staff_rights() && role.is_none() {
            for user_id in self.users(tx).await? {
                super::people::require_confirmed(tx, user_id).await?;
            }
        }
        let grant = Grant::find(&mut *tx, id).await?;
        grant.record(tx, caller, "created").await?;
        Ok(grant)
    }
}

impl Grant {
    pub async fn load(db: impl PgExecutor<'_>, ids: &[Uuid]) -> sqlx::Result<Vec<Self>> {
        query_as!(
            Self,
            r#"SELECT g.id AS "id?", permission AS "permission_name!", role AS role_id, user_id AS subject_user_id,
                      group_id AS subject_user_group_id, coalesce(username, display_name, name, role) AS subject_name,
                      object_id, allows AS "can_do!", g.created_at
               FROM grants g LEFT JOIN users u ON u.id = user_id LEFT JOIN groups ON groups.id = group_id
               WHERE g.id = ANY($1) ORDER BY array_position($1, g.id)"#,
            ids,
        )
        .fetch_all(db)
        .await
    }

    pub async fn find(db: impl PgExecutor<'_>, id: Uuid) -> Result<Self> {
        let grant = Self::load(db, &[id]).await?.pop().filter(|grant| grant.permission_name != "*");
        Ok(grant.ok_or_else(ApiError::not_found)?)
    }

    pub fn rule(&self) -> Rule {
        Rule { permission: self.permission_name.clone(), object_id: self.object_id, allows: self.can_do }
    }

    /// The admin's one grant becomes one for each permission.
    pub fn spelled_out(self) -> Vec<Self> {
        let id = self.id.filter(|_| self.permission_name != "*");
        let named = |permission: Permission| Self { id, permission_name: permission.as_str().into(), ..self.clone() };
        self.rule().permissions().map(named).collect()
    }

    /// Within an [`AccessChange`].
    pub async fn revoke(self, tx: &mut PgConnection, caller: &Caller) -> Result<()> {
        query!("DELETE FROM grants WHERE id = $1", self.id).execute(&mut *tx).await?;
        Ok(self.record(tx, caller, "deleted").await?)
    }

    async fn record(&self, tx: &mut PgConnection, caller: &Caller, what: &str) -> sqlx::Result<()> {
        let holder = match (self.subject_user_id, self.subject_user_group_id) {
            (Some(id), _) => target("user", id),
            (_, Some(id)) => target("group", id),
            _ => target("role", self.role_id.as_deref().unwrap_or_default()),
        };
        let area = if caller.route.is_for_staff() { "admin" } else { "creator" };
        let details = json!({ "permission": self.permission_name, "objectId": self.object_id, "canDo": self.can_do });
        audit::action(tx, &format!("{area}.grant.{what}"), caller.id, holder, details).await
    }
}

pub async fn catalog() -> Data<Vec<CatalogPermission>> {
    let entry = |permission: &Permission| CatalogPermission {
        name: permission.as_str(),
        about: permission.about(),
        is_for_page: permission.is_for_page(),
    };
    Data(Permission::ALL.iter().map(entry).collect())
}

pub async fn list(app: App, Query(filter): Query<GrantFilter>) -> Result<Data<Paged<Grant>>> {
    let paging = filter.paging();
    let found = query!(
        r#"WITH found AS NOT MATERIALIZED (
               SELECT id, created_at, permission FROM grants
               WHERE permission <> '*' AND permission = coalesce($1, permission) AND ($2::text IS NULL OR role = $2)
                 AND ($3::uuid IS NULL OR user_id = $3) AND ($4::uuid IS NULL OR group_id = $4)
           )
           SELECT ARRAY(SELECT id FROM found ORDER BY created_at DESC NULLS LAST, permission, id LIMIT $5 OFFSET $6) AS "ids!",
                  (SELECT count(*) FROM found) AS "total!""#,
        filter.permission_name.map(Permission::as_str),
        filter.role_id.as_deref(),
        filter.subject_user_id,
        filter.subject_user_group_id,
        paging.limit(),
        paging.offset(),
    );
    let found = found.fetch_one(&app.db).await?;
    Ok(Data(paging.of(Grant::load(&app.db, &found.ids).await?, found.total)))
}

pub async fn create(app: App, caller: Caller, Body(input): Body<NewGrant>) -> Result<Saved<Created<Grant>>> {
    let holder = match (input.subject_user_id, input.subject_user_group_id, input.role_id.as_deref()) {
        (None, None, Some("admin")) => {
            return Err(ApiError::invalid("roleId", problem("admin-role", "must not be admin, which holds all")).into());
        }
        (Some(id), None, None) => Holder::User(id),
        (None, Some(id), None) => Holder::Group(id),
        (None, None, Some(name)) => Holder::Role(name),
        _ => {
            return Err(ApiError::invalid(
                "roleId",
                problem("required", "or subjectUserId or subjectUserGroupId is required, and only one"),
            )
            .into());
        }
    };
    let rule = Rule { allows: input.can_do.unwrap_or(true), ..Rule::allowing(input.permission_name, input.object_id) };
    let (change, mut tx) = AccessChange::begin(app).await?;
    if !rule.allows {
        require_rank_over(&mut tx, &caller, holder).await?;
    }
    let grant = holder.give(&mut tx, &caller, rule).await?;
    change.save(tx, &caller, Created(grant)).await
}

/// A denial must be no way to hobble one's betters.
async fn require_rank_over(tx: &mut PgConnection, caller: &Caller, holder: Holder<'_>) -> Result<()> {
    for user_id in holder.users(tx).await? {
        Rights::require_rank(tx, caller, user_id).await?;
    }
    Ok(())
}

pub async fn delete(app: App, caller: Caller, Id(id): Id) -> Result<Saved<NoContent>> {
    let (change, mut tx) = AccessChange::begin(app).await?;
    let grant = Grant::find(&mut *tx, id).await?;
    Rights::of(&mut *tx, caller.id).await?.require_held([&grant.rule()])?;
    grant.revoke(&mut tx, &caller).await?;
    change.save(tx, &caller, NoContent).await
}
