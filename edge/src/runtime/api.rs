//! A call that the origin answers: it is counted, forwarded, and its outcome is counted too.

use super::admission::Admission;
use super::incoming::Incoming;
use super::{forward, metrics};
use lintel_shared::error::ApiError;
use lintel_shared::routes::{Route, RouteId};
use worker::web_sys::Response;

pub async fn answer(
    request: &Incoming,
    route: &Route,
    parameter: &str,
    mut admission: Admission<'_>,
) -> Result<Response, ApiError> {
    admission.refuse_if_flooding()?;
    let named = admission.find_name(parameter).await;
    // What a limit protects, such as logins, must not go on without one.
    admission.ask(None).await?.ok_or_else(|| ApiError::unavailable("The rate limiter did not answer. Try again"))?;
    let forwarded = match named {
        Ok(()) => forward::attempt(request, route).await,
        Err(refusal) => Err(refusal),
    };
    match &forwarded {
        Ok((response, is_mistake)) => admission.settle(*is_mistake, response.status() >= 500).await,
        // The origin may have checked a guess although its reply came too late.
        Err(refusal) => admission.settle(false, refusal.status == 502).await,
    }
    match forwarded?.0 {
        response if route.id == RouteId::StaffMetrics => Ok(metrics::complete(request, response).await?),
        response => Ok(response),
    }
}
