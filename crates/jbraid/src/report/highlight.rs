//! Text as HTML, and Java source as HTML with its words, literals and comments marked.

use std::io::{self, Write};

use crate::harness::source::is_keyword;
use crate::wording;

pub fn escape(text: &str) -> String {
    wording::escape(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// Writes as it goes, since the HTML is many times the size of the source.
pub fn highlight(
    out: &mut dyn Write,
    source: &str,
    start_line: impl Fn(&mut dyn Write, u32) -> io::Result<()>,
) -> io::Result<()> {
    let (mut source, mut line) = (source.strip_suffix('\n').unwrap_or(source), 1);
    start_line(out, line)?;
    while !source.is_empty() {
        let (length, class) = token(source);
        let text;
        (text, source) = source.split_at(length);
        for (index, part) in text.split('\n').enumerate() {
            if index > 0 {
                line += 1;
                start_line(out, line)?;
            }
            match class {
                Some(class) => write!(out, "<span class={class}>{}</span>", escape(part))?,
                None => out.write_all(escape(part).as_bytes())?,
            }
        }
    }
    Ok(())
}

/// The length and the style of the first token.
fn token(source: &str) -> (usize, Option<&'static str>) {
    let up_to = |start: usize, end: &str| {
        source[start..].find(end).map_or(source.len(), |it| start + it + end.len())
    };
    let is_in_word = |it: char| it.is_alphanumeric() || it == '_' || it == '$';
    let first = source.chars().next().expect("the source is not empty");
    match first {
        _ if source.starts_with("//") => {
            (source.find('\n').unwrap_or(source.len()), Some("comment"))
        }
        _ if source.starts_with("/*") => (up_to(2, "*/"), Some("comment")),
        _ if source.starts_with("\"\"\"") => (up_to(3, "\"\"\""), Some("literal")),
        '"' | '\'' => {
            let mut is_escaped = true;
            let ends = |it: char| {
                let ends = it == '\n' || it == first && !is_escaped;
                is_escaped = it == '\\' && !is_escaped;
                ends
            };
            (source.find(ends).map_or(source.len(), |it| it + 1), Some("literal"))
        }
        _ if is_in_word(first) => {
            let length = source.find(|it| !is_in_word(it)).unwrap_or(source.len());
            let keyword = is_keyword(&source[..length]).then_some("keyword");
            (length, if first.is_ascii_digit() { Some("literal") } else { keyword })
        }
        _ => (first.len_utf8(), None),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn tokens_stay_text_and_within_their_lines() {
        let (source, mut html) = ("if (a<1) s = \"\\\"<b>\"; /* x\ny */\n", Vec::new());
        super::highlight(&mut html, source, |out, _| writeln!(out)).unwrap();
        let lines: Vec<&str> = str::from_utf8(&html).unwrap().lines().skip(1).collect();
        let first = "<span class=keyword>if</span> (a&lt;<span class=literal>1</span>) s = \
            <span class=literal>&quot;\\&quot;&lt;b&gt;&quot;</span>; <span class=comment>/* x</span>";
        assert_eq!(lines, [first, "<span class=comment>y */</span>"]);
    }
}
