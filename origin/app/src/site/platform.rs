use kernel::prelude::*;
use kernel::providers::captcha;
use pages::page::Theme;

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
    let (settings, accounts) = (app.settings(), accounts::Settings::of(app));
    let if_set = |text: &String| Some(text.clone()).filter(|text| !text.is_empty());
    let captcha = Captcha { provider: settings.captcha_provider.clone(), site_key: settings.captcha_site_key.clone() };
    let (username_min_length, username_max_length) = accounts.username_lengths();
    Data(Platform {
        name: settings.platform_name.clone(),
        url: app.url(""),
        terms_url: if_set(&accounts.terms_url),
        privacy_url: if_set(&accounts.privacy_url),
        registration_enabled: accounts.registration_enabled,
        allowlist_enabled: accounts.allowlist_enabled,
        sms_login_enabled: accounts.sms_login_enabled,
        document_types: community::Settings::of(app).document_types.clone(),
        referral_enabled: referrals::Settings::of(app).referral_enabled,
        captcha: captcha::active(app).map(|_| captcha),
        username_min_length,
        username_max_length,
        max_links: pages::Settings::of(app).max_links,
        themes: Theme::ALL.iter().map(|theme| theme.as_str()).collect(),
    })
}
