//! Accounts, and every way of proving that one is yours.

pub mod account;
mod allowlist;
pub mod callers;
pub mod challenges;
mod codes;
pub mod consents;
mod cookies;
mod devices;
mod keys;
mod known_browser;
mod lockout;
mod login;
pub mod logins;
pub mod mails;
pub mod masks;
mod me;
pub mod oauth;
mod password_routes;
pub mod passwords;
mod phone;
pub mod reactivation;
mod refresh;
mod register;
pub mod sign_up;
mod sms_login;
mod standings;
pub mod start;
mod tokens;
mod two_factor;
pub mod verification;
mod ways_in;

use crate::Settings;
use kernel::prelude::*;

pub fn routes(api: &mut Api) {
    api.route(RouteId::Register, register::register);
    api.route(RouteId::VerifyEmail, verification::verify);
    api.route(RouteId::ResendVerification, verification::resend);
    api.route(RouteId::Login, login::login);
    api.route(RouteId::Refresh, refresh::refresh);
    api.route(RouteId::Logout, refresh::logout);
    api.route(RouteId::Me, me::me);
    api.route(RouteId::Logins, logins::list);
    api.route(RouteId::RevokeLogin, logins::revoke_one);
    api.route(RouteId::RevokeOtherLogins, logins::revoke_others);
    api.route(RouteId::ChangePassword, password_routes::change);
    api.route(RouteId::ForgotPassword, password_routes::forgot);
    api.route(RouteId::ResetPassword, password_routes::reset);
    api.route(RouteId::ValidateReactivation, reactivation::validate);
    api.route(RouteId::PublicKey, keys::public_key);
    api.route(RouteId::Jwks, keys::jwks);
    api.route(RouteId::LogoutAll, logins::log_out_everywhere);
    api.route(RouteId::Relogin, logins::relogin);
    api.route(RouteId::ResetByCode, password_routes::reset_by_code);
    api.route(RouteId::VerifyDevice, devices::verify);
    api.route(RouteId::TrustedDevices, devices::list);
    api.route(RouteId::ForgetDevice, devices::forget);
    api.route(RouteId::RequestLoginCode, sms_login::request);
    api.route(RouteId::LoginByCode, sms_login::verify);
    api.route(RouteId::RemovePhone, phone::remove);
    api.route(RouteId::Allowlist, allowlist::list);
    api.route(RouteId::Allow, allowlist::add);
    api.route(RouteId::Disallow, allowlist::remove);
    oauth::routes(api);
    codes::routes(api);
    two_factor::routes(api);
}

/// Deletes what has expired. Challenges stay a while, so that an old link can be told from a wrong one.
pub async fn tidy(app: App) -> anyhow::Result<()> {
    let now = clock::now();
    let unused_since = now - TimeDelta::days(Settings::of(app).refresh_token_ttl_days.into());
    query!("DELETE FROM logins WHERE least(expires_at, revoked_at) < $1", now - TimeDelta::days(1))
        .execute(&app.db)
        .await?;
    query!("DELETE FROM refresh_tokens WHERE rotated_at < $1", unused_since).execute(&app.db).await?;
    query!("DELETE FROM challenges WHERE expires_at < $1", now - TimeDelta::days(7)).execute(&app.db).await?;
    query!("DELETE FROM trusted_devices WHERE expires_at < $1", now).execute(&app.db).await?;
    query!("DELETE FROM lockouts WHERE updated_at < $1", now - TimeDelta::days(1)).execute(&app.db).await?;

    Ok(())
}
