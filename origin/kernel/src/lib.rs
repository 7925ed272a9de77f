//! What every feature stands on. It knows none of them: each hands it a [`Feature`].

pub mod app;
pub mod assets;
pub mod audit;
pub mod clock;
pub mod config;
pub mod database;
pub mod database_host;
pub mod disk;
pub mod error;
pub mod feature;
pub mod hosts;
pub mod http;
pub mod jobs;
pub mod keyring;
pub mod period;
pub mod person;
pub mod pools;
pub mod prelude;
pub mod product;
pub mod providers;
pub mod qr;
pub mod random;
pub mod reseal;
pub mod schema;
pub mod settings;
pub mod signing_keys;
pub mod spreadsheet;
pub mod storage;
mod tables;
pub mod texts;
pub mod web_url;

use feature::Task;
use prelude::*;
use std::time::Duration;

pub static FEATURE: Feature = Feature {
    routes,
    jobs: &[
        jobs::kind::<providers::mail::Letter>(),
        jobs::kind::<providers::sms::Sms>(),
        jobs::kind::<storage::DeleteFile>(),
        jobs::kind::<storage::RemoveContent>(),
    ],
    settings: Some(&settings::Settings::GROUP),
    tables: tables::TABLES,
    tasks: &[
        Task::every(Duration::from_secs(2), "reload", |app| Box::pin(app.reload())),
        Task::tidy(|app| Box::pin(tidy(app))),
    ],
    ..Feature::named("kernel")
};

fn routes(api: &mut Api) {
    api.route(RouteId::Settings, settings::staff::read);
    api.route(RouteId::UpdateSettings, settings::staff::update);
    api.route(RouteId::SettingsCatalog, settings::staff::catalog);
    api.route(RouteId::SettingsHistory, settings::staff::history);
    api.route(RouteId::TestProvider, providers::staff::test);
    api.route(RouteId::FailedJobs, jobs::staff::list);
    api.route(RouteId::RetryJob, jobs::staff::retry);
    api.route(RouteId::Audit, audit::staff::list);
}

async fn tidy(app: App) -> anyhow::Result<()> {
    disk::delete_abandoned_drafts(&app.config.data).await;
    audit::delete_expired(app).await?;
    http::idempotency::delete_expired(app).await?;
    providers::recipients::delete_expired(app).await?;
    Ok(signing_keys::delete_retired(&app.db).await?)
}
