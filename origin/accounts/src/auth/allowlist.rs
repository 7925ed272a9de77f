use crate::auth::masks;
use kernel::http::paging::{SortOrder, needle};
use kernel::person::StaffPerson;
use kernel::prelude::*;
use kernel::providers::mail::Mail;
use lintel_shared::input::Email;

choice! {
    pub enum Claim { All = "all", Pending = "pending", Claimed = "claimed" }
}

choice! {
    pub enum EntryOrder { Email = "email", AddedAt = "addedAt", ClaimedAt = "claimedAt" }
}

paged! {
    pub struct EntryFilter {
        search: Option<Text<0, 254>>,
        status: Option<Claim>,
        sort_by: Option<EntryOrder>,
        sort_order: Option<SortOrder>,
    }
}

input! {
    pub struct NewEntry { email: Email, notes: Option<Text<0, 500>>, invite: Option<bool> }
}

reply! {
    pub struct AllowlistEntry {
        id: Uuid,
        email: String,
        notes: Option<String>,
        added_by: Option<StaffPerson>,
        added_at: DateTime<Utc>,
        claimed_by: Option<StaffPerson>,
        claimed_at: Option<DateTime<Utc>>,
    }
}

async fn load(db: impl PgExecutor<'_>, ids: &[Uuid]) -> sqlx::Result<Vec<AllowlistEntry>> {
    query_as!(
        AllowlistEntry,
        r#"SELECT id, email, notes, person_of(added_by) AS "added_by: StaffPerson", added_at,
                  person_of(claimed_by) AS "claimed_by: StaffPerson", claimed_at
           FROM allowlist WHERE id = ANY($1) ORDER BY array_position($1, id)"#,
        ids,
    )
    .fetch_all(db)
    .await
}

pub async fn list(app: App, Query(filter): Query<EntryFilter>) -> Result<Data<Paged<AllowlistEntry>>> {
    let paging = filter.paging();
    let found = query!(
        r#"WITH found AS NOT MATERIALIZED (
               SELECT id, added_at AS created_at, CASE $3::text WHEN 'email' THEN email END AS word,
                      CASE $3 WHEN 'claimedAt' THEN claimed_at END AS time
               FROM allowlist
               WHERE strpos(email, $1) > 0 AND $2 IN ('all', CASE WHEN claimed_at IS NULL THEN 'pending' ELSE 'claimed' END)
           )
           SELECT ARRAY(SELECT id FROM found ORDER BY
                        CASE WHEN $4 THEN word END, CASE WHEN $4 THEN time END NULLS FIRST,
                        CASE WHEN $4 THEN created_at END, CASE WHEN $4 THEN id END,
                        word DESC, time DESC NULLS LAST, created_at DESC, id DESC LIMIT $5 OFFSET $6) AS "ids!",
                  (SELECT count(*) FROM found) AS "total!""#,
        needle(filter.search.as_deref()),
        filter.status.unwrap_or(Claim::All).as_str(),
        filter.sort_by.map(EntryOrder::as_str),
        filter.sort_order == Some(SortOrder::Ascending),
        paging.limit(),
        paging.offset(),
    );
    let found = found.fetch_one(&app.db).await?;
    Ok(Data(paging.of(load(&app.db, &found.ids).await?, found.total)))
}

pub async fn add(app: App, caller: Caller, Body(input): Body<NewEntry>) -> Result<Saved<Created<AllowlistEntry>>> {
    let (id, email) = (Uuid::new_v4(), &*input.email);
    let mut tx = app.db.begin().await?;
    // Its user may have moved to another address, which frees this one to be invited again.
    query!("DELETE FROM allowlist a USING users u WHERE a.email = $1 AND u.id = claimed_by AND u.email IS DISTINCT FROM $1", email)
        .execute(&mut *tx)
        .await?;
    let insert = query_scalar!(
        "INSERT INTO allowlist SELECT $1, $2, $3, $4, $5, u.id, u.created_at FROM (SELECT) one LEFT JOIN users u ON u.email = $2
         ON CONFLICT DO NOTHING RETURNING claimed_by",
        id,
        email,
        input.notes.as_deref(),
        caller.id,
        clock::now(),
    );
    let claimed_by = insert.fetch_optional(&mut *tx).await?;
    let claimed_by =
        claimed_by.ok_or_else(|| refuse(409, "admin.allowlist.exists", "That address is listed already"))?;
    if claimed_by.is_none() && input.invite != Some(false) {
        Mail::new(text!("mail-invitation")).linking("/app/signup").queue(app, &mut tx, None, Some(email)).await?;
    }
    let details = json!({ "email": masks::email(email) });
    audit::action(&mut *tx, "admin.allowlist.added", caller.id, target("allowlist", id), details).await?;
    let entry = load(&mut *tx, &[id]).await?.pop().ok_or_else(ApiError::not_found)?;
    caller.commit(tx, Created(entry)).await
}

pub async fn remove(app: App, caller: Caller, Id(id): Id) -> Result<Saved<NoContent>> {
    let mut tx = app.db.begin().await?;
    let entry =
        query!("DELETE FROM allowlist WHERE id = $1 RETURNING email, claimed_at", id).fetch_optional(&mut *tx).await?;
    let entry = entry.ok_or_else(ApiError::not_found)?;
    if entry.claimed_at.is_some() {
        return Err(refuse(400, "admin.allowlist.claimed", "That address has signed up. Suspend its account instead"));
    }
    let details = json!({ "email": masks::email(&entry.email) });
    audit::action(&mut *tx, "admin.allowlist.removed", caller.id, target("allowlist", id), details).await?;
    caller.commit(tx, NoContent).await
}
