//! How a document gets in, and how a reviewer sees it. Both go by links that expire; no other route serves one.

use crate::Settings;
use accounts::access::Rights;
use accounts::uploads::RawBody;
use axum::http::header::CONTENT_SECURITY_POLICY;
use kernel::error::Error;
use kernel::http::signed_link::{self, Signed};

use kernel::prelude::*;
use kernel::storage::{self, Content, Reserved};
use lintel_shared::input::Slug;

/// Where clients write. A submitted document is a copy, which its upload link cannot change.
pub const UPLOADS: &str = "verifications/";
const UPLOAD_LIFE: TimeDelta = TimeDelta::minutes(15);
const VIEW_LIFE: TimeDelta = TimeDelta::minutes(30);
const UPLOAD_LINK: &str = "document upload";
const VIEW_LINK: &str = "document view";

choice! {
    pub enum Format { Pdf = "application/pdf", Jpeg = "image/jpeg", Png = "image/png" }
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Pdf => "pdf",
            Self::Jpeg => "jpg",
            Self::Png => "png",
        }
    }

    pub fn of_key(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| key.ends_with(format.extension()))
    }

    pub fn of_content(bytes: &[u8]) -> Option<Self> {
        match image::guess_format(bytes) {
            Ok(image::ImageFormat::Jpeg) => Some(Self::Jpeg),
            Ok(image::ImageFormat::Png) => Some(Self::Png),
            // Some scanners write a mark or a blank line first.
            _ => bytes
                .strip_prefix("\u{feff}".as_bytes())
                .unwrap_or(bytes)
                .trim_ascii_start()
                .starts_with(b"%PDF-")
                .then_some(Self::Pdf),
        }
    }
}

input! {
    pub struct Wanted { document_type: Slug, content_type: Option<Format> }
}

input! {
    pub struct Destination { key: Option<Text<1, 200>> }
}

input! {
    pub struct Viewer { reviewer: Option<String> }
}

reply! {
    pub struct UploadLink {
        upload_url: String,
        document_key: String,
        expires_in: i64,
    }

    pub struct ViewLink {
        view_url: String,
        expires_in: i64,
        document_type: String,
    }
}

pub fn ensure_known(app: App, document_type: &String) -> Result<()> {
    let known = &Settings::of(app).document_types;
    if !known.contains(document_type) {
        return Err(ApiError::invalid("documentType", Problem::one_of(known)).into());
    }
    Ok(())
}

/// The document type that an upload was asked for as.
pub fn type_in(key: &str) -> Option<&str> {
    key.split('.').nth(1)
}

pub async fn upload_link(app: App, caller: Caller, Body(wanted): Body<Wanted>) -> Result<Saved<Data<UploadLink>>> {
    let (Slug(kind), format) = (wanted.document_type, wanted.content_type.unwrap_or(Format::Pdf));
    ensure_known(app, &kind)?;
    let (key, now) = (format!("{UPLOADS}{}/{}.{kind}.{}", caller.id, Uuid::new_v4(), format.extension()), clock::now());
    let mut tx = app.db.begin().await?;
    let in_bucket = storage::reserve_for_now(app, &mut tx, caller.id, &key).await?.presigned_put(UPLOAD_LIFE);
    let in_bucket =
        in_bucket.map_err(|_| refuse(502, "verification.storage_failed", "The file storage is not set up"))?;
    let upload_url = in_bucket.unwrap_or_else(|| {
        let signed = signed_link::query(app, UPLOAD_LINK, &key, now + UPLOAD_LIFE);
        app.url(format!("{}?key={key}&{signed}", RouteId::PutDocument.route().path))
    });
    caller.commit(tx, Data(UploadLink { upload_url, document_key: key, expires_in: UPLOAD_LIFE.num_seconds() })).await
}

fn bad_link() -> Error {
    refuse(403, "verification.link_invalid", "This link is wrong or has expired")
}

pub async fn put(
    app: App,
    Query(to): Query<Destination>,
    Query(signed): Query<Signed>,
    RawBody(bytes): RawBody,
) -> Result<Done> {
    let Text(key) = to.key.filter(|key| signed.holds(app, UPLOAD_LINK, &key.0)).ok_or_else(bad_link)?;
    let file = Reserved::earlier(app, &key).await?.ok_or_else(bad_link)?;
    file.write_or_keep_reserved(Content::Bytes(bytes.into())).await?;
    Ok(Done)
}

pub async fn view_link(app: App, caller: Caller, Id(id): Id) -> Result<Data<ViewLink>> {
    let document =
        query!("SELECT user_id, document_type FROM verifications WHERE id = $1", id).fetch_optional(&app.db).await?;
    let document = document.ok_or_else(ApiError::not_found)?;
    let details = json!({ "userId": document.user_id });
    audit::action(&app.db, "admin.verification.viewed", caller.id, target("verification", id), details).await?;
    let signed = signed_link::query(app, VIEW_LINK, format!("{id}:{}", caller.id), clock::now() + VIEW_LIFE);
    let view_url = app.url(format!("/api/v1/documents/view/{id}?reviewer={}&{signed}", caller.id));
    Ok(Data(ViewLink { view_url, expires_in: VIEW_LIFE.num_seconds(), document_type: document.document_type }))
}

/// The link is its reviewer's, and works only while they could ask for another.
pub async fn view(app: App, Id(id): Id, Query(viewer): Query<Viewer>, Query(signed): Query<Signed>) -> Result<Raw> {
    let reviewer = viewer.reviewer.and_then(|reviewer| reviewer.parse::<Uuid>().ok());
    let reviewer =
        reviewer.filter(|reviewer| signed.holds(app, VIEW_LINK, format!("{id}:{reviewer}"))).ok_or_else(bad_link)?;
    let active = query!("SELECT id FROM users WHERE id = $1 AND status = 'ACTIVE'", reviewer);
    if active.fetch_optional(&app.db).await?.is_none()
        || !Rights::of(&app.db, reviewer).await?.allow(Permission::VerificationReview, Some(id))
    {
        return Err(bad_link());
    }
    let key = query_scalar!("SELECT file_key FROM verifications WHERE id = $1", id).fetch_optional(&app.db).await?;
    let key = key.flatten().ok_or_else(ApiError::not_found)?;
    let (format, body) = Format::of_key(&key).zip(storage::get(app, &key).await?).ok_or_else(ApiError::not_found)?;
    // No more than a browser's own viewers need.
    let policy =
        "default-src 'none'; img-src 'self'; object-src 'self'; style-src 'unsafe-inline'; frame-ancestors 'none'";
    Ok(Raw::new(format.as_str(), "private, no-store", body).with(CONTENT_SECURITY_POLICY, policy))
}
