//! Following and muting.

use super::ensure_visible;
use crate::Settings;
use accounts::auth::account::Account;
use kernel::database;
use kernel::prelude::*;

/// A follow and a block between the same two happen one after the other, so no follow outlives a block.
async fn lock_pair(tx: &mut PgConnection, one: Uuid, other: Uuid) -> sqlx::Result<()> {
    database::lock_text(tx, &format!("between {} and {}", one.min(other), one.max(other))).await
}

/// For the transaction of a block.
pub async fn end_follows(tx: &mut PgConnection, one: Uuid, other: Uuid) -> sqlx::Result<()> {
    lock_pair(tx, one, other).await?;
    query!("DELETE FROM follows WHERE (follower_id, followed_id) IN (($1, $2), ($2, $1))", one, other)
        .execute(tx)
        .await
        .map(drop)
}

pub async fn follow(app: App, caller: Caller, Id(id): Id) -> Result<Saved<Data<Message>>> {
    if id == caller.id {
        return Err(refuse(400, "social.follow.self", "You cannot follow yourself"));
    }
    let mut tx = app.db.begin().await?;
    Account::lock(&mut tx, caller.id).await?;
    lock_pair(&mut tx, caller.id, id).await?;
    ensure_visible(&mut *tx, &caller, id).await?;
    // Follows of hidden accounts count too, since they return with the account.
    let own = query!(
        r#"SELECT EXISTS (SELECT FROM blocks WHERE user_id = $1 AND blocked_id = $2) AS "has_blocked!",
                  (SELECT count(*) FROM follows WHERE follower_id = $1) AS "following!""#,
        caller.id,
        id,
    );
    let (own, max) = (own.fetch_one(&mut *tx).await?, Settings::of(app).max_following);
    if own.has_blocked {
        return Err(refuse(409, "social.follow.blocked", "You have blocked that user. Unblock them first"));
    }
    let insert = query!(
        "INSERT INTO follows (follower_id, followed_id, created_at) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
        caller.id,
        id,
        clock::now(),
    );
    if insert.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(refuse(409, "social.follow.already", "You follow that user already"));
    }
    if own.following >= max.into() {
        return Err(
            refuse(400, "social.follow.limit", format!("You can follow at most {max} users")).with("maxFollowing", max)
        );
    }
    caller.commit(tx, Data(Message { message: "You now follow this user" })).await
}

pub async fn unfollow(app: App, caller: Caller, Id(id): Id) -> Result<Saved<NoContent>> {
    let mut tx = app.db.begin().await?;
    let delete = query!("DELETE FROM follows WHERE follower_id = $1 AND followed_id = $2 RETURNING id", caller.id, id);
    let deleted = delete.fetch_optional(&mut *tx).await?;
    deleted.ok_or_else(|| refuse(404, "social.follow.not_following", "You do not follow that user"))?;
    caller.commit(tx, NoContent).await
}

pub async fn mute(app: App, caller: Caller, Id(id): Id) -> Result<Saved<Data<Message>>> {
    if id == caller.id {
        return Err(refuse(400, "social.mute.self", "You cannot mute yourself"));
    }
    let mut tx = app.db.begin().await?;
    ensure_visible(&mut *tx, &caller, id).await?;
    let insert = query!(
        "INSERT INTO mutes (user_id, muted_id, created_at) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
        caller.id,
        id,
        clock::now(),
    );
    if insert.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(refuse(409, "social.mute.already", "You have muted that user already"));
    }
    caller.commit(tx, Data(Message { message: "This user is muted" })).await
}

pub async fn unmute(app: App, caller: Caller, Id(id): Id) -> Result<Saved<NoContent>> {
    let mut tx = app.db.begin().await?;
    let delete = query!(
        "DELETE FROM mutes WHERE user_id = $1 AND muted_id = $2 AND muted_id NOT IN (SELECT hidden_from($1)) RETURNING id",
        caller.id,
        id,
    );
    let deleted = delete.fetch_optional(&mut *tx).await?;
    deleted.ok_or_else(|| refuse(404, "social.mute.not_muted", "You have not muted that user"))?;
    caller.commit(tx, NoContent).await
}
