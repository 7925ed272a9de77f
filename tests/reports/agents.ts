// User agents in the forms that browsers, apps and bots use. Written for these tests, and model-labelled.

export const android = (model: string, suffix = "", mobile = "Mobile ") =>
  `Mozilla/5.0 (Linux; Android 14; ${model}) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/133.0.6943.49 ${mobile}Safari/537.36${suffix}`;

export const iphone = (suffix: string) =>
  `Mozilla/5.0 (iPhone; CPU iPhone OS 17_6 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) ${suffix}`;

const windows = (suffix: string) =>
  `Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) ${suffix}`;

const iosApp = (suffix: string) => iphone(`Mobile/21G80 ${suffix}`);
const androidApp = (suffix: string) => android("SM-S921B Build/UP1A.231005.007; wv", ` ${suffix}`);
const ipad = (suffix: string) => iosApp(suffix).replace("iPhone; CPU iPhone OS", "iPad; CPU OS");

export const SAFARI = iphone("Version/17.6 Mobile/15E148 Safari/604.1");
export const TIKTOK = iosApp("musical_ly_38.1.0 JsSdk/2.0 NetType/WIFI Channel/App Store ByteLocale/en Region/US");

/** Agent, and the app that it is in. */
export const IN_APP: [string, string][] = [
  [TIKTOK, "TikTok"],
  [androidApp("trill_380103 JsSdk/1.0 NetType/4G Channel/googleplay AppName/trill app_version/38.1.3"), "TikTok"],
  [iosApp("Instagram 361.0.0.25.82 (iPhone14,5; iOS 17_6; th_TH@calendar=buddhist; th; scale=3.00)"), "Instagram"],
  [androidApp("Instagram 361.0.0.46.88 Android (33/13; 480dpi; 1080x2408; CUBOT; KINGKONG 9; mt6789)"), "Instagram"],
  [androidApp("Instagram 361.0.0.46.88 Android (33/13; 320dpi; 720x1612; FOSSiBOT/Fossibot; F101)"), "Instagram"],
  [iosApp("Barcelona 361.0.0.19.106 (iPhone16,1; iOS 17_6; en_GB; en-GB; scale=3.00; 1179x2556)"), "Threads"],
  [iosApp("[FBAN/FBIOS;FBAV/495.0.0.40.101;FBDV/iPhone14,5;FBMD/iPhone;FBSN/iOS;FBID/phone;FBLC/es_LA]"), "Facebook"],
  [androidApp("[FBAN/EMA;FBLC/id_ID;FBAV/438.0.0.12.102;]"), "Facebook"],
  [androidApp("[FB_IAB/Orca-Android;FBAV/488.0.0.59.109;]"), "Messenger"],
  [androidApp("Snapchat/13.22.0.48 (SM-S921B; Android 14#S921BXXU4AXK4#34; gzip; )"), "Snapchat"],
  [androidApp("TwitterAndroid"), "X"],
  [androidApp("[LinkedInApp]/2.241.58"), "LinkedIn"],
  [iosApp("[Pinterest/iOS]"), "Pinterest"],
  [androidApp("Telegram-Android/11.6.2 (Samsung SM-S921B; Android 14; SDK 34; HIGH)"), "Telegram"],
  [iosApp("Safari Line/14.21.0"), "LINE"],
  [iosApp("MicroMessenger/8.0.54(0x1800363a) NetType/WIFI Language/zh_CN"), "WeChat"],
];

/** Agent, device, browser, operating system. */
export const BROWSERS: [string, string, string, string][] = [
  [SAFARI, "mobile", "Safari", "iOS"],
  [iphone("CriOS/133.0.6943.33 Mobile/15E148 Safari/604.1"), "mobile", "Chrome", "iOS"],
  [ipad("Instagram 361.0.0.25.82 (iPad13,18; iPadOS 17_6; en_US; en; scale=2.00)"), "tablet", "Instagram", "iOS"],
  [android("K"), "mobile", "Chrome", "Android"],
  [android("K", "", ""), "tablet", "Chrome", "Android"],
  [android("K").replace("Chrome/", "SamsungBrowser/27.0 Chrome/"), "mobile", "Samsung Internet for Android", "Android"],
  ["Mozilla/5.0 (Android 15; Mobile; rv:134.0) Gecko/134.0 Firefox/134.0", "mobile", "Firefox", "Android"],
  ["Mozilla/5.0 (Android 13; Tablet; rv:134.0) Gecko/134.0 Firefox/134.0", "tablet", "Firefox", "Android"],
  [windows("Chrome/133.0.0.0 Safari/537.36 Edg/133.0.0.0"), "desktop", "Microsoft Edge", "Windows"],
  [
    "Mozilla/5.0 (Macintosh; Intel Mac OS X 10.15; rv:134.0) Gecko/20100101 Firefox/134.0",
    "desktop",
    "Firefox",
    "macOS",
  ],
];

/** People whose phone or browser has a name that a list of bots could match. */
export const ODD_PHONES = [
  ...["CUBOT KINGKONG 5 Pro", "FOSSiBOT F102", "Botech Wzone", "Hotwav Cyber 13", "iHunt Titan P13000"].map((model) =>
    android(model),
  ),
  ...["Nothing Phone (2a)", "moto g(60) Build/S2RI32", "AGM Glory Scanner", "Java J1", "小米 14"].map((model) =>
    android(model),
  ),
  android("HUAWEI Mate 60; HMSCore 6.14.0.302", " HuaweiBrowser/15.0.4.312"),
  android("K", " DuckDuckGo/5"),
  android("V2246", " SogouMSE,SogouMobileBrowser/6.2.10"),
  iphone("GSA/350.0.710100000 Mobile/15E148 Safari/604.1"),
  iphone("Version/17.0 YaBrowser/24.12.4.412.10 SA/3 Mobile/15E148 Safari/604.1"),
  iphone("Mobile/15E148"),
  "Opera/9.80 (Android; Opera Mini/86.0.2254/191.380; U; en) Presto/2.12.423 Version/12.16",
  "Mozilla/5.0 (Mobile; Nokia_2780; rv:84.0) Gecko/84.0 Firefox/84.0 KAIOS/3.1",
];

/** Among them the link previews of the same apps whose browsers must be kept. */
export const BOTS = [
  "facebookexternalhit/1.1 (+http://www.facebook.com/externalhit_uatext.php)",
  "meta-externalagent/1.1 (+https://developers.facebook.com/docs/sharing/webmasters/crawler)",
  "Twitterbot/1.0",
  "WhatsApp/2.24.25.77 A",
  "TelegramBot (like TwitterBot)",
  "LinkedInBot/1.0 (compatible; Mozilla/5.0; Apache-HttpClient +http://www.linkedin.com)",
  "Snap URL Preview Service; bot; snapchat; https://developers.snap.com/robots",
  "Mozilla/5.0 (compatible; Discordbot/2.0; +https://discordapp.com)",
  android("Nexus 5X Build/MMB29P", " (compatible; Googlebot/2.1; +http://www.google.com/bot.html)"),
  android("K", " (compatible; Bytespider; spider-feedback@bytedance.com)"),
  android("moto g power (2022)", " Chrome-Lighthouse"),
  `${TIKTOK} (compatible; TikTokSpider; ttspider-feedback@tiktok.com)`,
  `${SAFARI} (Applebot/0.1; +http://www.apple.com/go/applebot)`,
  windows("HeadlessChrome/133.0.0.0 Safari/537.36"),
  "curl/8.11.1",
  "python-requests/2.32.3",
  "",
];
