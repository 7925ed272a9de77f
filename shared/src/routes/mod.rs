//! The one route table. It drives the edge's checks, the origin's guards and the OpenAPI documents, and a route
//! that is missing from it cannot be reached.

pub mod dispatch;
pub mod limits;
mod table;

pub use limits::Limit;
pub use table::{ROUTES, RouteId};

use crate::permissions::Permission;
use crate::tokens::access::Scope;
use limits::{Counting, Mistakes, Name};
use std::collections::HashMap;
use std::sync::LazyLock;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Public,
    Bearer,
    /// The handler takes an access token or a mailed one.
    BearerOrToken,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Answerer {
    /// Checked and spooled by the edge.
    Beacon,
    /// Rendered by the origin, and served from the edge's cache.
    Page,
    /// An uploaded image, which the edge keeps as it keeps a page.
    Picture,
    /// A file of the web app, served from the edge's memory once it has been forwarded.
    Asset,
    /// Liveness, the metrics and the dispatcher.
    Edge,
    Origin,
}

/// How long a body may take to arrive.
pub const BODY_SECONDS: u64 = 10;
pub const BEACON_BYTES: usize = 16 * 1024;
pub const JSON_BYTES: usize = 256 * 1024;
pub const IMAGE_BYTES: usize = 5 * 1024 * 1024;
pub const DOCUMENT_BYTES: usize = 10 * 1024 * 1024;
/// Room for a form's boundaries and part headers.
const MULTIPART_BYTES: usize = 16 * 1024;

#[derive(Debug)]
pub struct Route {
    /// What the dispatcher knows it by.
    pub number: u32,
    pub id: RouteId,
    pub method: &'static str,
    /// `{name}` stands for one segment, and `{*name}` for all the rest.
    pub path: &'static str,
    pub summary: &'static str,
    pub access: Access,
    /// A staff permission's object is the path's first id; a page permission's is the page's creator.
    pub permission: Option<Permission>,
    pub limit: Limit,
    pub counting: Counting,
    pub answerer: Answerer,
    pub max_body_bytes: usize,
    /// What a slow phone gets beyond [`BODY_SECONDS`].
    pub upload_seconds: u64,
    /// The media types of a reply outside the envelope.
    pub gives: &'static [&'static str],
    /// The narrow scope that is let in beside a full token.
    pub also_scope: Option<Scope>,
    /// Success may change what the caller's bio page shows.
    pub changes_page: bool,
    /// The route whose rate limit this one shares.
    alias_of: Option<RouteId>,
    /// The route whose handler answers this one. The app calls such twins, whose limits no honest use reaches.
    pub twin_of: Option<RouteId>,
}

impl Route {
    const fn new(number: u32, id: RouteId, method: &'static str, path: &'static str, summary: &'static str) -> Self {
        Self {
            number,
            id,
            permission: None,
            method,
            path,
            summary,
            access: Access::Public,
            limit: limits::BACKSTOP,
            counting: Counting::PLAIN,
            answerer: Answerer::Origin,
            max_body_bytes: JSON_BYTES,
            upload_seconds: 0,
            gives: &[],
            also_scope: None,
            changes_page: false,
            alias_of: None,
            twin_of: None,
        }
    }

    const fn limit(self, limit: u32, window_seconds: u32) -> Self {
        Self { limit: Limit { limit, window_seconds }, ..self }
    }

    const fn allowing(self, limit: Limit) -> Self {
        Self { limit, ..self }
    }

    const fn named_by(self, names: &'static [Name]) -> Self {
        Self { counting: Counting { names, ..self.counting }, ..self }
    }

    const fn per_address(self, per_address: Limit) -> Self {
        Self { counting: Counting { per_address, ..self.counting }, ..self }
    }

    const fn counts_guesses(self) -> Self {
        Self { counting: Counting { mistakes: Mistakes::Guesses, ..self.counting }, ..self }
    }

    const fn forgives_typos(self) -> Self {
        Self { counting: Counting { mistakes: Mistakes::Typos, ..self.counting }, ..self }
    }

