use crate::access::people::Standing;
use kernel::prelude::*;

reply! {
    pub struct Identity {
        id: Uuid,
        /// Null only if the account came from a login provider that gave none.
        email: Option<String>,
        username: Option<String>,
        display_name: Option<String>,
        avatar_url: Option<String>,
        /// `ACTIVE`, `DEACTIVATED`, `SUSPENDED` or `BANNED`.
        status: String,
        email_verified: bool,
        two_factor_enabled: bool,
        deletion_scheduled_at: Option<DateTime<Utc>>,
    }

    pub struct Me {
        #[serde(flatten)]
        identity: Identity,
        #[serde(flatten)]
        standing: Standing,
    }
}

pub async fn me(app: App, caller: Caller) -> Result<Data<Me>> {
    let identity = query_as!(
        Identity,
        r#"SELECT id, email, username, display_name, avatar_url, status, email_verified, 
                totp_enabled OR code_factor IS NOT NULL AS "two_factor_enabled!",
                (SELECT max(scheduled_at) FROM privacy_requests WHERE user_id = $1 AND kind = 'DELETION' AND status = 'PENDING')
                    AS deletion_scheduled_at
         FROM users WHERE id = $1"#,
        caller.id,
    );
    Ok(Data(Me { identity: identity.fetch_one(&app.db).await?, standing: Standing::of(&app.db, caller.id).await? }))
}
