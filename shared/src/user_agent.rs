//! What a `User-Agent` says about the device, and about the app that shows the page.

crate::choice! {
    pub enum Device { Mobile = "mobile", Tablet = "tablet", Desktop = "desktop" }
}

/// Markers that apps add to their built-in browsers. Where one app's agent also holds another's marker, it comes first.
const APPS: &[(&str, &[&str])] = &[
    ("Threads", &["Barcelona "]),
    ("Instagram", &["Instagram "]),
    ("Messenger", &["FBAN/Messenger", "FB_IAB/MESSENGER", "FB_IAB/Orca", "FBAN/Orca"]),
    ("Facebook", &["FBAN/", "FB_IAB/", "FBAV/", "MetaIAB Facebook"]),
    ("TikTok", &["musical_ly", "trill_", "AppName/trill", "TikTok ", "TikTok/", "AppName/ultralite"]),
    ("Snapchat", &["Snapchat/"]),
    ("X", &["Twitter for ", "TwitterAndroid"]),
    ("LinkedIn", &["[LinkedInApp]"]),
    ("Pinterest", &["[Pinterest/", "Pinterest for "]),
    ("Reddit", &["Reddit/Version"]),
    ("Telegram", &["Telegram-Android"]),
    ("WhatsApp", &["WA4A/", "WAiOS/"]),
    ("WeChat", &["MicroMessenger/"]),
    ("LINE", &[" Line/"]),
    ("KakaoTalk", &["KAKAOTALK"]),
];

pub fn app(agent: &str) -> Option<&'static str> {
    APPS.iter().find(|(_, markers)| markers.iter().any(|marker| agent.contains(marker))).map(|(name, _)| *name)
}

pub fn device(agent: &str) -> Option<Device> {
    let has = |words: &[&str]| words.iter().any(|word| agent.contains(word));
    let is_android_browser = has(&["Android"]) && has(&["Safari/"]);
    if has(&["iPad", "; Tablet;", "Kindle", "Silk/", "FBID/tablet"]) || (is_android_browser && !has(&["Mobi"])) {
        Some(Device::Tablet)
    } else if has(&["Mobi", "iPhone", "iPod", "Android", "Opera Mini", "FB4A", "FBIOS", "KAIOS"]) {
        Some(Device::Mobile)
    } else if has(&["Windows", "Macintosh", "X11", "CrOS", "Linux"]) {
        Some(Device::Desktop)
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn android_without_mobile_is_a_tablet() {
        let agent = |mobile| format!("Mozilla/5.0 (Linux; Android 10; K) Chrome/140.0.0.0 {mobile}Safari/537.36");
        assert_eq!(device(&agent("")), Some(Device::Tablet));
        assert_eq!(device(&agent("Mobile ")), Some(Device::Mobile));
        assert_eq!(
            device("Mozilla/5.0 (Android 14; Tablet; rv:130.0) Gecko/130.0 Firefox/130.0"),
            Some(Device::Tablet)
        );
    }

    #[test]
    fn messenger_is_not_mistaken_for_facebook() {
        assert_eq!(app("Mozilla/5.0 (iPhone) [FBAN/MessengerForiOS;FBAV/450.0]"), Some("Messenger"));
        assert_eq!(app("Mozilla/5.0 (iPhone) [FBAN/FBIOS;FBAV/450.0]"), Some("Facebook"));
    }
}
