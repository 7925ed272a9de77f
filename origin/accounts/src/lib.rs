//! Users: who they are, how they prove it, what they may do, and what they upload.

pub mod access;
pub mod auth;
pub mod hooks;
mod memory;
mod settings;
mod tables;
pub mod uploads;
pub mod users;

pub use settings::Settings;

use kernel::feature::{OnStart, Task};
use kernel::http::caller::Gate;
use kernel::prelude::*;

pub static FEATURE: Feature = Feature {
    routes,
    settings: Some(&Settings::GROUP),
    tables: tables::TABLES,
    tasks: &[Task::tidy(|app| Box::pin(auth::tidy(app)))],
    hooks: &[
        &Gate(|app, route, token, object| Box::pin(access::admit(app, route, token, object))),
        &OnStart(|app| Box::pin(uploads::readdress_avatars(app))),
    ],
    ..Feature::named("accounts")
};

fn routes(api: &mut Api) {
    access::routes(api);
    auth::routes(api);
    uploads::routes(api);
    users::routes(api);
}
