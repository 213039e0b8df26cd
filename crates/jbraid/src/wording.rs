//! Counts and lists in sentences, and text from the analysed program made safe to show.

const MOST_NAMED: usize = 3;

/// One line that cannot move the cursor, restyle the terminal or reorder the text around it.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        let steers_layout = matches!(
            character,
            '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
        );
        match character {
            '\t' => escaped.push_str("    "),
            '\n' => escaped.push_str("\\n"),
            _ if character.is_control() || steers_layout => {
                escaped.push_str(&format!("\\u{:04x}", u32::from(character)));
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

/// "1 path", "2 paths".
pub fn counted(count: u64, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// "4 classes (A, B, C and 1 more)", or `None` if there are none.
pub fn listed(names: &[impl ToString], one: &str, many: &str) -> Option<String> {
    let named: Vec<String> = names.iter().take(MOST_NAMED).map(ToString::to_string).collect();
    let more = match names.len() - named.len() {
        0 => String::new(),
        more => format!(" and {more} more"),
    };
    let count = counted(names.len() as u64, one, many);
    (!names.is_empty()).then(|| format!("{count} ({}{more})", named.join(", ")))
}
