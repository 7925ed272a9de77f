use super::sanctions;
use crate::access::Rights;
use crate::auth::account::Account;
use kernel::person::StaffPerson;
use kernel::prelude::*;
use kernel::providers::mail::Mail;

choice! {
    pub enum Shown { Open = "OPEN", Pending = "PENDING", Reviewing = "REVIEWING", Resolved = "RESOLVED", Dismissed = "DISMISSED" }
}

choice! {
    pub enum Verdict { Reviewing = "REVIEWING", Granted = "RESOLVED", Dismissed = "DISMISSED" }
}

paged! {
    pub struct AppealFilter { status: Option<Shown> }
}

input! {
    pub struct Decision { status: Verdict, note: Option<Text<0, 1000>> }
}

reply! {
    pub struct AdminAppeal {
        id: Uuid,
        user: StaffPerson,
        user_status: String,
        sanction_reason: Option<String>,
        r#type: String,
        reason: String,
        evidence: Option<String>,
        status: String,
        note: Option<String>,
        decided_at: Option<DateTime<Utc>>,
        created_at: DateTime<Utc>,
    }
}

async fn load(db: impl PgExecutor<'_>, ids: &[Uuid]) -> sqlx::Result<Vec<AdminAppeal>> {
    query_as!(
        AdminAppeal,
        r#"SELECT a.id, person_of(user_id) AS "user!: StaffPerson", u.status AS user_status, sanction_reason, kind AS "type",
                  reason, evidence, a.status, note, decided_at, a.created_at
           FROM appeals a JOIN users u ON u.id = user_id WHERE a.id = ANY($1) ORDER BY array_position($1, a.id)"#,
        ids,
    )
    .fetch_all(db)
    .await
}

pub async fn list(app: App, Query(filter): Query<AppealFilter>) -> Result<Data<Paged<AdminAppeal>>> {
    let paging = filter.paging();
    let found = query!(
        r#"WITH found AS NOT MATERIALIZED (
               SELECT id, created_at FROM appeals
               WHERE status = coalesce($1, status) OR ($1 = 'OPEN' AND status IN ('PENDING', 'REVIEWING'))
           )
           SELECT ARRAY(SELECT id FROM found ORDER BY created_at, id LIMIT $2 OFFSET $3) AS "ids!",
                  (SELECT count(*) FROM found) AS "total!""#,
        filter.status.map(Shown::as_str),
        paging.limit(),
        paging.offset(),
    );
    let found = found.fetch_one(&app.db).await?;
    Ok(Data(paging.of(load(&app.db, &found.ids).await?, found.total)))
}

pub async fn decide(
    app: App,
    caller: Caller,
    Id(id): Id,
    Body(decision): Body<Decision>,
) -> Result<Saved<Data<AdminAppeal>>> {
    let mut tx = app.db.begin().await?;
    let appeal = query!("SELECT user_id, kind FROM appeals WHERE id = $1", id).fetch_optional(&mut *tx).await?;
    let appeal = appeal.ok_or_else(ApiError::not_found)?;
    caller.refuse_self(appeal.user_id)?;
    let account = Account::lock(&mut tx, appeal.user_id).await?;
    let (verdict, note) = (decision.status, decision.note.as_deref());
    let update = query!(
        "UPDATE appeals SET status = $2, note = coalesce($3, note), decided_at = $4 WHERE id = $1 AND status IN ('PENDING', 'REVIEWING')",
        id,
        verdict.as_str(),
        note,
        (verdict != Verdict::Reviewing).then(clock::now),
    );
    if update.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(refuse(409, "admin.appeals.decided", "That appeal has been decided already"));
    }
    if verdict != Verdict::Reviewing {
        let news =
            if verdict == Verdict::Granted { text!("mail-appeal-granted") } else { text!("mail-appeal-dismissed") };
        account.mail_or_text(app, &mut tx, Mail::new(news).quoting(note)).await?;
    }
    if verdict == Verdict::Granted && appeal.kind == "ban" && account.sanction.is_some() {
        let rights = Rights::require_rank(&mut tx, &caller, account.id).await?;
        rights.require_not_denied(Permission::UsersWrite, account.id)?;
        sanctions::lift(app, &mut tx, &caller, &account).await?;
    }
    let details = json!({ "status": verdict, "userId": account.id });
    audit::action(&mut *tx, "admin.appeal.reviewed", caller.id, target("appeal", id), details).await?;
    let appeal = load(&mut *tx, &[id]).await?.pop().ok_or_else(ApiError::not_found)?;
    caller.commit(tx, Data(appeal)).await
}
