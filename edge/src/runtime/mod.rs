//! One request, from the route table to the reply.

mod admission;
mod assets;
mod beacons;
mod config;
mod cors;
mod drops;
mod forward;
mod incoming;
mod js;
mod metrics;
mod pages;
mod reply;
mod settings;
mod shard;
mod store;
mod tokens;
mod visitor;

use admission::Admission;
use config::Config;
use incoming::Incoming;
use lintel_shared::error::ApiError;
use lintel_shared::internal::Snapshot;
use lintel_shared::routes::{self, Access, Answerer, Route, RouteId, dispatch};
use rules::beacon::DropReason;
use serde_json::json;
use worker::web_sys::{Request, Response};
use worker::{Context, Env, console_error, console_log, event};

#[event(fetch)]
async fn fetch(request: Request, env: Env, context: Context) -> worker::Result<Response> {
    let id = js::random_uuid().to_string();
    let config = match Config::of(&env) {
        Ok(config) => config,
        Err(problem) => {
            console_error!("{}", json!({ "level": "ERROR", "requestId": id, "message": problem }));
            let response = reply::error(&ApiError::unavailable(problem.to_string()), &id, false)?;
            response.headers().set("x-request-id", &id)?;
            return Ok(response);
        }
    };
    let mut request = Incoming::new(request, id, env, context, config);
    let snapshot = settings::current(&request).await;
    let dispatched = dispatch(&mut request, &snapshot).await;
    let found = routes::find(&request.method, request.path());
    let route = found.map(|(route, _)| route);
    let is_beacon = route.is_some_and(|route| route.answerer == Answerer::Beacon);

    let answer = match (dispatched, found) {
        (Err(refusal), _) => Err(refusal),
        (Ok(()), Some((route, parameter))) => answer(&request, route, parameter, &snapshot).await,
        (Ok(()), None) => unrouted(&request, &snapshot),
    };
    let response = answer.or_else(|error| reply::error(&error, &request.id, is_beacon))?;
    let headers = response.headers();
    headers.set("x-request-id", &request.id)?;
    if request.is_https() {
        headers.set("strict-transport-security", "max-age=31536000")?;
    }
    if !is_beacon && request.method != "OPTIONS" && route.is_none_or(|route| route.answerer != Answerer::Page) {
        cors::allow_listed_origin(&request, &snapshot, &headers)?;
    }
    let (status, millis) = (response.status(), js::now().abs_diff(request.received_at));
    metrics::count_request(&request, route, status, millis);
    log(&request, route, status, millis);
    if status >= 400 {
        request.discard_unread_body().await;
    }
    Ok(response)
}

/// A call by number becomes a request for its route, and is treated as one from then on.
async fn dispatch(request: &mut Incoming, snapshot: &Snapshot) -> Result<(), ApiError> {
    let route = RouteId::Dispatch.route();
    if request.method != route.method || request.path().trim_end_matches('/') != route.path {
        return Ok(());
    }
    match request.body(route).await.and_then(|body| dispatch::rewrite(&body)) {
        Ok(rewritten) => {
            request.rewrite(rewritten);
            Ok(())
        }
        // Only a call that reaches no route counts against the dispatcher's own limit.
        Err(refusal) => Admission::new(request, route, snapshot, None).ask(None).await.and(Err(refusal)),
    }
}

async fn answer(
    request: &Incoming,
    route: &'static Route,
    parameter: &str,
    snapshot: &Snapshot,
) -> Result<Response, ApiError> {
    let user_id = match route.access {
        Access::Bearer => Some(tokens::authenticate(request, route, snapshot).await.inspect_err(|refusal| {
            if route.answerer == Answerer::Beacon && refusal.status == 401 {
                drops::count(request, DropReason::BadToken);
            }
        })?),
        Access::Public | Access::BearerOrToken => None,
    };
    let admission = Admission::new(request, route, snapshot, user_id);
    if route.answerer == Answerer::Beacon {
        return beacons::answer(request, route, parameter, user_id, snapshot, admission).await;
    }
    let is_counted = admission.ask(None).await?.is_ok();
    match route.answerer {
        // Pages and liveness do not go down with a shard; what a limit protects, such as logins, must.
        Answerer::Page => pages::answer(request, route, parameter).await,
        Answerer::Asset => assets::answer(request, route, parameter).await,
        Answerer::Edge if route.id == RouteId::Metrics => metrics::answer(request, snapshot).await,
        Answerer::Edge => Ok(reply::data(r#"{"status":"ok"}"#, false)?),
        _ if !is_counted => Err(ApiError::unavailable("The rate limiter did not answer. Try again")),
        _ if route.id == RouteId::StaffMetrics => {
            Ok(metrics::complete(request, forward::to_origin(request, route).await?).await?)
        }
        _ => forward::to_origin(request, route).await,
    }
}

fn unrouted(request: &Incoming, snapshot: &Snapshot) -> Result<Response, ApiError> {
    let routes: Vec<_> = routes::at_path(request.path()).map(|(route, _)| route).collect();
    if routes.is_empty() {
        let wants_page = matches!(request.method.as_str(), "GET" | "HEAD") && !request.path().starts_with("/api/");
        return if wants_page { Ok(pages::not_found()?) } else { Err(ApiError::not_found()) };
    }
    let mut methods: Vec<_> = routes.iter().map(|route| route.method).collect();
    methods.dedup();
    let methods = methods.join(", ");
    if request.method == "OPTIONS" {
        return Ok(cors::preflight(request, snapshot, routes[0].answerer == Answerer::Beacon, &methods)?);
    }
    let response = reply::error(&ApiError::method_not_allowed(), &request.id, false)?;
    response.headers().set("allow", &methods).map_err(js::Failure::from)?;
    Ok(response)
}

/// The route's pattern is logged and not the URL, which may hold a token.
fn log(request: &Incoming, route: Option<&Route>, status: u16, millis: u64) {
    if request.config.logs_every_request || request.was_forwarded.get() || status >= 500 {
        let line = json!({
            "level": if status >= 500 { "ERROR" } else { "INFO" },
            "requestId": request.id,
            "method": request.method,
            "route": route.map(|route| route.path),
            "status": status,
            "ms": millis,
        });
        console_log!("{line}");
    }
}
