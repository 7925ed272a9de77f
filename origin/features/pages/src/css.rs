//! A creator's own CSS. It is parsed, and only the pieces that are known to be harmless are written out again.

use cssparser::{ParseError, Parser, Token};

/// The element that holds everything a creator may style.
const ROOT: &str = "#page";
const MAX_DEPTH: usize = 8;
const GROUPING_RULES: &[&str] = &["media", "supports", "container"];
const BANNED_PROPERTIES: &[&str] = &["behavior", "-ms-behavior", "-moz-binding"];
/// These run script, or take a URL as a plain string, where it could not be checked.
const BANNED_FUNCTIONS: &[&str] =
    &["expression", "image", "image-set", "-webkit-image-set", "src", "element", "-moz-element"];

/// What is stored and shown to its author.
pub fn clean(css: &str) -> String {
    rewrite(css, Level::Top { is_scoped: false }, 0)
}

/// What goes into the page, with every selector confined to the creator's element.
pub fn scoped(css: &str) -> String {
    rewrite(css, Level::Top { is_scoped: true }, 0)
}

#[derive(Clone, Copy, PartialEq)]
enum Level {
    Top { is_scoped: bool },
    InRule,
    InKeyframes,
}

fn rewrite(css: &str, level: Level, depth: usize) -> String {
    if depth > MAX_DEPTH {
        return String::new();
    }
    // The newline turns a string that is still open at the end into a bad one.
    let css = format!("{css}\n");
    let (mut parser, mut pieces) = (Parser::new(&css), Vec::new());
    while let Some((head, block)) = next_piece(&mut parser) {
        let piece = match block {
            _ if !is_harmless(head) => None,
            Some(block) => rule(head, block, level, depth),
            None => declaration(head, level),
        };
        pieces.extend(piece);
    }
    pieces.join(if depth == 0 { "\n" } else { " " })
}

/// The text up to a semicolon or a block, and what is inside that block.
fn next_piece<'i>(parser: &mut Parser<'i>) -> Option<(&'i str, Option<&'i str>)> {
    parser.skip_whitespace();
    let start = parser.position();
    loop {
        let head = parser.slice_from(start).trim();
        match parser.next() {
            Err(_) => return (!head.is_empty()).then_some((head, None)),
            Ok(Token::Semicolon) => return Some((head, None)),
            Ok(Token::CurlyBracketBlock) => return Some((head, Some(skip_block(parser)))),
            Ok(Token::Function(_) | Token::ParenthesisBlock | Token::SquareBracketBlock) => _ = skip_block(parser),
            Ok(_) => {}
        }
    }
}

fn skip_block<'i>(parser: &mut Parser<'i>) -> &'i str {
    let inside = parser.parse_nested_block(|block| {
        let start = block.position();
        while block.next_including_whitespace_and_comments().is_ok() {}
        Ok::<_, ParseError<()>>(block.slice_from(start))
    });
    inside.unwrap_or_default()
}

fn is_harmless(text: &str) -> bool {
    let lower = text.to_ascii_lowercase();
    // With our own semicolon after it, it must still end where it does now: nothing in it is left open.
    let terminated = format!("{text};x");
    let is_closed = next_piece(&mut Parser::new(&terminated)).is_some_and(|(head, _)| head == text);
    is_closed
        && !["</", "<!", "javascript:", "expression("].iter().any(|banned| lower.contains(banned))
        && has_only_harmless_tokens(&mut Parser::new(text), false)
}

fn has_only_harmless_tokens(parser: &mut Parser, is_in_url: bool) -> bool {
    let is_https = |url: &str| url.trim().to_ascii_lowercase().starts_with("https://");
    while let Ok(token) = parser.next().cloned() {
        let mut inside = |is_url| {
            parser
                .parse_nested_block(|block| Ok::<_, ParseError<()>>(has_only_harmless_tokens(block, is_url)))
                .unwrap_or(false)
        };
        let is_harmless = match &token {
            Token::QuotedString(url) if is_in_url => is_https(url),
            _ if is_in_url => false,
            Token::UnquotedUrl(url) => is_https(url),
            Token::Function(name) => {
                !BANNED_FUNCTIONS.contains(&&*name.to_ascii_lowercase()) && inside(name.eq_ignore_ascii_case("url"))
            }
            Token::ParenthesisBlock | Token::SquareBracketBlock => inside(false),
            Token::CurlyBracketBlock => false,
            other => !other.is_parse_error(),
        };
        if !is_harmless {
            return false;
        }
    }
    true
}

