//! How often a route may be called, and by whom that is counted.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Limit {
    pub limit: u32,
    pub window_seconds: u32,
}

/// No one person comes near it.
pub const BACKSTOP: Limit = Limit { limit: 600, window_seconds: 60 };
/// For what everyone at an address asks for whenever the app loads.
pub const CROWD: Limit = Limit { limit: 6_000, window_seconds: 60 };
/// For pages, pictures and the app's files, which cost the origin nothing.
pub const STADIUM: Limit = Limit { limit: 120_000, window_seconds: 60 };
/// What one address may have mailed, to all recipients together.
pub const MAILS: Limit = Limit { limit: 400, window_seconds: 3_600 };
/// The same for texts, each of which costs the operator money.
pub const TEXTS: Limit = Limit { limit: 100, window_seconds: 3_600 };

/// Mistakes are allowed this many times as often as the route itself.
pub const MISTAKES_FACTOR: u32 = 5;

/// Where a public request says whose it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Name {
    Field(&'static str),
    Query(&'static str),
    Header(&'static str),
    /// The path's first parameter.
    Path,
    /// The login of the refresh token, in the cookie or the body.
    Login,
}

pub const REFRESH_COOKIE: &str = "biore_refresh";
/// A login's refresh tokens all start with the same characters, this many.
pub const LOGIN_NAME_LENGTH: usize = 16;

/// What becomes of a request that the origin refuses as a mistake, such as a wrong password or code.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mistakes {
    /// It counts as any other.
    Plain,
    /// It counts as any other, and for its whole address too.
    Guesses,
    /// It counts only as a mistake, of its user or address.
    Typos,
}

#[derive(Debug, Clone, Copy)]
pub struct Counting {
    /// The first of these that a request holds names its client, who has the route's limit at each address.
    /// A request that holds none has it for its user or address.
    pub names: &'static [Name],
    /// For all the named clients at one address together.
    pub per_address: Limit,
    pub mistakes: Mistakes,
}

impl Counting {
    pub const PLAIN: Self = Self { names: &[], per_address: BACKSTOP, mistakes: Mistakes::Plain };
}
