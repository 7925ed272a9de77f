//! A user submits a document, and staff decide whether their page gets a badge.

mod documents;
mod review;
mod submit;

pub use documents::UPLOADS;

use crate::auth::account::Account;
use crate::base::prelude::*;

choice! {
    pub enum Status {
        Unverified = "unverified",
        Pending = "pending",
        Verified = "verified",
        Rejected = "rejected",
        Suspended = "suspended",
    }
}

impl Status {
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
    async fn lock(tx: &mut PgConnection, user_id: Uuid) -> Result<(Account, Self)> {
        let account = Account::lock(tx, user_id).await?;
        let stored =
            query_scalar!("SELECT verification_status FROM users WHERE id = $1", user_id).fetch_one(tx).await?;
        Ok((account, Self::of(&stored)))
    }

    async fn set(self, tx: &mut PgConnection, user_id: Uuid, note: Option<&str>) -> sqlx::Result<()> {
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

pub fn routes(api: &mut Api) {
    api.route(RouteId::RequestDocumentUpload, documents::upload_link);
    api.route(RouteId::PutDocument, documents::put);
    api.route(RouteId::DocumentLink, documents::view_link);
    api.route(RouteId::ViewDocument, documents::view);
    api.route(RouteId::ConfirmDocument, submit::confirm);
    api.route(RouteId::VerificationQueue, review::queue);
    api.route(RouteId::ReviewDocument, review::review);
    api.route(RouteId::SuspendVerification, review::suspend);
    api.route(RouteId::ReinstateVerification, review::reinstate);
}
