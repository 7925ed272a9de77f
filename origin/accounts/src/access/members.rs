use super::admins::AccessChange;
use super::grants::Rule;
use super::groups::Visit;
use super::{Rights, people};
use kernel::http::paging::Unfiltered;
use kernel::prelude::*;

input! {
    pub struct NewMember { user_id: Option<Uuid>, username: Option<Text<1, 101>> }
}

reply! {
    pub struct Person {
        id: Uuid,
        username: Option<String>,
        display_name: Option<String>,
    }

    pub struct GroupMember {
        user: Person,
        created_at: DateTime<Utc>,
    }
}

async fn load(db: impl PgExecutor<'_>, group_id: Uuid, ids: &[Uuid]) -> sqlx::Result<Vec<GroupMember>> {
    query!(
        "SELECT id, username, display_name, m.created_at FROM group_members m JOIN users ON id = user_id
         WHERE group_id = $1 AND id = ANY($2) ORDER BY m.created_at, id",
        group_id,
        ids,
    )
    .map(|row| GroupMember {
        user: Person { id: row.id, username: row.username, display_name: row.display_name },
        created_at: row.created_at,
    })
    .fetch_all(db)
    .await
}

pub async fn list(
    app: App,
    caller: Caller,
    Id(id): Id,
    Query(query): Query<Unfiltered>,
) -> Result<Data<Paged<GroupMember>>> {
    let mut db = app.db.acquire().await?;
    let visit = Visit::open(&mut db, &caller, id).await?;
    // Whoever answers for the group has to see all who are in it.
    let sees_all = visit.require_owner().is_ok();
    let paging = query.paging();
    let found = query!(
        r#"WITH found AS NOT MATERIALIZED (
               SELECT user_id AS id, created_at FROM group_members
               WHERE group_id = $1 AND ($2 OR user_id NOT IN (SELECT user_id FROM blocks WHERE blocked_id = $3))
           )
           SELECT ARRAY(SELECT id FROM found ORDER BY created_at, id LIMIT $4 OFFSET $5) AS "ids!",
                  (SELECT count(*) FROM found) AS "total!""#,
        id,
        sees_all,
        caller.id,
        paging.limit(),
        paging.offset(),
    );
    let found = found.fetch_one(&mut *db).await?;
    Ok(Data(paging.of(load(&mut *db, id, &found.ids).await?, found.total)))
}

pub async fn add(
    app: App,
    caller: Caller,
    Id(id): Id,
    Body(input): Body<NewMember>,
) -> Result<Saved<Created<GroupMember>>> {
    let (change, mut tx) = AccessChange::begin(app).await?;
    let visit = Visit::open(&mut tx, &caller, id).await?;
    visit.require_owner()?;
    let rules = visit.require_say_over_members(&mut tx).await?;
    visit.rights().require_held(&rules)?;
    let viewer = (!visit.rights().allow(Permission::AccessManage, Some(id))).then_some(caller.id);
    let user_id = people::find(&mut *tx, viewer, input.user_id, input.username.as_deref()).await?;
    if rules.iter().any(Rule::gives_staff_rights) {
        people::require_confirmed(&mut tx, user_id).await?;
    }
    if rules.iter().any(|rule| !rule.allows) {
        Rights::require_rank(&mut tx, &caller, user_id).await?;
    }
    let insert =
        query!("INSERT INTO group_members VALUES ($1, $2, $3) ON CONFLICT DO NOTHING", id, user_id, clock::now());
    if insert.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(refuse(409, "groups.already_member", "That user is a member already"));
    }
    visit.record(&mut tx, "member_added", json!({ "userId": user_id })).await?;
    let member = load(&mut *tx, id, &[user_id]).await?.pop().ok_or_else(ApiError::not_found)?;
    change.save(tx, &caller, Created(member)).await
}

pub async fn remove(app: App, caller: Caller, Ids(id, user_id): Ids) -> Result<Saved<NoContent>> {
    let (change, mut tx) = AccessChange::begin(app).await?;
    let visit = Visit::open(&mut tx, &caller, id).await?;
    if user_id != caller.id {
        visit.require_owner()?;
    }
    if visit.group.owner_id == Some(user_id) && !visit.rights().allow(Permission::AccessManage, Some(id)) {
        return Err(refuse(400, "groups.owner_stays", "A group's owner cannot leave it. Delete the group instead"));
    }
    visit.require_say_over_members(&mut tx).await?;
    let delete = query!("DELETE FROM group_members WHERE group_id = $1 AND user_id = $2", id, user_id);
    if delete.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(ApiError::not_found().into());
    }
    visit.record(&mut tx, "member_removed", json!({ "userId": user_id })).await?;
    change.save(tx, &caller, NoContent).await
}
