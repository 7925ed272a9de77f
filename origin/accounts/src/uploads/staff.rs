//! Staff see a user's images, and delete those that break the rules.

use super::{FOLDER, count_kept, serving};
use crate::users::sanctions::Subject;
use crate::users::staff::{self, AdminUser};
use axum::http::HeaderName;
use kernel::http::extract::Ids;
use kernel::http::paging::Unfiltered;
use kernel::prelude::*;
use kernel::providers::mail::Mail;
use kernel::storage;
use lintel_shared::internal::header::PICTURE_REMOVED;

reply! {
    pub struct UserImage {
        id: Uuid,
        url: String,
        is_avatar: bool,
        created_at: DateTime<Utc>,
    }
}

/// The newest first.
pub async fn list(app: App, Id(id): Id, Query(query): Query<Unfiltered>) -> Result<Data<Paged<UserImage>>> {
    staff::find(&app.db, id).await?;
    let paging = query.paging();
    let images = query_as!(
        UserImage,
        r#"SELECT substr(key, length($2) + 1, 36)::uuid AS "id!", $3 || key AS "url!",
                  avatar_url IS NOT DISTINCT FROM $3 || key AS "is_avatar!", f.created_at
           FROM files f JOIN users u ON u.id = user_id WHERE user_id = $1 AND starts_with(key, $2)
           ORDER BY f.created_at DESC, key LIMIT $4 OFFSET $5"#,
        id,
        FOLDER,
        app.url("/"),
        paging.limit(),
        paging.offset(),
    );
    let images = images.fetch_all(&app.db).await?;
    Ok(Data(paging.of(images, count_kept(&app.db, id).await?)))
}

/// Gives its name, and where it is stored.
async fn find(db: impl PgExecutor<'_>, Ids(user_id, id): &Ids) -> Result<(String, String)> {
    let start = format!("{FOLDER}{id}.");
    let file = query!("SELECT key, provider FROM files WHERE user_id = $1 AND starts_with(key, $2)", user_id, start);
    let file = file.fetch_optional(db).await?.ok_or_else(ApiError::not_found)?;
    Ok((file.key[FOLDER.len()..].into(), file.provider))
}

pub async fn show(app: App, ids: Ids) -> Result<Raw> {
    let (name, provider) = find(&app.db, &ids).await?;
    Ok(serving::read(app, Some(provider), &name, "private, no-store").await?.ok_or_else(ApiError::not_found)?)
}

pub async fn remove(app: App, caller: Caller, ids: Ids) -> Result<WithHeader<Saved<Data<AdminUser>>>> {
    let mut user = Subject::lock(app, &caller, ids.0).await?;
    let (name, _) = find(&mut *user.tx, &ids).await?;
    let key = format!("{FOLDER}{name}");
    query!("UPDATE users SET avatar_url = NULL WHERE id = $1 AND avatar_url = $2", ids.0, app.url(format!("/{key}")))
        .execute(&mut *user.tx)
        .await?;
    storage::withdraw(app, &mut user.tx, &key).await?;
    user.account.mail(app, &mut user.tx, Mail::new(text!("mail-image-removed")).linking("/app")).await?;
    user.record("image_removed", json!({ "imageId": ids.1 })).await?;
    Ok(WithHeader(user.commit().await?, HeaderName::from_static(PICTURE_REMOVED), Some(name)))
}
