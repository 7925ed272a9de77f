//! Images that users upload.

mod form;
mod picture;
mod serving;
mod staff;

pub use form::{FileOrBody, RawBody};

use crate::Settings;
use crate::auth::account::Account;
use axum::routing::get;
use form::UploadedFile;
use kernel::jobs;
use kernel::prelude::*;
use kernel::storage::{self, Content, DeleteFile};
use lintel_shared::internal::{PICTURES_PATH, picture_type};

const FOLDER: &str = "media/";

reply! {
    pub struct Uploaded {
        url: String,
    }
}

pub fn routes(api: &mut Api) {
    api.route(RouteId::UploadImage, upload);
    api.route(RouteId::Media, serving::to_visitor);
    api.internal(&format!("{PICTURES_PATH}{{name}}"), get(serving::to_edge));
    api.route(RouteId::UserImages, staff::list);
    api.route(RouteId::UserImage, staff::show);
    api.route(RouteId::RemoveUserImage, staff::remove);
}

async fn upload(app: App, caller: Caller, UploadedFile(bytes): UploadedFile) -> Result<Saved<Created<Uploaded>>> {
    let picture = picture::prepare(bytes).await?;
    let key = format!("{FOLDER}{}.{}", Uuid::new_v4(), picture.extension);

    let mut tx = app.db.begin().await?;
    Account::lock(&mut tx, caller.id).await?;
    let max = Settings::of(app).max_uploads;
    if count_kept(&mut *tx, caller.id).await? >= max.into() {
        return Err(
            refuse(400, "upload.quota", format!("An account keeps at most {max} images")).with("maxUploads", max)
        );
    }
    let file = storage::reserve_for_now(app, &mut tx, caller.id, &key).await?;
    tx.commit().await?;

    file.write(Content::Bytes(picture.bytes)).await?;

    let mut tx = app.db.begin().await?;
    storage::keep(app, &mut tx, &key).await?;
    caller.commit(tx, Created(Uploaded { url: app.url(format!("/{key}")) })).await
}

async fn count_kept(db: impl PgExecutor<'_>, user_id: Uuid) -> sqlx::Result<i64> {
    query_scalar!(
        r#"SELECT count(*) AS "kept!" FROM files WHERE user_id = $1 AND starts_with(key, $2)"#,
        user_id,
        FOLDER
    )
    .fetch_one(db)
    .await
}

/// The name of the upload that a URL leads to, if it is one of ours.
pub fn name_in(app: App, url: &str) -> Option<&str> {
    url.strip_prefix(&app.url(format!("/{FOLDER}"))).filter(|name| picture_type(name).is_some())
}

/// Anyone can set any URL as their avatar, so a file goes only if this user uploaded it.
pub async fn delete_if_owned(app: App, tx: &mut PgConnection, user_id: Uuid, url: &str) -> Result<()> {
    let Some(name) = name_in(app, url) else { return Ok(()) };
    let key =
        query_scalar!("SELECT key FROM files WHERE user_id = $1 AND key = $2", user_id, format!("{FOLDER}{name}"));
    if let Some(key) = key.fetch_optional(&mut *tx).await? {
        jobs::queue(app, tx, None, &DeleteFile { key }).await?;
    }
    Ok(())
}

/// An avatar is kept as a whole URL, so those that were uploaded here follow a change of the public one.
pub async fn readdress_avatars(app: App) -> anyhow::Result<()> {
    query!(
        "UPDATE users u SET avatar_url = $1 || key FROM files
         WHERE user_id = u.id AND key = substring(avatar_url FROM '^https?://[^/]+/(.*)') AND avatar_url <> $1 || key",
        app.url("/"),
    )
    .execute(&app.db)
    .await?;
    Ok(())
}
