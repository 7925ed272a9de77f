use kernel::prelude::*;

choice! {
    pub enum Against { Ban = "ban", FraudFlag = "fraud_flag", ContentRemoval = "content_removal", ReportAction = "report_action" }
}

input! {
    pub struct NewAppeal { r#type: Against, reason: Text<1, 5000>, ban_id: Option<Uuid>, evidence: Option<Text<0, 5000>> }
}

reply! {
    pub struct Appeal {
        id: Uuid,
        status: String,
        created_at: DateTime<Utc>,
    }
}

pub async fn submit(app: App, caller: Caller, Body(input): Body<NewAppeal>) -> Result<Saved<Created<Appeal>>> {
    let mut tx = app.db.begin().await?;
    // A unique index allows one open appeal for each user.
    let appeal = query_as!(
        Appeal,
        "INSERT INTO appeals (id, user_id, kind, reason, ban_id, evidence, created_at) VALUES ($1, $2, $3, $4, $5, $6, $7)
         ON CONFLICT DO NOTHING RETURNING id, status, created_at",
        Uuid::new_v4(),
        caller.id,
        input.r#type.as_str(),
        &*input.reason,
        input.ban_id,
        input.evidence.as_deref(),
        clock::now(),
    );
    let appeal = appeal.fetch_optional(&mut *tx).await?;
    let appeal = appeal
        .ok_or_else(|| refuse(400, "error.trust_safety.appeal_already_pending", "You already have an open appeal"))?;
    caller.commit(tx, Created(appeal)).await
}
