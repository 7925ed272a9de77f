//! The ways in which a file arrives.

use axum::body::Bytes;
use axum::extract::{FromRequest, Multipart, Request};
use kernel::error::Error;
use kernel::http::operation::{Describe, Operation};
use kernel::prelude::*;
use lintel_shared::routes::IMAGE_BYTES;

/// The part named `file` of a multipart form.
pub struct UploadedFile(pub Bytes);

impl FromRequest<App> for UploadedFile {
    type Rejection = Error;

    async fn from_request(request: Request, app: &App) -> Result<Self> {
        let missing =
            || ApiError::invalid("file", problem("required", "is required, as a part of a multipart/form-data body"));
        let mut form = Multipart::from_request(request, app).await.map_err(|_| missing())?;
        while let Some(part) = form.next_field().await.map_err(|_| missing())? {
            if part.name() == Some("file") {
                let bytes = part.bytes().await.map_err(|_| missing())?;
                return if bytes.len() > IMAGE_BYTES {
                    Err(ApiError::too_large(IMAGE_BYTES).into())
                } else {
                    Ok(Self(bytes))
                };
            }
        }
        Err(missing().into())
    }
}

impl Describe for UploadedFile {
    fn describe(operation: &mut Operation, _: &mut schemars::SchemaGenerator) {
        let file =
            json!({ "type": "string", "format": "binary", "description": "JPEG, PNG, WebP or GIF, up to 5 MB." });
        operation.body = Some((
            "multipart/form-data",
            json!({ "type": "object", "properties": { "file": file }, "required": ["file"] }),
        ));
    }
}

/// The body, whatever its type.
pub struct RawBody(pub Bytes);

impl FromRequest<App> for RawBody {
    type Rejection = Error;

    async fn from_request(request: Request, app: &App) -> Result<Self> {
        Ok(Self(Bytes::from_request(request, app).await.map_err(|_| ApiError::unreadable_body("could not be read"))?))
    }
}

impl Describe for RawBody {
    fn describe(operation: &mut Operation, _: &mut schemars::SchemaGenerator) {
        operation.body = Some(("application/octet-stream", json!({ "type": "string", "format": "binary" })));
    }
}

/// Either of the two.
pub struct FileOrBody(pub Bytes);

impl FromRequest<App> for FileOrBody {
    type Rejection = Error;

    async fn from_request(request: Request, app: &App) -> Result<Self> {
        if request.headers().get("content-type").is_some_and(|kind| kind.as_bytes().starts_with(b"multipart/")) {
            return UploadedFile::from_request(request, app).await.map(|file| Self(file.0));
        }
        RawBody::from_request(request, app).await.map(|body| Self(body.0))
    }
}

impl Describe for FileOrBody {
    fn describe(operation: &mut Operation, schemas: &mut schemars::SchemaGenerator) {
        RawBody::describe(operation, schemas);
    }
}
