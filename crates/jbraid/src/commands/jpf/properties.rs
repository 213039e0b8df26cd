//! The syntax of Java's properties files.

/// The keys and values, in order.
pub fn parse(text: &str) -> Vec<(String, String)> {
    let text = text.replace("\r\n", "\n");
    let mut lines = text.split(['\n', '\r']).map(str::trim_start);
    let mut entries = Vec::new();
    while let Some(first) = lines.next() {
        if first.is_empty() || first.starts_with(['#', '!']) {
            continue;
        }
        let mut line = first.to_owned();
        while (line.len() - line.trim_end_matches('\\').len()) % 2 == 1 {
            line.pop();
            line += lines.next().unwrap_or_default();
        }
        let mut is_escaped = false;
        let ends_key = |it: char| {
            let ends = !is_escaped && (it == '=' || it == ':' || it.is_whitespace());
            is_escaped = it == '\\' && !is_escaped;
            ends
        };
        let (key, rest) = line.split_at(line.find(ends_key).unwrap_or(line.len()));
        let rest = rest.trim_start();
        // Java PathFinder's `key += value`.
        let (plus, rest) = rest
            .strip_prefix("+=")
            .map_or(("", rest.strip_prefix(['=', ':']).unwrap_or(rest)), |it| ("+", it));
        entries.push((unescaped(key) + plus, unescaped(rest.trim())));
    }
    entries
}

fn unescaped(text: &str) -> String {
    let (mut units, mut rest) = (Vec::<u16>::new(), text);
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let code =
            escape.strip_prefix('u').and_then(|it| u16::from_str_radix(it.get(..4)?, 16).ok());
        let Some(letter) = escape.chars().next() else { return String::from_utf16_lossy(&units) };
        let meant = "tnrf".find(letter).map_or(letter, |it| ['\t', '\n', '\r', '\u{c}'][it]);
        units
            .extend(code.map_or_else(|| meant.to_string().encode_utf16().collect(), |it| vec![it]));
        rest = &escape[if code.is_some() { 5 } else { letter.len_utf8() }..];
    }
    String::from_utf16_lossy(&units) + rest
}

#[cfg(test)]
mod tests {
    #[test]
    fn separators_continuations_and_escapes() {
        let text = "# note \\\n a = 1 \r\nb:2\nc 3\nd=x,\\\n   y\n! note\ne\\ f=\\u0041\\\\\\t\ng += z\nh+=z\ni\n";
        let expected = [
            ("a", "1"),
            ("b", "2"),
            ("c", "3"),
            ("d", "x,y"),
            ("e f", "A\\\t"),
            ("g+", "z"),
            ("h+", "z"),
            ("i", ""),
        ];
        assert_eq!(
            super::parse(text),
            expected.map(|(key, value)| (key.to_owned(), value.to_owned()))
        );
    }
}