fn declaration(text: &str, level: Level) -> Option<String> {
    let mut parser = Parser::new(text);
    let property = parser.expect_ident().ok()?.to_ascii_lowercase();
    parser.expect_colon().ok().filter(|()| !BANNED_PROPERTIES.contains(&property.as_str()))?;
    Some(if level == (Level::Top { is_scoped: true }) { format!("{ROOT} {{ {text}; }}") } else { format!("{text};") })
}

fn rule(head: &str, block: &str, level: Level, depth: usize) -> Option<String> {
    let at_rule = match Parser::new(head).next() {
        Ok(Token::AtKeyword(name)) => Some(name.to_ascii_lowercase()),
        _ => None,
    };
    let (head, inner) = match (at_rule.as_deref(), level) {
        (None, Level::InKeyframes) => (head.into(), Level::InRule),
        (None, _) => (selectors(head, level)?, Level::InRule),
        (Some(name), Level::Top { .. } | Level::InRule) if GROUPING_RULES.contains(&name) => (head.into(), level),
        (Some("keyframes"), Level::Top { .. }) => (head.into(), Level::InKeyframes),
        (Some("font-face"), Level::Top { .. }) => (head.into(), Level::InRule),
        _ => return None,
    };
    let body = rewrite(block, inner, depth + 1);
    (!body.is_empty()).then(|| format!("{head} {{ {body} }}"))
}

fn selectors(list: &str, level: Level) -> Option<String> {
    let mut parser = Parser::new(list);
    let each = parser.parse_comma_separated(|selector| {
        let start = selector.position();
        while selector.next().is_ok() {}
        Ok::<_, ParseError<()>>(selector.slice_from(start).trim())
    });
    let confined = each.ok()?.into_iter().map(confine).collect::<Option<Vec<_>>>()?;
    Some(if level == (Level::Top { is_scoped: true }) { confined.join(", ") } else { list.into() })
}

/// `None` for a selector that could reach outside: from the root to its siblings, or by a nested `&`.
fn confine(selector: &str) -> Option<String> {
    let mut parser = Parser::new(selector);
    let names_root = match parser.next().ok()?.clone() {
        Token::Ident(name) => name.eq_ignore_ascii_case("body") || name.eq_ignore_ascii_case("html"),
        Token::IDHash(id) => &*id == "page",
        Token::Colon => parser.expect_ident_matching("root").is_ok(),
        Token::Delim('+' | '~') => return None,
        other => other == Token::Delim('&'),
    };
    let rest = if names_root { &selector[parser.position().byte_index()..] } else { selector };
    if rest.contains('&') || (names_root && turns_to_sibling(&mut parser)) {
        return None;
    }
    Some([ROOT, if names_root { "" } else { " " }, rest].concat())
}

/// Whether the first combinator is `+` or `~`.
fn turns_to_sibling(parser: &mut Parser) -> bool {
    let mut follows_space = false;
    while let Ok(token) = parser.next_including_whitespace() {
        match token {
            Token::Delim('+' | '~') => return true,
            Token::WhiteSpace(_) => follows_space = true,
            Token::Delim('>') => return false,
            _ if follows_space => return false,
            _ => {}
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinary_css_is_kept_and_confined() {
        let css = "body, a:is(.x, .y):hover { color: red; background: url(https://a.com/b.png); &:focus { top: 0; } }\n\
                   @media (width < 600px) { h1 { color: rgb(0 0 0); } }\n\
                   @keyframes spin { to { rotate: 1turn; } }";
        assert_eq!(clean(css), css);
        assert_eq!(scoped(css), css.replace("body, a", "#page, #page a").replace("h1", "#page h1"));
    }

    #[test]
    fn nothing_harmful_is_left() {
        for css in [
            "a { content: '</style><script>alert(1)</script>' }",
            "a { width: e\\78pression(alert(1)) }",
            "a { background: \\75rl(http://a.com) }",
            "a { background: url('javascript:alert(1)') }",
            "a { background: image-set('http://a.com' 1x) }",
            "a { behavior: url(https://a.com) }",
            "@import url(https://a.com/a.css);",
            "} aside { top: 0 }",
            "~ aside { top: 0 } body:hover + * { top: 0 } :not(&) { top: 0 } body { & ~ aside { top: 0 } }",
            "a { top: calc(0 }",
            "a { content: 'open",
            &"a{".repeat(5000),
            &"a:(".repeat(3000),
            &format!("a {{ top: {}{} }}", "(".repeat(4990), ")".repeat(4990)),
        ] {
            assert_eq!(scoped(css), "", "{css}");
        }
    }
}
