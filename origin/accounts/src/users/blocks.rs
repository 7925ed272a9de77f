use crate::access::admins::AccessChange;
use crate::access::people;
use crate::hooks::OnBlock;
use kernel::http::caller::user_not_found;
use kernel::prelude::*;

reply! {
    pub struct BlockedUser {
        id: Uuid,
        username: Option<String>,
        display_name: Option<String>,
        blocked_at: DateTime<Utc>,
    }

    pub struct BlockedUsers {
        /// The latest 50.
        items: Vec<BlockedUser>,
        total: i64,
    }
}

pub async fn list(app: App, caller: Caller) -> Result<Data<BlockedUsers>> {
    // Blocking back must be no way to look up the one who blocked first.
    let items = query_as!(
        BlockedUser,
        r#"SELECT blocked_id AS id, username AS "username?", display_name AS "display_name?", b.created_at AS blocked_at
         FROM blocks b LEFT JOIN users u ON u.id = blocked_id
             AND NOT EXISTS (SELECT FROM blocks WHERE user_id = u.id AND blocked_id = $1 AND created_at < b.created_at)
         WHERE user_id = $1 ORDER BY b.created_at DESC LIMIT 50"#,
        caller.id,
    );
    let total = query_scalar!(r#"SELECT count(*) AS "total!" FROM blocks WHERE user_id = $1"#, caller.id);
    Ok(Data(BlockedUsers { items: items.fetch_all(&app.db).await?, total: total.fetch_one(&app.db).await? }))
}

pub async fn block(app: App, caller: Caller, Id(target): Id) -> Result<Saved<Done>> {
    if target == caller.id {
        return Err(refuse(400, "user.block.self", "You cannot block yourself"));
    }
    let (change, mut tx) = AccessChange::begin(app).await?;
    query!("SELECT id FROM users WHERE id = $1 FOR KEY SHARE", target)
        .fetch_optional(&mut *tx)
        .await?
        .ok_or_else(user_not_found)?;
    for OnBlock(hook) in app.hooks() {
        hook(&mut tx, caller.id, target).await?;
    }
    people::part(&mut tx, caller.id, target).await?;
    let insert =
        query!("INSERT INTO blocks VALUES ($1, $2, $3) ON CONFLICT DO NOTHING", caller.id, target, clock::now());
    if insert.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(refuse(409, "user.block.already_blocked", "You have already blocked that user"));
    }
    audit::record(&mut *tx, "user.blocked", caller.id, json!({ "userId": target })).await?;
    change.save(tx, &caller, Done).await
}

pub async fn unblock(app: App, caller: Caller, Id(target): Id) -> Result<Saved<Done>> {
    let mut tx = app.db.begin().await?;
    let delete = query!("DELETE FROM blocks WHERE user_id = $1 AND blocked_id = $2", caller.id, target);
    if delete.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(refuse(404, "user.block.not_blocked", "You have not blocked that user"));
    }
    audit::record(&mut *tx, "user.unblocked", caller.id, json!({ "userId": target })).await?;
    caller.commit(tx, Done).await
}
