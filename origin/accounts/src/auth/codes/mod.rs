//! Six-digit codes, sent by mail or by text message.

mod deliver;
mod send;
mod verify;

pub use deliver::{deliver, mask};
pub use verify::refusal;

use kernel::prelude::*;

pub fn routes(api: &mut Api) {
    api.route(RouteId::SendOtp, send::send);
    api.route(RouteId::ResendOtp, send::resend);
    api.route(RouteId::Challenge, send::state);
    api.route(RouteId::VerifyOtp, verify::verify);
}
