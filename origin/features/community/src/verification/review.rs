//! What reviewers do.

use super::Status;
use crate::types::{DEFAULT_PRIORITY, Types};
use accounts::access::Rights;
use accounts::auth::account::Account;
use accounts::auth::logins::{self, Except};
use kernel::prelude::*;
use kernel::providers::mail::Mail;
use kernel::texts::Phrase;

choice! {
    pub enum Action { Approve = "APPROVE", Reject = "REJECT" }
}

choice! {
    pub enum Shown { Pending = "pending", Approved = "approved", Rejected = "rejected", All = "all" }
}

paged! {
    pub struct DocumentFilter { status: Option<Shown>, user_id: Option<Uuid> }
}

input! {
    pub struct Review { action: Action, notes: Option<Text<0, 1000>> }
}

input! {
    pub struct Suspension { reason: Filled<500> }
}

reply! {
    pub struct QueuedDocument {
        id: Uuid,
        user_id: Uuid,
        user_name: Option<String>,
        user_email: Option<String>,
        profile_type: Option<String>,
        /// Private ones too, to compare with the document.
        #[schemars(with = "serde_json::Map<String, serde_json::Value>")]
        fields: serde_json::Value,
        document_type: String,
        status: String,
        /// The reviewer's.
        notes: Option<String>,
        /// Why the user's verification is now rejected or suspended.
        verification_note: Option<String>,
        created_at: DateTime<Utc>,
    }

    pub struct Reviewed {
        id: Uuid,
        status: &'static str,
        reviewed_at: DateTime<Utc>,
    }

    pub struct VerificationState {
        id: Uuid,
        verification_status: &'static str,
    }
}

/// Unless a user is named, it leaves out the accounts that are not active.
pub async fn queue(app: App, Query(filter): Query<DocumentFilter>) -> Result<Data<Paged<QueuedDocument>>> {
    let paging = filter.paging();
    let found = query!(
        r#"WITH found AS NOT MATERIALIZED (
               SELECT v.id, v.created_at,
                      coalesce((SELECT review_priority FROM profile_types WHERE name = profile_type), $3) AS priority
               FROM verifications v JOIN users u ON u.id = user_id
               WHERE $1 IN (v.status, 'all') AND coalesce(user_id = $2, u.status = 'ACTIVE')
           )
           SELECT ARRAY(SELECT id FROM found ORDER BY priority, created_at, id LIMIT $4 OFFSET $5) AS "ids!",
                  (SELECT count(*) FROM found) AS "total!""#,
        filter.status.unwrap_or(Shown::Pending).as_str(),
        filter.user_id,
        DEFAULT_PRIORITY,
        paging.limit(),
        paging.offset(),
    );
    let found = found.fetch_one(&app.db).await?;
    let documents = query_as!(
        QueuedDocument,
        "SELECT v.id, user_id, coalesce(display_name, username) AS user_name, email AS user_email, profile_type,
                profile_fields AS fields, document_type, v.status, notes, verification_note, v.created_at
         FROM verifications v JOIN users u ON u.id = user_id WHERE v.id = ANY($1) ORDER BY array_position($1, v.id)",
        &found.ids,
    );
    let (mut documents, types) = (documents.fetch_all(&app.db).await?, Types::load(&app.db).await?);
    for document in &mut documents {
        document.fields = types.shown(document.profile_type.as_deref(), &document.fields, true).into();
    }
    Ok(Data(paging.of(documents, found.total)))
}

/// A reviewer's change of state, with all that goes with one.
struct Step<'a> {
    to: Status,
    event: &'static str,
    /// The user sees it, in the mail and in their profile.
    reason: Option<&'a str>,
    news: Phrase,
}

impl Step<'_> {
    async fn take(
        self,
        app: App,
        tx: &mut PgConnection,
        caller: &Caller,
        account: Account,
    ) -> Result<VerificationState> {
        caller.refuse_self(account.id)?;
        self.to.set(tx, account.id, self.reason).await?;
        let mail = Mail::new(self.news).quoting(self.reason).linking("/app/account/verification");
        account.mail_or_text(app, tx, mail).await?;
        let event = format!("admin.verification.{}", self.event);
        audit::action(tx, &event, caller.id, target("user", account.id), json!({ "reason": self.reason })).await?;
        caller.changes_page_of(account.username);
        Ok(VerificationState { id: account.id, verification_status: self.to.as_str() })
    }
}

pub async fn review(app: App, caller: Caller, Id(id): Id, Body(input): Body<Review>) -> Result<Saved<Data<Reviewed>>> {
    let notes = input.notes.as_deref().map(str::trim).filter(|notes| !notes.is_empty());
    let step = match input.action {
        Action::Approve => Step { to: Status::Verified, event: "approved", reason: None, news: text!("mail-verified") },
        Action::Reject => {
            let reason = notes.ok_or_else(|| {
                ApiError::invalid("notes", problem("reason-required", "is required, to tell the user why"))
            })?;
            Step {
                to: Status::Rejected,
                event: "rejected",
                reason: Some(reason),
                news: text!("mail-document-rejected"),
            }
        }
    };
    let (status, reviewed_at) = (step.event, clock::now());
    let mut tx = app.db.begin().await?;
    let user_id = query_scalar!("SELECT user_id FROM verifications WHERE id = $1", id).fetch_optional(&mut *tx).await?;
    let (account, _) = Status::lock(&mut tx, user_id.ok_or_else(ApiError::not_found)?).await?;
    let decide = query!(
        "UPDATE verifications SET status = $2, notes = $3, reviewed_by = $4, reviewed_at = $5 WHERE id = $1 AND status = 'pending'",
        id,
        status,
        notes,
        caller.id,
        reviewed_at,
    );
    if decide.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(refuse(409, "verification.already_reviewed", "That document has been reviewed already"));
    }
    step.take(app, &mut tx, &caller, account).await?;
    caller.commit(tx, Data(Reviewed { id, status, reviewed_at })).await
}

pub async fn suspend(
    app: App,
    caller: Caller,
    Id(user_id): Id,
    Body(input): Body<Suspension>,
) -> Result<Saved<Data<VerificationState>>> {
    let mut tx = app.db.begin().await?;
    let account = match Status::lock(&mut tx, user_id).await? {
        (account, Status::Verified) => account,
        (_, Status::Suspended) => {
            return Err(refuse(409, "verification.already_suspended", "That is suspended already"));
        }
        _ => return Err(refuse(409, "verification.not_verified", "That user is not verified")),
    };
    Rights::require_rank(&mut tx, &caller, user_id).await?;
    logins::revoke_all(&mut tx, user_id, Except::None).await?;
    let news = text!("mail-verification-suspended");
    let step = Step { to: Status::Suspended, event: "suspended", reason: Some(&input.reason.0), news };
    let state = step.take(app, &mut tx, &caller, account).await?;
    caller.commit(tx, Data(state)).await
}

pub async fn reinstate(app: App, caller: Caller, Id(user_id): Id) -> Result<Saved<Data<VerificationState>>> {
    let mut tx = app.db.begin().await?;
    let (account, Status::Suspended) = Status::lock(&mut tx, user_id).await? else {
        return Err(refuse(409, "verification.not_suspended", "That user's verification is not suspended"));
    };
    let news = text!("mail-verification-reinstated");
    let state = Step { to: Status::Verified, event: "reinstated", reason: None, news }
        .take(app, &mut tx, &caller, account)
        .await?;
    caller.commit(tx, Data(state)).await
}
