//! The token that a bio page carries, proving that a beacon comes from someone who loaded it.

use crate::crypto::{MacKey, same_secret};
use uuid::Uuid;

const BUCKET_MILLIS: i64 = 300_000;
const BUCKETS_PER_DAY: i64 = 288;

pub fn bucket_at(unix_millis: i64) -> i64 {
    unix_millis / BUCKET_MILLIS
}

pub fn issue(key: &MacKey, page_id: Uuid, bucket: i64) -> String {
    hex::encode(&key.sign(format!("{page_id}:{bucket}"))[..16])
}

/// A token is good for its own bucket and the next. One that names its bucket is good for a day: pages are left open.
pub fn is_valid(key: &MacKey, page_id: Uuid, token: &str, named_bucket: Option<i64>, unix_millis: i64) -> bool {
    let current = bucket_at(unix_millis);
    let named = named_bucket.filter(|bucket| (current - BUCKETS_PER_DAY..=current).contains(bucket));
    named.into_iter().chain([current, current - 1]).any(|bucket| same_secret(issue(key, page_id, bucket), token))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_token_lasts_two_buckets_or_a_day_if_it_names_its_own() {
        let (key, page) = (MacKey::new("secret"), Uuid::from_u128(1));
        let token = issue(&key, page, 1000);
        let valid = |named, bucket: i64| is_valid(&key, page, &token, named, bucket * BUCKET_MILLIS);
        assert_eq!([999, 1000, 1001, 1002].map(|bucket| valid(None, bucket)), [false, true, true, false]);
        assert_eq!([999, 1288, 1289].map(|bucket| valid(Some(1000), bucket)), [false, true, false]);
        assert!(!is_valid(&key, Uuid::from_u128(2), &token, None, 1000 * BUCKET_MILLIS));
    }
}
