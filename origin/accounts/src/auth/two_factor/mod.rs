//! The second factor: an authenticator app, backup codes, and codes by mail or text.

mod backup_codes;
mod manage;
mod second_step;
mod totp;

pub use manage::turn_on_codes;
pub use second_step::challenge_expired;

use kernel::prelude::*;

pub fn routes(api: &mut Api) {
    api.route(RouteId::TotpStatus, manage::status);
    api.route(RouteId::TotpSetup, manage::setup);
    api.route(RouteId::TotpSetupInit, manage::setup_init);
    api.route(RouteId::TotpVerify, manage::verify);
    api.route(RouteId::TotpDisable, manage::disable);
    api.route(RouteId::RegenerateBackupCodes, manage::regenerate);
    api.route(RouteId::LoginSecondFactor, second_step::finish_login);
}