    const fn twin_of(self, route: RouteId) -> Self {
        Self { twin_of: Some(route), ..self }
    }

    const fn bearer(self) -> Self {
        Self { access: Access::Bearer, ..self }
    }

    const fn needs(self, permission: Permission) -> Self {
        Self { permission: Some(permission), ..self.bearer() }
    }

    const fn bearer_or_token(self) -> Self {
        Self { access: Access::BearerOrToken, ..self }
    }

    const fn or_scope(self, scope: Scope) -> Self {
        Self { also_scope: Some(scope), ..self }
    }

    const fn beacon(self) -> Self {
        Self { answerer: Answerer::Beacon, max_body_bytes: BEACON_BYTES, ..self }
    }

    const fn by(self, answerer: Answerer) -> Self {
        Self { answerer, ..self }
    }

    const fn gives(self, gives: &'static [&'static str]) -> Self {
        Self { gives, ..self }
    }

    const fn image(self) -> Self {
        Self { max_body_bytes: IMAGE_BYTES + MULTIPART_BYTES, upload_seconds: 50, ..self }
    }

    const fn document(self) -> Self {
        Self { max_body_bytes: DOCUMENT_BYTES, upload_seconds: 110, ..self }
    }

    const fn changes_page(self) -> Self {
        Self { changes_page: true, ..self }
    }

    const fn alias_of(self, route: RouteId) -> Self {
        Self { alias_of: Some(route), ..self }
    }

    /// How the operator's `rate_limits` names the route.
    pub fn name(&self) -> String {
        format!("{} {}", self.method, self.path)
    }

    pub fn counted_as(&self) -> &'static Route {
        self.alias_of.unwrap_or(self.id).route()
    }

    pub fn is_for_staff(&self) -> bool {
        self.permission.is_some_and(|permission| !permission.is_for_page())
    }

    pub fn admits(&self, scope: Scope) -> bool {
        scope == Scope::Full || self.also_scope == Some(scope)
    }

    /// For a route with parameters: the first of them, if the path is this route's.
    fn capture<'a>(&self, path: &'a str) -> Option<&'a str> {
        let literal_end = self.path.find('{').unwrap_or(self.path.len());
        let (literal, pattern) = self.path.split_at(literal_end);
        let rest = path.strip_prefix(literal)?;

        if pattern.starts_with("{*") {
            return Some(rest);
        }
        let mut segments = rest.split('/');
        let fits = pattern.split('/').all(|expected| {
            segments.next().is_some_and(|got| got == expected || (expected.starts_with('{') && !got.is_empty()))
        });
        rest.split('/').next().filter(|_| fits && segments.next().is_none())
    }
}

impl RouteId {
    pub fn route(self) -> &'static Route {
        &ROUTES[self as usize]
    }
}

/// Whether a URL parser would turn the path into another, and so take a forwarded request to a different route.
fn is_misleading(path: &str) -> bool {
    const DOTS: [&str; 6] = [".", "..", "%2e", ".%2e", "%2e.", "%2e%2e"];
    path.bytes().any(|byte| byte <= b' ' || byte == b'\\')
        || path.split('/').any(|segment| DOTS.iter().any(|dots| segment.eq_ignore_ascii_case(dots)))
}

/// So that a hot path is not compared with the whole table.
#[derive(Default)]
struct Index {
    literal: HashMap<&'static str, Vec<&'static Route>>,
    api_patterns: Vec<&'static Route>,
    site_patterns: Vec<&'static Route>,
}

const API_PREFIX: &str = "/api/v1/";

static INDEX: LazyLock<Index> = LazyLock::new(|| {
    let mut index = Index::default();
    for route in ROUTES {
        match route.path {
            path if !path.contains('{') => index.literal.entry(path).or_default().push(route),
            path if path.starts_with(API_PREFIX) => index.api_patterns.push(route),
            _ => index.site_patterns.push(route),
        }
    }
    index
});

