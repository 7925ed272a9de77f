use crate::auth::consents::{self, Decision};
use kernel::prelude::*;

input! {
    pub struct NewConsent { document_type: Text<1, 200>, document_version: Text<1, 200>, accepted: bool }
}

reply! {
    pub struct Consent {
        document_type: String,
        document_version: String,
        accepted: bool,
        created_at: DateTime<Utc>,
    }
}

pub async fn history(app: App, caller: Caller) -> Result<Data<Vec<Consent>>> {
    let consents = query_as!(
        Consent,
        "SELECT document_type, document_version, accepted, created_at FROM consents WHERE user_id = $1 ORDER BY position DESC LIMIT 100",
        caller.id,
    );
    Ok(Data(consents.fetch_all(&app.db).await?))
}

pub async fn record(
    app: App,
    caller: Caller,
    client: Client,
    Body(input): Body<NewConsent>,
) -> Result<Saved<Created<NewId>>> {
    let (document, version, accepted) = (&*input.document_type, &*input.document_version, input.accepted);
    let mut tx = app.db.begin().await?;
    let id = consents::record(&mut tx, caller.id, &client, Decision { document, version, accepted }).await?;
    let details = json!({ "document": document, "version": version, "accepted": accepted });
    audit::record(&mut *tx, "user.consent.recorded", caller.id, details).await?;
    caller.commit(tx, Created(NewId { id })).await
}
