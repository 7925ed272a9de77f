//! Whether staff have verified who a user is.

use crate::auth::account::Account;
use kernel::prelude::*;

choice! {
    pub enum VerificationStatus {
        Unverified = "unverified",
        Pending = "pending",
        Verified = "verified",
        Rejected = "rejected",
        Suspended = "suspended",
    }
}

impl VerificationStatus {
    pub fn of(stored: &str) -> Self {
        Self::from_word(stored).unwrap_or(Self::Unverified)
    }

    pub fn may_submit(self) -> bool {
        matches!(self, Self::Unverified | Self::Rejected)
    }

    /// That someone was turned down is their own business.
    pub fn in_public(self) -> Self {
        if self == Self::Verified { self } else { Self::Unverified }
    }

    /// Every change of state is made under the account's lock, so two at once give one.
    pub async fn lock(tx: &mut PgConnection, user_id: Uuid) -> Result<(Account, Self)> {
        let account = Account::lock(tx, user_id).await?;
        let stored =
            query_scalar!("SELECT verification_status FROM users WHERE id = $1", user_id).fetch_one(tx).await?;
        Ok((account, Self::of(&stored)))
    }

    pub async fn set(self, tx: &mut PgConnection, user_id: Uuid, note: Option<&str>) -> sqlx::Result<()> {
        query!(
            "UPDATE users SET verification_status = $2, verification_note = $3 WHERE id = $1",
            user_id,
            self.as_str(),
            note
        )
        .execute(tx)
        .await
        .map(drop)
    }
}
