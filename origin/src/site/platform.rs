use crate::base::prelude::*;
use crate::creators::page::Theme;
use crate::providers::captcha;

reply! {
    pub struct Captcha {
        /// `turnstile`, `hcaptcha` or `recaptcha`.
        provider: String,
        site_key: String,
    }

    pub struct Platform {
        name: String,
        url: String,
        terms_url: Option<String>,
        privacy_url: Option<String>,
        registration_enabled: bool,
        allowlist_enabled: bool,
        sms_login_enabled: bool,
        document_types: Vec<String>,
        referral_enabled: bool,
        captcha: Option<Captcha>,
        username_min_length: i32,
        username_max_length: i32,
        max_links: i32,
        themes: Vec<&'static str>,
    }
}

pub async fn platform(app: App) -> Data<Platform> {
    let settings = app.settings();
    let if_set = |text: &String| Some(text.clone()).filter(|text| !text.is_empty());
    let captcha = Captcha { provider: settings.captcha_provider.clone(), site_key: settings.captcha_site_key.clone() };
    Data(Platform {
        name: settings.platform_name.clone(),
        url: app.url(""),
        terms_url: if_set(&settings.terms_url),
        privacy_url: if_set(&settings.privacy_url),
        registration_enabled: settings.registration_enabled,
        allowlist_enabled: settings.allowlist_enabled,
        sms_login_enabled: settings.sms_login_enabled,
        document_types: settings.document_types.clone(),
        referral_enabled: settings.referral_enabled,
        captcha: captcha::active(app).map(|_| captcha),
        username_min_length: settings.username_min_length,
        username_max_length: settings.username_max_length,
        max_links: settings.max_links,
        themes: Theme::ALL.iter().map(|theme| theme.as_str()).collect(),
    })
}
