//! Enough of a value for its owner to know it, and too little for anyone else.

use std::net::IpAddr;

pub fn email(address: &str) -> String {
    let initial = |part: &str| part.chars().next().unwrap_or('*');
    let (mailbox, domain) = address.split_once('@').unwrap_or((address, ""));
    format!("{}***@{}***.{}", initial(mailbox), initial(domain), domain.rsplit('.').next().unwrap_or_default())
}

pub fn phone(number: &str) -> String {
    let digits = number.trim_start_matches('+');
    let country = digits.get(..if digits.starts_with(['1', '7']) { 1 } else { 2 }).unwrap_or_default();
    format!("+{country} ••• ••• {}", digits.get(digits.len().saturating_sub(4)..).unwrap_or_default())
}

pub fn address(address: IpAddr) -> String {
    match address {
        IpAddr::V4(address) => {
            let [a, b, c, _] = address.octets();
            format!("{a}.{b}.{c}.***")
        }
        IpAddr::V6(address) => {
            let [a, b, c, ..] = address.segments();
            format!("{a:x}:{b:x}:{c:x}:***")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn masks_keep_only_the_ends() {
        assert_eq!(email("élise@mail.example.org"), "é***@m***.org");
        assert_eq!(phone("+15551234567"), "+1 ••• ••• 4567");
        assert_eq!(address("2001:db8:7:8::1".parse().unwrap()), "2001:db8:7:***");
    }
}
