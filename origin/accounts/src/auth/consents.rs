use kernel::prelude::*;

pub struct Decision<'a> {
    pub document: &'a str,
    pub version: &'a str,
    pub accepted: bool,
}

/// The log is only added to. The address and browser are kept as proof of who decided.
pub async fn record(
    tx: &mut PgConnection,
    user_id: Uuid,
    client: &Client,
    decision: Decision<'_>,
) -> sqlx::Result<Uuid> {
    query_scalar!(
        "INSERT INTO consents (id, user_id, document_type, document_version, accepted, ip_address, user_agent, created_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8) RETURNING id",
        Uuid::new_v4(),
        user_id,
        decision.document,
        decision.version,
        decision.accepted,
        client.address().map(|address| address.to_string()),
        client.agent(),
        clock::now(),
    )
    .fetch_one(tx)
    .await
}
