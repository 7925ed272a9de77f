//! A user's rights to a copy of their data, and to its erasure.

mod archive;
mod deletion;
mod export;
pub mod inventory;
mod purge;
mod settings;

use kernel::feature::Task;
use kernel::prelude::*;
use kernel::{jobs, storage};
use settings::Settings;

pub static FEATURE: Feature = Feature {
    routes,
    jobs: &[jobs::kind::<archive::BuildExport>(), jobs::kind::<purge::Purge>()],
    settings: Some(&Settings::GROUP),
    tasks: &[Task::tidy(|app| Box::pin(tidy(app)))],
    ..Feature::named("privacy")
};

fn routes(api: &mut Api) {
    api.route(RouteId::RequestExport, export::request);
    api.route(RouteId::RequestExportLegacy, export::request_legacy);
    api.route(RouteId::ExportStatus, export::status);
    api.route(RouteId::ExportLink, export::link);
    api.route(RouteId::DownloadExport, export::download);
    api.route(RouteId::RequestDeletion, deletion::request);
    api.route(RouteId::RequestDeletionLegacy, deletion::request_legacy);
    api.route(RouteId::CancelDeletion, deletion::cancel);
}

/// Deletes exports that have expired, and any that a crash left without their request.
async fn tidy(app: App) -> anyhow::Result<()> {
    let expired = query_scalar!(
        r#"SELECT key AS "key!" FROM files f LEFT JOIN privacy_requests ON file_key = key
         WHERE starts_with(key, $1) AND coalesce(file_expires_at, f.created_at + interval '1 day') < $2"#,
        archive::FOLDER,
        clock::now(),
    );
    for key in expired.fetch_all(&app.db).await? {
        storage::delete(app, &key).await?;
    }
    Ok(())
}
