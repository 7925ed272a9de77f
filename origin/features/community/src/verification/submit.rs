use super::Status;
use super::documents::{self, Format, UPLOADS};
use kernel::error::Outage;

use crate::types::Types;
use anyhow::Context;
use futures_util::TryStreamExt;
use kernel::prelude::*;
use kernel::providers::mail::Mail;
use kernel::storage::{self, Content};
use lintel_shared::input::Slug;
use lintel_shared::routes::DOCUMENT_BYTES;

input! {
    pub struct Submission { document_key: Text<1, 200>, document_type: Slug }
}

reply! {
    pub struct Submitted {
        verification_id: Uuid,
        status: &'static str,
        message: &'static str,
    }
}

pub async fn confirm(app: App, caller: Caller, Body(input): Body<Submission>) -> Result<Saved<Created<Submitted>>> {
    let Slug(kind) = &input.document_type;
    documents::ensure_known(app, kind)?;
    ensure_eligible(&mut *app.db.acquire().await?, caller.id).await?;
    let (bytes, format) = checked_upload(app, &caller, &input.document_key, kind).await?;

    let id = Uuid::new_v4();
    let key = format!("documents/{id}.{}", format.extension());
    let mut tx = app.db.begin().await?;
    let file = storage::reserve_for_now(app, &mut tx, caller.id, &key).await?;
    tx.commit().await?;
    file.write(Content::Bytes(bytes)).await?;

    let mut tx = app.db.begin().await?;
    if let Err(refusal) = enqueue(app, &mut tx, caller.id, id, kind, &key).await {
        tx.rollback().await?;
        storage::discard(app, &key).await?;
        return Err(refusal);
    }
    let (status, message) = (Status::Pending.as_str(), "Your document awaits review");
    caller.commit(tx, Created(Submitted { verification_id: id, status, message })).await
}

async fn ensure_eligible(db: &mut PgConnection, user_id: Uuid) -> Result<()> {
    let user = query!("SELECT verification_status, profile_type, profile_fields FROM users WHERE id = $1", user_id);
    let user = user.fetch_one(&mut *db).await?;
    let missing = Types::load(db).await?.missing(user.profile_type.as_deref(), &user.profile_fields);
    Err(match Status::of(&user.verification_status) {
        Status::Verified => refuse(409, "verification.already_verified", "You are verified already"),
        Status::Pending => refuse(409, "verification.already_pending", "A document of yours awaits review already"),
        Status::Suspended => refuse(409, "verification.suspended", "Your verification is suspended"),
        _ if missing.is_empty() => return Ok(()),
        _ => refuse(
            400,
            "verification.profile_incomplete",
            format!("Fill in your profile first: {}", missing.join(", ")),
        )
        .with("missingRequiredFields", missing),
    })
}

/// A bucket takes whatever is put there, so nothing of the upload is taken on trust.
async fn checked_upload(app: App, caller: &Caller, key: &str, kind: &str) -> Result<(Vec<u8>, Format)> {
    let missing = || refuse(400, "verification.document_not_found", "You have uploaded nothing under that key");
    if !key.starts_with(&format!("{UPLOADS}{}/", caller.id)) {
        return Err(missing());
    }
    let (mut chunks, mut bytes) = (storage::get(app, key).await?.ok_or_else(missing)?.into_data_stream(), Vec::new());
    while let Some(chunk) = chunks.try_next().await.context(Outage("The file storage"))? {
        bytes.extend_from_slice(&chunk);
        if bytes.len() > DOCUMENT_BYTES {
            return Err(ApiError::too_large(DOCUMENT_BYTES).into());
        }
    }
    if documents::type_in(key) != Some(kind) {
        return Err(refuse(400, "verification.wrong_type", "documentType is not the one that the upload was for"));
    }
    let format = Format::of_content(&bytes).filter(|found| Some(*found) == Format::of_key(key));
    let wrong = || refuse(400, "verification.wrong_type", "The file is not the PDF, JPEG or PNG that was announced");
    Ok((bytes, format.ok_or_else(wrong)?))
}

async fn enqueue(app: App, tx: &mut PgConnection, user_id: Uuid, id: Uuid, kind: &str, key: &str) -> Result<()> {
    let (account, _) = Status::lock(tx, user_id).await?;
    ensure_eligible(tx, user_id).await?;
    query!(
        "INSERT INTO verifications (id, user_id, document_type, file_key, created_at) VALUES ($1, $2, $3, $4, $5)",
        id,
        user_id,
        kind,
        key,
        clock::now(),
    )
    .execute(&mut *tx)
    .await?;
    Status::Pending.set(tx, user_id, None).await?;
    account.mail(app, tx, Mail::new(text!("mail-document-received"))).await?;
    audit::record(&mut *tx, "verification.submitted", user_id, json!({ "id": id })).await?;
    Ok(storage::keep(app, tx, key).await?)
}
