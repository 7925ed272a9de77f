//! `POST /api/v1/tx`: turns a route's number and its parameters into a request for that route.

use super::{ROUTES, Route, RouteId, find};
use crate::error::ApiError;
use crate::input::{Field, Int, Problem, json, problem};
use serde_json::{Map, Value};
use std::fmt::Write;

/// Cloudflare's limit.
const MAX_URL_BYTES: usize = 16 * 1024;

/// Left unchecked, since the route that it is for has its own rules.
pub struct Params(Value);

impl Field for Params {
    fn parse(value: &Value) -> Result<Self, Problem> {
        match value {
            Value::Object(_) | Value::String(_) | Value::Number(_) => Ok(Self(value.clone())),
            _ => Err(problem("not-object", "must be an object, or the one parameter of the route's path")),
        }
    }

    fn schema() -> Value {
        let description = "The parameters of the route's path, and those of its query or its body.";
        serde_json::json!({ "type": "object", "additionalProperties": true, "description": description })
    }
}

crate::input! {
    pub struct Call { tx: Int<1, { i32::MAX }>, params: Option<Params> }
}

#[derive(Debug)]
pub struct Rewritten {
    pub route: &'static Route,
    pub path: String,
    /// With its `?`, or empty.
    pub query: String,
    pub body: Vec<u8>,
}

fn escaped(value: &Value) -> String {
    let text = value.as_str().map_or_else(|| value.to_string(), Into::into);
    text.bytes().fold(String::new(), |mut escaped, byte| {
        if byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) {
            escaped.push(byte.into());
        } else {
            _ = write!(escaped, "%{byte:02X}");
        }
        escaped
    })
}

fn parameter_name(segment: &str) -> Option<&str> {
    segment.starts_with('{').then(|| segment.trim_matches(['{', '*', '}']))
}

pub fn rewrite(body: &[u8]) -> Result<Rewritten, ApiError> {
    let Call { tx: Int(number), params } = json::strict(body)?;
    let route = ROUTES.iter().find(|route| route.number == number.unsigned_abs());
    let route = route.ok_or_else(|| ApiError::new(404, "TX_NOT_FOUND", format!("No route has the number {number}")))?;
    if route.id == RouteId::Dispatch {
        return Err(ApiError::invalid("tx", problem("invalid", "must not be the dispatcher's own number")));
    }
    let mut params = match (params, route.path.split('/').find_map(parameter_name)) {
        (None, _) => Map::new(),
        (Some(Params(Value::Object(params))), _) => params,
        (Some(Params(lone)), Some(name)) => Map::from_iter([(name.into(), lone)]),
        (Some(_), None) => {
            return Err(ApiError::invalid("params", problem("not-object", "must be an object for this route")));
        }
    };

    let fill = |segment: &str| {
        let Some(name) = parameter_name(segment) else { return Ok(segment.to_owned()) };
        let value = params.remove(name).filter(|value| value.is_string() || value.is_number());
        let value = value.as_ref().map(escaped).filter(|text| !text.is_empty());
        value.ok_or_else(|| {
            ApiError::invalid(&format!("params.{name}"), problem("required", "is required, as text or a number"))
        })
    };
    let path = route.path.split('/').map(fill).collect::<Result<Vec<_>, _>>()?.join("/");
    // A parameter such as `me` or `..` would put the request under one route's guard and into another's handler.
    if find(route.method, &path).is_none_or(|(found, _)| found.id != route.id) {
        return Err(ApiError::invalid("params", problem("invalid", "must not lead to another route")));
    }

    let in_query = matches!(route.method, "GET" | "DELETE");
    let pairs = params.iter().filter(|(_, value)| in_query && !value.is_null());
    let pairs: Vec<_> =
        pairs.map(|(name, value)| format!("{}={}", escaped(&name.as_str().into()), escaped(value))).collect();
    let query = if pairs.is_empty() { String::new() } else { format!("?{}", pairs.join("&")) };
    if path.len() + query.len() > MAX_URL_BYTES {
        let phrase = format!("must fit in a URL of {} KB for this route", MAX_URL_BYTES / 1024);
        return Err(ApiError::invalid("params", problem("too-large", phrase).with("maxBytes", MAX_URL_BYTES)));
    }
    let body = if in_query { Vec::new() } else { Value::from(params).to_string().into() };
    Ok(Rewritten { route, path, query, body })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn call(id: RouteId, params: &str) -> Result<Rewritten, ApiError> {
        rewrite(format!(r#"{{"tx": {}, "params": {params}}}"#, id.route().number).as_bytes())
    }

    #[test]
    fn parameters_go_to_the_path_and_then_the_query_or_the_body() {
        let read = call(RouteId::Followers, r#"{"userId": "a/b", "size": 5, "q": "x&y"}"#).unwrap();
        assert_eq!((&*read.path, &*read.query), ("/api/v1/users/a%2Fb/followers", "?q=x%26y&size=5"));
        let write = call(RouteId::Suspend, r#"{"id": 7, "reason": "spam"}"#).unwrap();
        assert_eq!((&*write.path, &*write.body), ("/api/v1/admin/users/7/suspend", &br#"{"reason":"spam"}"#[..]));
    }

    #[test]
    fn no_parameter_leads_to_another_route() {
        for (id, params) in
            [(RouteId::Member, r#""me""#), (RouteId::Page, r#""metrics""#), (RouteId::Member, r#""..""#)]
        {
            assert_eq!(call(id, params).unwrap_err().status, 400, "{params}");
        }
    }
}