/// Every route of that path, whatever its method, each with its first parameter. A trailing slash is ignored, and a
/// path that some route spells out is no other's parameter.
pub fn at_path(path: &str) -> impl Iterator<Item = (&'static Route, &str)> {
    let path = path.strip_suffix('/').filter(|rest| !rest.is_empty()).unwrap_or(path);
    let (literal, patterns): (&[_], &[_]) = match INDEX.literal.get(path) {
        Some(routes) => (routes, &[]),
        None if is_misleading(path) => (&[], &[]),
        None if path.starts_with(API_PREFIX) => (&[], &INDEX.api_patterns),
        None => (&[], &INDEX.site_patterns),
    };
    let captured = patterns.iter().filter_map(move |route| Some((*route, route.capture(path)?)));
    literal.iter().map(|route| (*route, "")).chain(captured)
}

pub fn find<'a>(method: &str, path: &'a str) -> Option<(&'static Route, &'a str)> {
    let method = if method == "HEAD" { "GET" } else { method };
    at_path(path).find(|(route, _)| route.method == method)
}

/// Whether a username would be shadowed by one of our own top-level paths.
pub fn is_top_level_path(name: &str) -> bool {
    name == "internal" || ROUTES.iter().any(|route| route.path.split('/').nth(1) == Some(name))
}

/// Whether text has the form of a username. Dots alone would not survive in a URL.
pub fn is_username(name: &str) -> bool {
    (1..=100).contains(&name.len())
        && name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'.' | b'_' | b'-'))
        && !matches!(name, "." | "..")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_route_shadows_another() {
        for route in ROUTES {
            let path = route.path.replace(['{', '}', '*'], "x");
            assert_eq!(find(route.method, &path).map(|(found, _)| found.id), Some(route.id), "{}", route.name());
        }
    }

    #[test]
    fn each_number_names_one_route() {
        let numbers: std::collections::HashSet<_> = ROUTES.iter().map(|route| route.number).collect();
        assert_eq!(numbers.len(), ROUTES.len());
    }

    #[test]
    fn the_staff_routes_are_those_with_a_staff_permission() {
        for route in ROUTES {
            assert_eq!(route.path.starts_with("/api/v1/admin/"), route.is_for_staff(), "{}", route.name());
        }
    }

    #[test]
    fn a_twin_is_guarded_as_its_original_is() {
        let guards =
            |route: &Route| (route.method, route.access, route.permission, route.also_scope, route.changes_page);
        for (twin, original) in ROUTES.iter().filter_map(|route| Some((route, route.twin_of?.route()))) {
            assert_eq!(guards(twin), guards(original), "{}", twin.name());
        }
    }

    #[test]
    fn a_spelled_out_path_is_no_parameter() {
        assert!(find("GET", "/api/v1/auth/login").is_none());
        assert!(find("GET", "/api/v1/users/deactivate").is_none());
    }

    #[test]
    fn paths_match_by_whole_segments() {
        let found = |method, path| find(method, path).map(|(route, parameter)| (route.id, parameter));
        assert_eq!(found("HEAD", "/Ana/"), Some((RouteId::Page, "Ana")));
        assert_eq!(found("POST", "/api/v1/analytics/pageview/7/leave"), Some((RouteId::LeaveByPost, "7")));
        for path in ["/api/v1/auth/me/x", "/api/v1/referral/linkx", "/internal/snapshot", "/ana/x", "//qr.svg"] {
            assert_eq!(found("GET", path), None, "{path}");
        }
    }

    #[test]
    fn a_path_that_would_resolve_to_another_has_no_route() {
        for path in ["/app/../internal/snapshot", "/app/%2E%2e/x", "/app/x\\..\\..", "/app/.\t./x", "/ref/.."] {
            assert_eq!(at_path(path).count(), 0, "{path}");
        }
    }

    #[test]
    fn top_level_paths_are_reserved() {
        assert!(["api", "health", "embed", "robots.txt", "internal"].into_iter().all(is_top_level_path));
        assert!(!is_top_level_path("ana"));
    }
}
