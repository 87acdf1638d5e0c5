//! Escapes text that comes from a user, so that no output format takes it for markup or a command.

/// Spells out the characters that move the cursor, end a line or reverse the writing direction.
pub fn visible(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        let is_layout = matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        // XML cannot represent U+FFFE and U+FFFF.
        if c.is_control() || is_layout || matches!(c, '\u{fffe}' | '\u{ffff}') {
            out.extend(c.escape_default());
        } else {
            out.push(c);
        }
    }
    out
}

fn escape(text: &str, push: impl Fn(&mut String, char)) -> String {
    let mut out = String::with_capacity(text.len());
    visible(text).chars().for_each(|c| push(&mut out, c));
    out
}

pub fn html(text: &str) -> String {
    escape(text, |out, c| match c {
        '&' => out.push_str("&amp;"),
        '<' => out.push_str("&lt;"),
        '>' => out.push_str("&gt;"),
        '"' => out.push_str("&quot;"),
        '\'' => out.push_str("&#39;"),
        _ => out.push(c),
    })
}

/// JSON that cannot end its `script` element, or open a comment in it.
pub fn json_in_script(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("strings make JSON").replace('<', "\\u003c")
}

pub fn markdown(text: &str) -> String {
    escape(text, |out, c| match c {
        '&' => out.push_str("&amp;"),
        '<' => out.push_str("&lt;"),
        '>' => out.push_str("&gt;"),
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' | '@' => out.extend(['\\', c]),
        _ => out.push(c),
    })
}

/// For pdfLaTeX with no font package, which stops at most characters beyond Latin-1.
pub fn latex(text: &str) -> String {
    escape(text, |out, c| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
        '\\' => out.push_str(r"\textbackslash{}"),
        '~' => out.push_str(r"\textasciitilde{}"),
        '^' => out.push_str(r"\textasciicircum{}"),
        '<' => out.push_str(r"\textless{}"),
        '>' => out.push_str(r"\textgreater{}"),
        '|' => out.push_str(r"\textbar{}"),
        '"' => out.push_str(r"\texttt{\char34}"),
        // After the end of a row or a rule, these would be taken for its arguments.
        '[' | ']' | '*' => out.extend(['{', c, '}']),
        // These would form ligatures.
        '-' | '\'' if out.ends_with(c) => out.extend(['{', '}', c]),
        '`' => out.push_str(r"\textasciigrave{}"),
        ' '..='~' => out.push(c),
        'À'..='ÿ' if !"ÐðÞþ".contains(c) => out.push(c),
        _ => out.push_str(&format!("{{[}}U+{:04X}{{]}}", u32::from(c))),
    })
}

/// An apostrophe keeps a spreadsheet from running the cell as a formula.
pub fn csv(text: &str) -> String {
    let text = visible(text);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{text}") } else { text }
}
