//! Answers a beacon: an id is given only once its event is on a shard's disk.

use super::admission::Admission;
use super::incoming::Incoming;
use super::shard::{Spooling, Verdict};
use super::{drops, js, metrics, reply, visitor};
use chrono::{DateTime, SecondsFormat};
use lintel_shared::error::ApiError;
use lintel_shared::events::{Event, event_id, millis_of};
use lintel_shared::routes::{Route, RouteId};
use rules::beacon::{self, DropReason, Outcome, Unspooled};
use uuid::Uuid;
use worker::web_sys::Response;

pub async fn answer(
    request: &Incoming,
    route: &Route,
    parameter: &str,
    user_id: Option<Uuid>,
    mut admission: Admission<'_>,
) -> Result<Response, ApiError> {
    let count_throttled = |_: &ApiError| drops::count(request, DropReason::Throttled);
    admission.refuse_if_flooding().inspect_err(count_throttled)?;
    let kind = route.counted_as().id;
    let outcome = read(request, route, parameter, user_id).await;
    admission.name(client_in(&outcome, kind, parameter).map(|id| id.into_bytes().into()));
    // A beacon that will not be stored still counts against its limit.
    let spooled = spool(&mut admission, outcome.as_ref().ok()).await.inspect_err(|refusal| {
        if refusal.status == 429 {
            count_throttled(refusal);
            admission.count_refusal();
        }
    })?;
    let stored = match outcome {
        Ok(event) => spooled.map(|()| event.id()),
        Err(Unspooled::Dropped(reason)) => Err(reason),
        Err(Unspooled::Refused(error)) => {
            drops::count(request, DropReason::Invalid);
            return Err(error);
        }
    };
    match stored {
        Ok(_) => metrics::count(|tally| tally.beacons_accepted += 1),
        Err(reason) => drops::count(request, reason),
    }
    Ok(reply::data(&acknowledgement(kind, stored)?, true)?)
}

fn client_in(outcome: &Outcome, kind: RouteId, parameter: &str) -> Option<Uuid> {
    match (outcome, kind) {
        (Ok(Event::Pageview(view)), _) => Some(view.session_id),
        (_, RouteId::Heartbeat | RouteId::Leave) => parameter.parse().ok(),
        _ => None,
    }
}

/// Settings that may be out of date are good enough to take a beacon, but not to turn it away.
async fn spool(admission: &mut Admission<'_>, event: Option<&Event>) -> Result<Result<(), DropReason>, ApiError> {
    if admission.settings.snapshot.tracking_disabled {
        admission.catch_up().await;
    }
    loop {
        let (is_disabled, is_known_wanted) =
            (admission.settings.snapshot.tracking_disabled, admission.settings.are_current);
        let event = event.filter(|_| !is_disabled).map(serde_json::value::to_raw_value).transpose();
        let spooling = event.map_err(js::Failure::from)?.map(|event| Spooling { event, is_known_wanted });
        let verdict = admission.ask(spooling).await;
        if matches!(verdict, Err(_) | Ok(Some(Verdict::MayBeUnwanted))) && admission.catch_up().await {
            continue;
        }
        return Ok(match verdict? {
            _ if is_disabled => Err(DropReason::Disabled),
            Some(Verdict::Accepted) => Ok(()),
            Some(Verdict::SpoolFull) => Err(DropReason::SpoolFull),
            _ => Err(DropReason::SpoolFailed),
        });
    }
}

async fn read(request: &Incoming, route: &Route, parameter: &str, user_id: Option<Uuid>) -> Outcome {
    let body = request.body(route).await?;
    let id = event_id(js::now(), &js::random());
    let key = &request.config().tracking_key;
    match (route.counted_as().id, user_id) {
        (RouteId::Session, _) => beacon::session(id, &body, visitor::describe(request), key),
        (RouteId::Hit, _) => beacon::hit(id, &body, visitor::describe(request), key),
        (RouteId::Pageview, _) => beacon::pageview(id, &body),
        (RouteId::Heartbeat, _) => beacon::heartbeat(id, parameter),
        (RouteId::Leave, _) => beacon::leave(id, parameter, &body),
        (RouteId::Identify, Some(user_id)) => beacon::identify(id, parameter, user_id),
        _ => Err(ApiError::not_found().into()),
    }
}

fn acknowledgement(kind: RouteId, stored: Result<Uuid, DropReason>) -> Result<String, ApiError> {
    let with_time = |id: Uuid, field: &str| {
        let time = DateTime::from_timestamp_millis(millis_of(id)).unwrap_or_default();
        format!(r#"{{"id":"{id}","{field}":"{}"}}"#, time.to_rfc3339_opts(SecondsFormat::Millis, true))
    };
    Ok(match (kind, stored) {
        (RouteId::Session, Ok(id)) => with_time(id, "createdAt"),
        (RouteId::Pageview, Ok(id)) => with_time(id, "enteredAt"),
        (RouteId::Hit, Ok(id)) => format!(r#"{{"id":"{id}"}}"#),
        (RouteId::Session | RouteId::Pageview | RouteId::Hit, Err(_)) => r#"{"id":null}"#.into(),
        // These replies have no id to withhold, and `ok` would be a false promise.
        (_, Err(reason @ (DropReason::SpoolFull | DropReason::SpoolFailed))) => {
            return Err(ApiError::unavailable("The beacon could not be stored").with("reason", reason.as_str()));
        }
        _ => r#"{"ok":true}"#.into(),
    })
}
