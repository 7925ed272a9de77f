//! What the origin says to people, from the Fluent catalogues in `locales/`.

use crate::assets::Files;
use anyhow::{Context, Result, anyhow, ensure};
use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};

/// The rest are the app's.
const NAMESPACES: [&str; 3] = ["mail", "page", "sms"];

/// Names a message and gives its variables: `text!("mail-locked", minutes = 30)`. The id is a literal, so that a test
/// can hold every use against the catalogue.
#[macro_export]
macro_rules! text {
    ($id:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::texts::Phrase::new($id)$(.with(stringify!($name), $value))*
    };
}

/// A message that is not yet put into words.
pub struct Phrase {
    id: &'static str,
    variables: FluentArgs<'static>,
}

impl Phrase {
    #[doc(hidden)]
    pub fn new(id: &'static str) -> Self {
        Self { id, variables: FluentArgs::new() }
    }

    pub fn with<'a>(mut self, name: &'static str, value: impl Into<FluentValue<'a>>) -> Self {
        self.variables.set(name, value.into().into_owned());
        self
    }
}

pub struct Texts(FluentBundle<FluentResource>);

impl Texts {
    pub fn load(locales: Files) -> Result<Self> {
        let mut bundle = FluentBundle::new_concurrent(vec!["en".parse()?]);
        // The marks would end up inside the codes and links that people copy.
        bundle.set_use_isolating(false);
        for path in NAMESPACES.map(|namespace| format!("en/{namespace}.ftl")) {
            let (_, source) = locales
                .iter()
                .find(|(known, _)| *known == path)
                .with_context(|| format!("locales/{path} is missing"))?;
            let resource = FluentResource::try_new(str::from_utf8(source)?.into());
            let resource = resource.map_err(|(_, errors)| anyhow!("locales/{path}: {errors:?}"))?;
            bundle.add_resource(resource).map_err(|errors| anyhow!("locales/{path}: {errors:?}"))?;
        }
        Ok(Self(bundle))
    }

    pub fn say(&self, phrase: &Phrase) -> Result<String> {
        self.format(phrase, None)?.with_context(|| format!("the text {} has no value", phrase.id))
    }

    /// `None` if the message has no such attribute.
    pub fn attribute(&self, phrase: &Phrase, name: &str) -> Result<Option<String>> {
        self.format(phrase, Some(name))
    }

    fn format(&self, Phrase { id, variables }: &Phrase, attribute: Option<&str>) -> Result<Option<String>> {
        let message = self.0.get_message(id).with_context(|| format!("the catalogue lacks the text {id}"))?;
        let pattern = match attribute {
            Some(name) => message.get_attribute(name).map(|attribute| attribute.value()),
            None => message.value(),
        };
        let mut errors = Vec::new();
        let words = pattern.map(|pattern| self.0.format_pattern(pattern, Some(variables), &mut errors).into_owned());
        ensure!(errors.is_empty(), "the text {id}: {errors:?}");
        Ok(words)
    }
}
