//! One request, from the route table to the reply.

mod admission;
mod api;
mod assets;
mod beacons;
mod config;
mod cors;
mod drops;
mod forward;
mod https;
mod incoming;
mod js;
mod metrics;
mod notices;
mod objects;
mod pages;
mod pictures;
mod readiness;
mod reply;
mod settings;
mod shard;
mod sql;
mod stamped;
mod store;
mod tokens;
mod uploads;
mod visitor;

use admission::Admission;
use config::Config;
use incoming::Incoming;
use lintel_shared::error::ApiError;
use lintel_shared::routes::{self, Access, Answerer, Route, RouteId, dispatch};
use objects::Bindings;
use rules::beacon::DropReason;
use serde_json::json;
use settings::Settings;
use wasm_bindgen::JsValue;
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
    let mut request = Incoming::new(request, id, context, Bindings { env, config });
    if request.method == "GET" {
        return respond(&mut request).await;
    }
    // A client that hangs up, as a closing tab does, must not cancel its beacon, nor the count of its wrong guess.
    let (answered, finish) = js::deferred();
    request.context.as_ref().wait_until(&answered)?;
    let response = respond(&mut request).await;
    finish.call0(&JsValue::UNDEFINED)?;
    response
}

async fn respond(request: &mut Incoming) -> worker::Result<Response> {
    let dispatched = dispatch(request).await;
    let request = &*request;
    let found = routes::find(&request.method, request.path());
    let route = found.map(|(route, _)| route);
    let is_beacon = route.is_some_and(|route| route.answerer == Answerer::Beacon);
    let is_plain = https::is_known_to_be_plain(request) && !route.is_some_and(is_health_check);
    let settings = if !is_plain && can_do_without_settings(request, route) {
        settings::at_hand(request)
    } else {
        settings::current(request).await
    };
    let snapshot = settings.snapshot.clone();

    let answer = match (dispatched, found) {
        _ if is_plain && snapshot.public_url.starts_with("https:") => https::redirect(request, &snapshot.public_url),
        (Err(refusal), _) => Err(refusal),
        (Ok(()), Some((route, parameter))) => answer(request, route, parameter, settings).await,
        (Ok(()), None) => unrouted(request, &settings),
    };
    let response = answer.or_else(|error| notices::or_json(request, route, &error))?;
    let headers = response.headers();
    headers.set("x-request-id", &request.id)?;
    if request.is_https() {
        headers.set("strict-transport-security", "max-age=31536000")?;
    }
    if !is_beacon && request.method != "OPTIONS" && route.is_none_or(|route| route.answerer != Answerer::Page) {
        cors::allow_listed_origin(request, &snapshot, &headers)?;
    }
    let (status, millis) = (response.status(), js::now().abs_diff(request.received_at));
    metrics::count_request(request, route, status, millis);
    log(request, route, status, millis);
    if status >= 400 {
        request.discard_unread_body().await;
    }
    Ok(response)
}

fn is_health_check(route: &Route) -> bool {
    matches!(route.id, RouteId::Health | RouteId::HealthLive | RouteId::Ready | RouteId::HealthReady)
}

/// What visitors ask for does not wait for them, since their store may be a continent away.
fn can_do_without_settings(request: &Incoming, route: Option<&Route>) -> bool {
    let route = route.or_else(|| Some(routes::at_path(request.path()).next()?.0));
    route.is_some_and(|route| match route.answerer {
        Answerer::Page | Answerer::Beacon => route.access == Access::Public,
        Answerer::Picture | Answerer::Asset => request.header("origin").is_none(),
        _ => false,
    })
}

/// A call by number becomes a request for its route, and is treated as one from then on.
async fn dispatch(request: &mut Incoming) -> Result<(), ApiError> {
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
        Err(refusal) => {
            Admission::new(request, route, settings::current(request).await, None).ask(None).await.and(Err(refusal))
        }
    }
}

async fn answer(
    request: &Incoming,
    route: &'static Route,
    parameter: &str,
    settings: Settings,
) -> Result<Response, ApiError> {
    let user_id = match route.access {
        Access::Bearer => {
            Some(tokens::authenticate(request, route, &settings.snapshot).await.inspect_err(|refusal| {
                if route.answerer == Answerer::Beacon && refusal.status == 401 {
                    drops::count(request, DropReason::BadToken);
                }
            })?)
        }
        Access::Public | Access::BearerOrToken => None,
    };
    let mut admission = Admission::new(request, route, settings, user_id);
    match route.answerer {
        Answerer::Beacon => return beacons::answer(request, route, parameter, user_id, admission).await,
        Answerer::Origin if !is_health_check(route) => {
            return api::answer(request, route, parameter, admission).await;
        }
        _ => admission.count_here().await?,
    }
    match route.answerer {
        Answerer::Page => pages::answer(request, route, parameter).await,
        Answerer::Picture => pictures::answer(request, parameter).await,
        Answerer::Asset => assets::answer(request, route, parameter).await,
        Answerer::Edge if route.id == RouteId::Metrics => metrics::answer(request, &admission.settings.snapshot).await,
        Answerer::Edge => Ok(reply::data(r#"{"status":"ok"}"#, false)?),
        _ => readiness::answer(request, route).await,
    }
}

fn unrouted(request: &Incoming, settings: &Settings) -> Result<Response, ApiError> {
    let routes: Vec<_> = routes::at_path(request.path()).map(|(route, _)| route).collect();
    if routes.is_empty() {
        let wants_page = matches!(request.method.as_str(), "GET" | "HEAD") && !request.path().starts_with("/api/");
        return if wants_page { Ok(notices::not_found()?) } else { Err(ApiError::not_found()) };
    }
    let mut methods: Vec<_> = routes.iter().map(|route| route.method).collect();
    methods.dedup();
    let methods = methods.join(", ");
    if request.method == "OPTIONS" {
        return Ok(cors::preflight(request, &settings.snapshot, routes[0].answerer == Answerer::Beacon, &methods)?);
    }
    let response = reply::error(&ApiError::method_not_allowed(), &request.id, false)?;
    response.headers().set("allow", &methods).map_err(js::Failure::from)?;
    Ok(response)
}

/// The route's pattern is logged and not the URL, which may hold a token.
fn log(request: &Incoming, route: Option<&Route>, status: u16, millis: u64) {
    if request.config().logs_every_request || request.was_forwarded.get() || status >= 500 {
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
