use crate::person::StaffPerson;
use crate::prelude::*;

paged! {
    pub struct AuditFilter {
        event: Option<Text<1, 100>>,
        actor_id: Option<Uuid>,
        target_id: Option<Text<1, 100>>,
        from: Option<DateTime<Utc>>,
        to: Option<DateTime<Utc>>,
    }
}

reply! {
    pub struct AuditEntry {
        id: i64,
        event: String,
        /// Null for a stranger, the command line, or an account that has been erased.
        actor: Option<StaffPerson>,
        target_type: Option<String>,
        target_id: Option<String>,
        request_id: Option<String>,
        details: serde_json::Value,
        created_at: DateTime<Utc>,
    }
}

pub async fn list(app: App, Query(filter): Query<AuditFilter>) -> Result<Data<Paged<AuditEntry>>> {
    let paging = filter.paging();
    let found = query!(
        r#"WITH matching AS NOT MATERIALIZED (
               SELECT id FROM audit_log
               WHERE starts_with(event, $1) AND ($2::uuid IS NULL OR user_id = $2) AND ($3::text IS NULL OR target_id = $3)
                 AND created_at >= coalesce($4, created_at) AND created_at <= coalesce($5, created_at)
           )
           SELECT ARRAY(SELECT id FROM matching ORDER BY id DESC LIMIT $6 OFFSET $7) AS "ids!",
                  (SELECT count(*) FROM matching) AS "total!""#,
        filter.event.as_deref().unwrap_or_default(),
        filter.actor_id,
        filter.target_id.as_deref(),
        filter.from,
        filter.to,
        paging.limit(),
        paging.offset(),
    );
    let found = found.fetch_one(&app.db).await?;
    let entries = query_as!(
        AuditEntry,
        r#"SELECT id, event, person_of(user_id) AS "actor: StaffPerson", target_type, target_id, request_id, details, created_at
           FROM audit_log WHERE id = ANY($1) ORDER BY id DESC"#,
        &found.ids,
    );
    Ok(Data(paging.of(entries.fetch_all(&app.db).await?, found.total)))
}
