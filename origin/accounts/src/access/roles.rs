use super::admins::AccessChange;
use super::grants::{Holder, Rule};
use super::{Rights, people};
use kernel::prelude::*;
use lintel_shared::input::{List, Slug};
use std::collections::{BTreeSet, HashSet};

reply! {
    pub struct Role {
        id: Uuid,
        name: String,
        description: Option<String>,
        built_in: bool,
        members: i64,
        /// What it allows in general. Its other grants are in the list of grants.
        permissions: Vec<String>,
    }
}

input! {
    pub struct NewRole { name: Slug, description: Option<Text<0, 200>>, permissions: Option<List<Permission, 100>> }
}

async fn load(db: impl PgExecutor<'_>, name: Option<&str>) -> sqlx::Result<Vec<Role>> {
    query_as!(
        Role,
        r#"SELECT id, name, description, built_in,
                  CASE name WHEN 'user' THEN (SELECT count(*) FROM users)
                            ELSE (SELECT count(*) FROM user_roles WHERE role = name) END AS "members!",
                  ARRAY(SELECT known FROM unnest($2::text[]) known WHERE EXISTS (
                      SELECT FROM grants WHERE role = name AND permission IN (known, '*') AND allows AND object_id IS NULL
                  )) AS "permissions!"
           FROM roles WHERE name = coalesce($1, name) ORDER BY NOT built_in, name"#,
        name,
        &Permission::ALL.iter().map(|permission| permission.as_str().to_owned()).collect::<Vec<_>>(),
    )
    .fetch_all(db)
    .await
}

async fn find(db: impl PgExecutor<'_>, name: &str) -> Result<Role> {
    Ok(load(db, Some(name)).await?.pop().ok_or_else(ApiError::not_found)?)
}

pub async fn list(app: App) -> Result<Data<Vec<Role>>> {
    Ok(Data(load(&app.db, None).await?))
}

pub async fn create(app: App, caller: Caller, Body(input): Body<NewRole>) -> Result<Saved<Created<Role>>> {
    let Slug(name) = input.name;
    let (change, mut tx) = AccessChange::begin(app).await?;
    let insert = query!(
        "INSERT INTO roles (name, description) VALUES ($1, $2) ON CONFLICT DO NOTHING",
        name,
        input.description.as_deref()
    );
    if insert.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(refuse(409, "access.role_exists", "A role has that name already"));
    }
    for permission in input.permissions.into_iter().flat_map(|list| list.0).collect::<HashSet<_>>() {
        Holder::Role(&name).give(&mut tx, &caller, Rule::allowing(permission, None)).await?;
    }
    audit::action(&mut *tx, "admin.role.created", caller.id, target("role", &name), json!({})).await?;
    let role = find(&mut *tx, &name).await?;
    change.save(tx, &caller, Created(role)).await
}

pub async fn delete(app: App, caller: Caller, Segment(name): Segment) -> Result<Saved<NoContent>> {
    let (change, mut tx) = AccessChange::begin(app).await?;
    if find(&mut *tx, &name).await?.built_in {
        return Err(refuse(400, "access.role_built_in", "A built-in role cannot be deleted"));
    }
    Rights::of(&mut *tx, caller.id).await?.require_held(&Holder::Role(&name).rules(&mut *tx).await?)?;
    query!("DELETE FROM roles WHERE name = $1", name).execute(&mut *tx).await?;
    audit::action(&mut *tx, "admin.role.deleted", caller.id, target("role", name), json!({})).await?;
    change.save(tx, &caller, NoContent).await
}

/// Within an [`AccessChange`], replaces a user's roles. A role can hold denials too, so `rights` are those that
/// [`Rights::require_rank`] gave.
pub async fn assign(
    tx: &mut PgConnection,
    caller: &Caller,
    rights: &Rights,
    user_id: Uuid,
    mut wanted: BTreeSet<String>,
) -> Result<()> {
    let known = query_scalar!("SELECT name FROM roles ORDER BY name").fetch_all(&mut *tx).await?;
    if wanted.is_empty() || !wanted.iter().all(|name| known.contains(name)) {
        let known = known.join(", ");
        let problem = problem("some-of", format!("must list one or more of {known}")).with("options", known);
        return Err(ApiError::invalid("roleNames", problem).into());
    }
    wanted.remove("user");
    let held = query_scalar!("SELECT role FROM user_roles WHERE user_id = $1", user_id);
    let held = BTreeSet::from_iter(held.fetch_all(&mut *tx).await?);
    if user_id == caller.id && held.contains("admin") && !wanted.contains("admin") {
        return Err(refuse(400, "access.own_admin_role", "Only another admin can take your admin role"));
    }
    if !wanted.is_subset(&held) {
        people::require_confirmed(tx, user_id).await?;
    }
    for role in held.symmetric_difference(&wanted) {
        rights.require_held(&Holder::Role(role).rules(&mut *tx).await?)?;
    }
    query!("DELETE FROM user_roles WHERE user_id = $1", user_id).execute(&mut *tx).await?;
    let wanted = Vec::from_iter(wanted);
    query!("INSERT INTO user_roles SELECT $1, unnest($2::text[])", user_id, &wanted).execute(&mut *tx).await?;
    let details = json!({ "from": held, "to": wanted });
    Ok(audit::action(tx, "admin.user.roles", caller.id, target("user", user_id), details).await?)
}
