//! How a feature declares its settings: each with its key, type, default, rule and meaning.

use lintel_shared::input::Problem;
use serde_json::Value;
use std::any::Any;
use std::sync::Arc;

pub struct Entry {
    pub key: &'static str,
    pub about: &'static str,
    pub is_secret: bool,
    pub default: fn() -> Value,
    pub check: fn(Value) -> Result<(), Problem>,
}

pub type Typed = Arc<dyn Any + Send + Sync>;

/// One feature's settings.
pub struct Group {
    pub entries: &'static [Entry],
    /// Makes its `Settings` of a value for each entry, in their order.
    pub build: fn(Vec<Value>) -> Result<Typed, Problem>,
}

/// Declares a struct `Settings`. The feature lists `Settings::GROUP`, and reads them with `Settings::of(app)`.
#[macro_export]
macro_rules! settings {
    ($($key:literal $field:ident: $type:ty = $default:tt, $rule:expr, $about:literal;)+) => {
        #[derive(Default)]
        pub struct Settings { $(pub $field: $type),+ }

        impl Settings {
            pub const GROUP: $crate::settings::Group = $crate::settings::Group {
                entries: &[$($crate::settings::Entry {
                    key: $key,
                    about: $about,
                    is_secret: <$type as $crate::settings::rules::Kind>::IS_SECRET,
                    default: || $crate::prelude::json!($default),
                    check: |value| $rule(&$crate::settings::rules::typed::<$type>(value)?),
                }),+],
                build: |values| {
                    let mut values = values.into_iter();
                    Ok(::std::sync::Arc::new(Self {
                        $($field: $crate::settings::rules::typed(values.next().unwrap_or_default())?),+
                    }))
                },
            };

            pub fn of(app: $crate::app::App) -> ::std::sync::Arc<Self> {
                app.settings_of()
            }
        }
    };
}
