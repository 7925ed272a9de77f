//! A user submits a document, and staff decide whether their page gets a badge.

mod documents;
mod review;
mod submit;

pub use documents::UPLOADS;

pub use accounts::users::verification_status::VerificationStatus as Status;
use kernel::prelude::*;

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
