//! The OpenAPI 3.1 documents, from the route table and the handlers' signatures.

use kernel::http::idempotency;
use kernel::http::operation::Operation;
use kernel::prelude::*;
use kernel::product::Product;
use lintel_shared::routes::{Access, Route};
use serde_json::{Map, Value};
use std::sync::OnceLock;

pub const ABOUT: &str = "A link-in-bio platform: creators publish a page of links and see who visits. \
    A success is {success: true, data}; a failure is {success: false, error}, whose code names the cause.";

type Includes = fn(&Route) -> bool;

const FULL: &str = "full.json";
const DOCUMENTS: [(&str, Includes); 4] = [
    (FULL, |_| true),
    ("public.json", |route| route.access != Access::Bearer),
    ("user.json", |route| route.access != Access::Public && !route.is_for_staff()),
    ("admin.json", Route::is_for_staff),
];

#[derive(Default)]
struct Made([OnceLock<Value>; DOCUMENTS.len()]);

fn named(app: App, name: &str) -> Result<&'static Value> {
    let mut documents = DOCUMENTS.iter().zip(&app.state(Made::default).0);
    let ((_, includes), made) = documents.find(|((known, _), _)| *known == name).ok_or_else(ApiError::not_found)?;
    Ok(made.get_or_init(|| document(app.product, *includes)))
}

pub fn full(app: App) -> Result<&'static Value> {
    named(app, FULL)
}

pub async fn serve(app: App, Segment(name): Segment) -> Result<Raw> {
    Ok(Raw::new("application/json", "public, max-age=300", named(app, &name)?.to_string()))
}

pub fn document(product: &Product, includes: Includes) -> Value {
    let mut api = product.api();
    let mut paths = json!({});
    for (id, operation) in api.operations.iter().filter(|(id, _)| includes(id.route())) {
        let route = id.route();
        paths[route.path.replace('*', "")][route.method.to_lowercase()] = describe(route, operation);
    }
    let mut schemas = api.schemas.take_definitions(true);
    schemas.insert("Failure".into(), failure_schema());
    json!({
        "openapi": "3.1.0",
        "info": { "title": "Lintel", "version": env!("CARGO_PKG_VERSION"), "description": ABOUT },
        "servers": [{ "url": "/" }],
        "paths": paths,
        "components": {
            "schemas": schemas,
            "securitySchemes": { "bearer": { "type": "http", "scheme": "bearer", "bearerFormat": "JWT" } },
        },
    })
}

fn describe(route: &Route, operation: &Operation) -> Value {
    let (access, security, counted_by) = match route.access {
        Access::Public => ("public", json!([]), "address"),
        Access::Bearer => ("bearer", json!([{ "bearer": [] }]), "user"),
        Access::BearerOrToken => ("bearer-or-token", json!([{ "bearer": [] }, {}]), "address"),
    };
    let counted_by = if route.counted_as().counting.names.is_empty() { counted_by } else { "client at an address" };
    let (limit, name) = (route.counted_as().limit, format!("{:?}", route.id));
    let tag = match route.path.strip_prefix("/api/v1/") {
        Some(path) if path.contains("/analytics/") => "reports",
        path => path.and_then(|path| path.split('/').next()).unwrap_or("site"),
    };
    let mut described = json!({
        "operationId": name[..1].to_lowercase() + &name[1..],
        "summary": route.summary,
        "description": format!("By default, {} requests in {} s for each {counted_by}.", limit.limit, limit.window_seconds),
        "tags": [tag],
        "security": security,
        "x-access": access,
        "x-rate-limit": limit,
        "x-tx": route.number,
        "parameters": parameters(route, operation),
        "responses": responses(route, operation),
    });
    if let Some(permission) = route.permission {
        described["x-permission"] = json!(permission);
    }
    if let Some((media_type, schema)) = &operation.body {
        let is_required = schema["required"] != json!([]);
        described["requestBody"] = json!({ "required": is_required, "content": { *media_type: { "schema": schema } } });
    }
    described
}

