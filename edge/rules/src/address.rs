//! Whom a request is counted against.

use lintel_shared::crypto::MacKey;
use lintel_shared::routes::{Limit, Route};
use std::net::{IpAddr, Ipv6Addr, SocketAddr};
use uuid::Uuid;

/// Reads an address with or without a port. In a list, only the last entry was written by the trusted proxy.
pub fn parse(text: &str) -> Option<IpAddr> {
    let last = text.rsplit(',').next()?.trim();
    let address = last.parse().or_else(|_| last.parse().map(|socket: SocketAddr| socket.ip())).ok()?;
    Some(IpAddr::to_canonical(&address))
}

#[derive(Clone, Copy)]
pub enum Client {
    User(Uuid),
    Address(Option<IpAddr>),
}

/// One client's allowance on one route. It is keyed with a secret, because it may be written to disk.
pub fn throttle_key(key: &MacKey, route: &Route, limit: Limit, client: Client) -> u64 {
    let (kind, identity) = match client {
        Client::User(id) => (b'u', id.into_bytes()),
        Client::Address(Some(IpAddr::V4(address))) => (b'4', address.to_ipv6_mapped().octets()),
        // A household gets a whole /64.
        Client::Address(Some(IpAddr::V6(address))) => (b'6', Ipv6Addr::from(address.to_bits() >> 64 << 64).octets()),
        Client::Address(None) => (b'?', [0; 16]),
    };
    let route = route.counted_as();
    let parts =
        [&[kind][..], &identity, &limit.window_seconds.to_be_bytes(), route.method.as_bytes(), route.path.as_bytes()];
    number_of(key, &parts)
}

pub fn number_of(key: &MacKey, parts: &[&[u8]]) -> u64 {
    key.sign(parts.concat())[..8].iter().fold(0, |key, byte| key << 8 | u64::from(*byte))
}

#[cfg(test)]
mod tests {
    use super::*;
    use lintel_shared::routes::RouteId;

    fn key(route: RouteId, address: &str) -> u64 {
        let route = route.route();
        throttle_key(&MacKey::new("k"), route, route.counted_as().limit, Client::Address(parse(address)))
    }

    #[test]
    fn one_network_is_one_client() {
        let session = |address| key(RouteId::Session, address);
        assert_eq!(session("2001:db8::1"), session("[2001:db8::2]:443"));
        assert_eq!(session("::ffff:192.0.2.1"), session("192.0.2.1:80"));
        assert_eq!(session("198.51.100.7, 192.0.2.1"), session("192.0.2.1"));
        assert_ne!(session("2001:db8::1"), session("2001:db8:0:1::1"));
        assert_ne!(session("192.0.2.1"), session("192.0.2.2"));
    }

    #[test]
    fn routes_count_apart_unless_they_are_aliases() {
        assert_ne!(key(RouteId::Session, "192.0.2.1"), key(RouteId::Leave, "192.0.2.1"));
        assert_eq!(key(RouteId::LeaveByPost, "192.0.2.1"), key(RouteId::Leave, "192.0.2.1"));
    }
}
