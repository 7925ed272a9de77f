//! Joins handlers to their rows of the route table, which alone holds paths, methods and guards.

use super::operation::{Describe, Described, Operation};
use super::{entry, guard, idempotency};
use crate::app::App;
use crate::error::Error;
use axum::Router;
use axum::extract::DefaultBodyLimit;
use axum::handler::Handler;
use axum::middleware::from_fn_with_state;
use axum::routing::{MethodFilter, MethodRouter, on};
use lintel_shared::error::ApiError;
use lintel_shared::routes::{ROUTES, RouteId};
use schemars::SchemaGenerator;
use schemars::generate::SchemaSettings;

pub struct Api {
    pub handlers: Vec<(RouteId, MethodRouter<App>)>,
    pub operations: Vec<(RouteId, Operation)>,
    pub schemas: SchemaGenerator,
    internal: Router<App>,
}

impl Default for Api {
    fn default() -> Self {
        let settings = SchemaSettings::draft2020_12().for_serialize();
        let schemas =
            settings.with(|settings| settings.definitions_path = "/components/schemas".into()).into_generator();
        Self { handlers: Vec::new(), operations: Vec::new(), schemas, internal: Router::new() }
    }
}

impl Api {
    pub fn route<H, T: 'static, Arguments>(&mut self, id: RouteId, handler: H)
    where
        H: Handler<T, App> + Described<Arguments>,
    {
        let method = match id.route().method {
            "GET" => MethodFilter::GET,
            "POST" => MethodFilter::POST,
            "PUT" => MethodFilter::PUT,
            "PATCH" => MethodFilter::PATCH,
            "DELETE" => MethodFilter::DELETE,
            other => unreachable!("the route table has a row with the method {other}"),
        };
        let operation = H::operation(&mut self.schemas);
        let needs_saving = idempotency::is_honoured_by(id.route());
        assert!(
            operation.is_saved || !needs_saving,
            "{id:?} is an authenticated write, so it must end with `caller.commit`"
        );
        for twin in ROUTES.iter().filter(|route| route.twin_of == Some(id)) {
            self.route(twin.id, handler.clone());
        }
        self.handlers.push((id, on(method, handler)));
        self.operations.push((id, operation));
    }

    /// A route that the edge calls for itself. It is not in the route table, so the edge never forwards to it.
    pub fn internal(&mut self, path: &str, handler: MethodRouter<App>) {
        self.internal = std::mem::take(&mut self.internal).route(path, handler);
    }

    /// Documents a route that the edge answers.
    pub fn edge_route<Takes: Describe, Gives: Describe>(&mut self, id: RouteId) {
        let mut operation = Operation::default();
        Takes::describe(&mut operation, &mut self.schemas);
        Gives::describe(&mut operation, &mut self.schemas);
        self.operations.push((id, operation));
    }

    pub fn into_router(self, app: App) -> Router {
        let mut router = self.internal;
        for (id, handler) in self.handlers {
            let guarded = handler.route_layer(from_fn_with_state((app, id.route()), guard::guard));
            // The guard applies the route's own limit.
            router = router.route(id.route().path, guarded.route_layer(DefaultBodyLimit::disable()));
        }
        router
            .fallback(async || Error(ApiError::not_found()))
            .method_not_allowed_fallback(async || Error(ApiError::method_not_allowed()))
            .layer(from_fn_with_state(app, entry::enter))
            .with_state(app)
    }
}