fn parameters(route: &Route, operation: &Operation) -> Vec<Value> {
    let in_path = if operation.has_uuid_parameter {
        json!({ "type": "string", "format": "uuid" })
    } else {
        json!({ "type": "string" })
    };
    let names =
        route.path.split('/').filter(|segment| segment.starts_with('{')).map(|name| name.trim_matches(['{', '*', '}']));
    let mut parameters: Vec<_> =
        names.map(|name| json!({ "name": name, "in": "path", "required": true, "schema": in_path })).collect();
    for query in &operation.queries {
        for (name, schema) in query["properties"].as_object().into_iter().flatten() {
            let is_required = query["required"].as_array().is_some_and(|required| required.contains(&json!(name)));
            let schema = without_null(schema.clone());
            parameters.push(json!({ "name": name, "in": "query", "required": is_required, "schema": schema }));
        }
    }
    if idempotency::is_honoured_by(route) {
        let description = "A repeat within 24 hours gets the first reply and does nothing.";
        let schema = json!({ "type": "string", "minLength": 1, "maxLength": 255 });
        parameters
            .push(json!({ "name": "Idempotency-Key", "in": "header", "description": description, "schema": schema }));
    }
    let shared = ("X-Share-Token", "The token of a share link.");
    let mailed = ("X-Reactivate-Token", "The mailed token. It wins over the body's.");
    let tokens = [(route.path.starts_with("/api/v1/shared"), shared), (route.access == Access::BearerOrToken, mailed)];
    let tokens = tokens.iter().filter(|(is_read, _)| *is_read).map(|(_, header)| header);
    for (name, description) in operation.headers.iter().chain(tokens) {
        let schema = json!({ "type": "string" });
        parameters.push(json!({ "name": name, "in": "header", "description": description, "schema": schema }));
    }
    parameters
}

/// A query has no null.
fn without_null(mut schema: Value) -> Value {
    if let Some(kind) = schema["type"].get(0).cloned() {
        schema["type"] = kind;
    }
    if let Some(Value::Array(words)) = schema.get_mut("enum") {
        words.retain(|word| !word.is_null());
    }
    schema
}

fn responses(route: &Route, operation: &Operation) -> Map<String, Value> {
    let content = |media_types: &[&str]| Map::from_iter(media_types.iter().map(|kind| (kind.to_string(), json!({}))));
    let enveloped = |(status, schema): &(u16, Value)| match schema {
        Value::Null => (*status, json!({ "description": "Done" })),
        _ => (*status, json!({ "description": "Success", "content": { "application/json": { "schema": schema } } })),
    };
    let successes = match operation.successes.as_slice() {
        [] if route.gives.is_empty() => vec![(302, json!({ "description": "A redirect" }))],
        [] => vec![(200, json!({ "description": route.summary, "content": content(route.gives) }))],
        successes => successes.iter().map(enveloped).collect(),
    };
    let mut failure = content(if route.path.starts_with("/api/") { &[] } else { &["text/html"] });
    failure.insert("application/json".into(), json!({ "schema": { "$ref": "#/components/schemas/Failure" } }));
    let takes_input = operation.body.is_some() || operation.has_uuid_parameter || !operation.queries.is_empty();
    let failures = [
        ("400", takes_input, "Bad input. For VALIDATION_FAILED, details.fields names each field at fault."),
        ("401", route.access != Access::Public, "The access token is missing or not valid."),
        ("403", route.permission.is_some(), "The caller lacks the permission in x-permission."),
        ("413", operation.body.is_some(), "The body is over details.maxBytes."),
        ("429", true, "Over the rate limit. Retry-After says how long to wait."),
        ("default", true, "Another failure, named by its code."),
    ];
    let failures = failures.into_iter().filter(|(_, applies, _)| *applies);
    let failures =
        failures.map(|(status, _, meaning)| (status.into(), json!({ "description": meaning, "content": failure })));
    failures.chain(successes.into_iter().map(|(status, success)| (status.to_string(), success))).collect()
}

fn failure_schema() -> Value {
    let text = json!({ "type": "string" });
    let field = json!({
        "type": "object",
        "properties": { "field": text, "code": text, "message": text, "params": { "type": "object", "additionalProperties": true } },
        "required": ["field", "code", "message", "params"],
    });
    let details = json!({
        "type": "object",
        "properties": { "fields": { "type": "array", "items": field }, "retryAfter": { "type": "integer" } },
        "additionalProperties": true,
    });
    let error = json!({
        "type": "object",
        "properties": { "code": text, "message": text, "i18nKey": text, "details": details, "correlationId": text },
        "required": ["code", "message", "i18nKey", "details", "correlationId"],
    });
    json!({
        "type": "object",
        "properties": { "success": { "type": "boolean", "const": false }, "error": error },
        "required": ["success", "error"],
    })
}
