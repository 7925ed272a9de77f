//! The part of a user's row that others see as their profile.

use crate::hooks::CheckProfileType;
use kernel::prelude::*;

pub struct Details {
    pub display_name: Option<String>,
    pub bio: Option<String>,
    pub location_city: Option<String>,
    pub location_state: Option<String>,
    pub location_country: Option<String>,
    pub interests: Vec<String>,
    /// Only [`choose_type`] changes it.
    pub profile_type: Option<String>,
    pub profile_fields: serde_json::Value,
}

impl Details {
    pub async fn load(tx: &mut PgConnection, user_id: Uuid) -> sqlx::Result<Self> {
        query_as!(
Self,
            "SELECT display_name, bio, location_city, location_state, location_country, interests, profile_type, profile_fields
             FROM users WHERE id = $1",
user_id,
)
.fetch_one(tx)
.await
    }

    /// Needs the account's lock.
    pub async fn save(&self, tx: &mut PgConnection, user_id: Uuid) -> sqlx::Result<()> {
        query!(
            "UPDATE users SET display_name = $2, bio = $3, location_city = $4, location_state = $5, location_country = $6,
                    interests = $7, profile_fields = $8 WHERE id = $1",
user_id,
self.display_name,
self.bio,
self.location_city,
self.location_state,
self.location_country,
&self.interests,
self.profile_fields,
)
.execute(tx)
.await
.map(drop)
    }
}

/// The old answers go, since one that was private could be public under the new type.
pub async fn choose_type(app: App, tx: &mut PgConnection, user_id: Uuid, name: Option<&str>) -> Result<()> {
    if let Some(name) = name {
        for CheckProfileType(check) in app.hooks() {
            check(tx, name).await?;
        }
    }
    query!(
        "UPDATE users SET profile_type = $2, profile_fields = '{}' WHERE id = $1 AND profile_type IS DISTINCT FROM $2",
        user_id,
        name,
    )
    .execute(tx)
    .await?;
    Ok(())
}
