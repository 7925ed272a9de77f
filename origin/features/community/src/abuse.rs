//! Reports of a user, a page or a link, and the moderators' queue.

use kernel::prelude::*;

choice! {
    pub enum Reported { User = "user", Page = "page", Link = "link" }
}

choice! {
    pub enum ReportStatus { Open = "open", Reviewed = "reviewed", Actioned = "actioned", Dismissed = "dismissed" }
}

choice! {
    pub enum Outcome { Reviewed = "reviewed", Actioned = "actioned", Dismissed = "dismissed" }
}

input! {
    pub struct NewReport { target_type: Reported, target_id: Uuid, reason: Filled<255> }
}

input! {
    pub struct ReportReview { status: Outcome, action_taken: Patch<Text<0, 100>> }
}

paged! {
    pub struct ReportFilter { status: Option<ReportStatus> }
}

reply! {
    pub struct FiledReport {
        id: Uuid,
        status: String,
        created_at: DateTime<Utc>,
    }

    pub struct AbuseReport {
        id: Uuid,
        reporter_id: Uuid,
        reporter_name: Option<String>,
        /// Whom, or whose page or link, it is about.
        user_id: Uuid,
        username: Option<String>,
        target_type: String,
        target_id: Uuid,
        /// As it was when reported: a link's title, or the name and bio of a user or page.
        target_title: Option<String>,
        target_url: Option<String>,
        reason: String,
        status: String,
        reviewed_by: Option<Uuid>,
        action_taken: Option<String>,
        created_at: DateTime<Utc>,
    }
}

pub async fn report(
    app: App,
    caller: Caller,
    Id(user_id): Id,
    Body(input): Body<NewReport>,
) -> Result<Saved<Created<FiledReport>>> {
    if user_id == caller.id {
        return Err(refuse(400, "social.report.self", "You cannot report yourself"));
    }
    let mut tx = app.db.begin().await?;
    // A published page is there for anyone, so blocking its visitors must not silence them.
    if input.target_type == Reported::User {
        super::ensure_visible(&mut *tx, &caller, user_id).await?;
    }
    let filed = query_as!(
        FiledReport,
        "WITH page AS (SELECT p.id, concat_ws(E'\\n', display_name, p.bio) AS title FROM pages p JOIN creators c ON c.id = creator_id JOIN users u ON u.id = user_id
                       WHERE user_id = $3 AND published AND status = 'ACTIVE'),
              theirs (kind, id, title, url) AS (
                  SELECT 'user', id, concat_ws(E'\\n', display_name, bio), NULL FROM users WHERE id = $3
                  UNION ALL SELECT 'page', id, title, NULL FROM page
                  UNION ALL SELECT 'link', id, title, url FROM links WHERE page_id IN (SELECT id FROM page) AND deleted_at IS NULL)
         INSERT INTO abuse_reports (id, reporter_id, user_id, target_type, target_id, target_title, target_url, reason, created_at)
         SELECT $1, $2, $3, kind, id, nullif(title, ''), url, $6, $7 FROM theirs WHERE kind = $4 AND id = $5 RETURNING id, status, created_at",
        Uuid::new_v4(),
        caller.id,
        user_id,
        input.target_type.as_str(),
        input.target_id,
        input.reason.0,
        clock::now(),
    );
    let filed = filed.fetch_optional(&mut *tx).await?;
    let filed =
        filed.ok_or_else(|| refuse(404, "NOT_FOUND", "targetId is not that user, their page or a link of theirs"))?;
    caller.commit(tx, Created(filed)).await
}

async fn load(db: impl PgExecutor<'_>, ids: &[Uuid]) -> sqlx::Result<Vec<AbuseReport>> {
    query_as!(
        AbuseReport,
        "SELECT a.id, reporter_id, coalesce(r.username, r.display_name) AS reporter_name, user_id, u.username, target_type,
                target_id, target_title, target_url, reason, a.status, reviewed_by, action_taken, a.created_at
         FROM abuse_reports a JOIN users r ON r.id = reporter_id JOIN users u ON u.id = user_id
         WHERE a.id = ANY($1) ORDER BY array_position($1, a.id)",
        ids,
    )
    .fetch_all(db)
    .await
}

/// Without those about the caller, who must not learn who reported them.
pub async fn queue(app: App, caller: Caller, Query(filter): Query<ReportFilter>) -> Result<Data<Paged<AbuseReport>>> {
    let paging = filter.paging();
    let found = query!(
        r#"WITH found AS NOT MATERIALIZED (
               SELECT id, created_at FROM abuse_reports WHERE status = coalesce($1, status) AND user_id <> $2
           )
           SELECT ARRAY(SELECT id FROM found ORDER BY created_at, id LIMIT $3 OFFSET $4) AS "ids!",
                  (SELECT count(*) FROM found) AS "total!""#,
        filter.status.map(ReportStatus::as_str),
        caller.id,
        paging.limit(),
        paging.offset(),
    );
    let found = found.fetch_one(&app.db).await?;
    Ok(Data(paging.of(load(&app.db, &found.ids).await?, found.total)))
}

pub async fn review(
    app: App,
    caller: Caller,
    Id(id): Id,
    Body(input): Body<ReportReview>,
) -> Result<Saved<Data<AbuseReport>>> {
    let (keeps_note, note) = (input.action_taken.is_keep(), input.action_taken.named().flatten());
    let mut tx = app.db.begin().await?;
    let update = query_scalar!(
        "UPDATE abuse_reports SET status = $2, action_taken = CASE WHEN $5 THEN action_taken ELSE $3 END, reviewed_by = $4
         WHERE id = $1 RETURNING user_id",
        id,
        input.status.as_str(),
        note.as_deref(),
        caller.id,
        keeps_note,
    );
    caller.refuse_self(update.fetch_optional(&mut *tx).await?.ok_or_else(ApiError::not_found)?)?;
    audit::action(
        &mut *tx,
        "admin.report.reviewed",
        caller.id,
        target("report", id),
        json!({ "status": input.status, "actionTaken": note.as_deref() }),
    )
    .await?;
    let report = load(&mut *tx, &[id]).await?.pop().ok_or_else(ApiError::not_found)?;
    caller.commit(tx, Data(report)).await
}

/// What staff did about an erased user's reports, or reports of them, may name them.
pub async fn forget_outcomes(tx: &mut PgConnection, user_id: Uuid) -> sqlx::Result<()> {
    let reports = query_scalar!("SELECT id FROM abuse_reports WHERE $1 IN (user_id, reporter_id)", user_id);
    let reports = reports.fetch_all(&mut *tx).await?;
    audit::forget_detail(tx, &reports, "actionTaken").await
}
