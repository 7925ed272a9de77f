use kernel::settings::rules::{any, range};

kernel::settings! {
    "bio.max_links" max_links: i32 = 20, range(1, 100), "Links on one page.";
    "moderation.blocked_words" blocked_words: Vec<String> = [], any, "Whole words or phrases refused on pages.";
    "moderation.blocked_domains" blocked_domains: Vec<String> = [], any, "Domains refused on pages, with subdomains.";
}
