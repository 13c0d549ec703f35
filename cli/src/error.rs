//! Why a script was refused, and where.

use std::fmt;

/// Both count from 1. A column is a character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place {
    pub line: u32,
    pub column: u32,
}

/// A fault in a script, or a failure while running it.
#[derive(Debug, PartialEq, Eq)]
pub struct Error {
    place: Option<Place>,
    message: String,
    is_fatal: bool,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self { place: None, message: visible(&message.to_string()), is_fatal: false }
    }

    /// A failure after which the script cannot go on.
    pub(crate) fn fatal(message: impl fmt::Display) -> Self {
        Self { is_fatal: true, ..Self::new(message) }
    }

    pub(crate) fn is_fatal(&self) -> bool {
        self.is_fatal
    }

    /// Says where it was, unless that is known more exactly.
    pub(crate) fn at(self, place: Place) -> Self {
        Self { place: self.place.or(Some(place)), ..self }
    }
}

/// The text, with a name in place of each character that a reader could not see.
fn visible(text: &str) -> String {
    let name = |c: char| match c {
        '\u{a0}' | '\u{202f}' => Some("no-break space"),
        '\u{ad}' => Some("soft hyphen"),
        '\u{feff}' => Some("byte-order mark"),
        '\u{200b}'..='\u{200d}' | '\u{2060}' => Some("zero-width character"),
        ' ' | '\n' => None,
        _ if c.is_whitespace() => Some("space"),
        // Rust escapes whatever is not printable.
        _ if !c.is_ascii_graphic() && c.escape_debug().len() > 1 => Some("invisible character"),
        _ => None,
    };
    let spelled = |c| name(c).map_or(c.to_string(), |name| format!("<U+{:04X} {name}>", c as u32));
    text.chars().map(spelled).collect()
}

pub fn refuse<T>(message: impl fmt::Display) -> Result<T> {
    Err(Error::new(message))
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Place { line, column }) = self.place {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<orderproof::Error> for Error {
    fn from(error: orderproof::Error) -> Self {
        Self::new(error)
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::fatal(error)
    }
}
