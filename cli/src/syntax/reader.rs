//! Reads S-expressions into an arena.

use super::input::Input;
use crate::error::{Error, Place, Result, refuse};
use std::collections::HashMap;
use std::rc::Rc;

/// An expression, by its place in the arena.
pub type Id = u32;
/// The text of a token, by its number. `x` and `|x|` are one word.
pub type Word = u32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    List {
        start: u32,
        len: u32,
    },
    Symbol(Word),
    /// One of [`RESERVED`], without bars.
    Reserved(Word),
    Keyword(Word),
    Number(Word),
    /// A string, without its quotes.
    Text(Word),
}

#[derive(Default)]
pub struct Arena {
    nodes: Vec<(Kind, Place)>,
    children: Vec<Id>,
    words: Vec<Rc<str>>,
    numbers: HashMap<Rc<str>, Word>,
    token: Vec<u8>,
}

const RESERVED: [&str; 6] = ["let", "forall", "exists", "!", "_", "as"];

/// The commands of the standard, and `define-const`. Their names are reserved words too.
pub const COMMANDS: [&str; 31] = [
    "assert",
    "check-sat",
    "check-sat-assuming",
    "declare-const",
    "declare-datatype",
    "declare-datatypes",
    "declare-fun",
    "declare-sort",
    "define-const",
    "define-fun",
    "define-fun-rec",
    "define-funs-rec",
    "define-sort",
    "echo",
    "exit",
    "get-assertions",
    "get-assignment",
    "get-info",
    "get-model",
    "get-option",
    "get-proof",
    "get-unsat-assumptions",
    "get-unsat-core",
    "get-value",
    "pop",
    "push",
    "reset",
    "reset-assertions",
    "set-info",
    "set-logic",
    "set-option",
];
const OTHER_RESERVED: [&str; 8] =
    ["match", "par", "lambda", "BINARY", "DECIMAL", "HEXADECIMAL", "NUMERAL", "STRING"];

/// A symbol as a script would have it.
pub fn quoted(name: &str) -> String {
    let is_simple = |c: char| c.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(c);
    let is_reserved =
        [&RESERVED[..], &COMMANDS, &OTHER_RESERVED].iter().any(|it| it.contains(&name));
    if name.chars().all(is_simple)
        && name.starts_with(|c: char| !c.is_ascii_digit())
        && !is_reserved
    {
        name.into()
    } else {
        format!("|{}|", name.replace(['|', '\\'], "%"))
    }
}

/// A string as a script would have it.
pub fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

fn is_part_of_word(byte: u8) -> bool {
    byte > b' ' && !matches!(byte, b'(' | b')' | b';' | b'"' | b'|' | 0x7f)
}

impl Arena {
    pub fn kind(&self, id: Id) -> Kind {
        self.nodes[id as usize].0
    }

    pub fn place(&self, id: Id) -> Place {
        self.nodes[id as usize].1
    }

    pub fn text(&self, word: Word) -> &str {
        &self.words[word as usize]
    }

    /// The members of a list. A token has none.
    pub fn list(&self, id: Id) -> &[Id] {
        let Kind::List { start, len } = self.kind(id) else { return &[] };
        &self.children[start as usize..][..len as usize]
    }

    pub fn symbol(&self, id: Id) -> Result<Word> {
        if let Kind::Symbol(word) = self.kind(id) {
            Ok(word)
        } else {
            self.unexpected(id, "a symbol")
        }
    }

    /// The text of a symbol or keyword, and otherwise nothing.
    pub fn name(&self, id: Id) -> &str {
        if let Kind::Symbol(word) | Kind::Keyword(word) = self.kind(id) {
            self.text(word)
        } else {
            ""
        }
    }

    /// The text of a reserved word, and otherwise nothing.
    pub fn reserved(&self, id: Id) -> &str {
        if let Kind::Reserved(word) = self.kind(id) { self.text(word) } else { "" }
    }

    /// The word with this text, if the script has had it.
    pub fn find(&self, text: &str) -> Option<Word> {
        self.numbers.get(text).copied()
    }

    /// The members of what must be a list of symbols.
    pub fn symbols(&self, id: Id) -> Result<Vec<Word>> {
        self.members(id)?.iter().map(|&member| self.symbol(member)).collect()
    }

    /// The value of what must be a numeral.
    pub fn count(&self, id: Id) -> Result<u64> {
        let count = if let Kind::Number(word) = self.kind(id) {
            self.text(word).parse().ok()
        } else {
            None
        };
        count.map_or_else(|| self.unexpected(id, "a numeral below 2⁶⁴"), Ok)
    }

    /// An expression as a script would have it.
    pub fn write(&self, id: Id) -> String {
        let (mut text, mut stack, mut is_first) = (String::new(), vec![Some(id)], true);
        while let Some(next) = stack.pop() {
            let follows = !std::mem::take(&mut is_first);
            let Some(id) = next else {
                text += ")";
                continue;
            };
            text += if follows { " " } else { "" };
            match self.kind(id) {
                Kind::List { .. } => {
                    (text, is_first) = (text + "(", true);
                    stack.push(None);
                    stack.extend(self.list(id).iter().rev().copied().map(Some));
                }
                Kind::Symbol(word) => text += &quoted(self.text(word)),
                Kind::Text(word) => text += &string(self.text(word)),
                Kind::Reserved(word) | Kind::Keyword(word) | Kind::Number(word) => {
                    text += self.text(word)
                }
            }
        }
        text
    }

    /// The members of what must be a list.
    pub fn members(&self, id: Id) -> Result<&[Id]> {
        if matches!(self.kind(id), Kind::List { .. }) {
            Ok(self.list(id))
        } else {
            self.unexpected(id, "a list")
        }
    }

    /// The symbol and the expression of each member of a list such as `((x Int) (y Int))`.
    pub fn pairs(&self, id: Id) -> Result<Vec<(Word, Id)>> {
        let pair = |&id: &Id| match *self.list(id) {
            [name, value] => Ok((self.symbol(name)?, value)),
            _ => self.unexpected(id, "a symbol and one more expression in parentheses"),
        };
        let pairs: Vec<_> = self.members(id)?.iter().map(pair).collect::<Result<_>>()?;
        let mut names: Vec<_> = pairs.iter().map(|pair| pair.0).collect();
        names.sort_unstable();
        match names.windows(2).find(|two| two[0] == two[1]) {
            Some(twice) => {
                Err(Error::new(format_args!("`{}` is bound twice", self.text(twice[0])))
                    .at(self.place(id)))
            }
            None => Ok(pairs),
        }
    }

    /// The start of an expression, for a message.
    pub fn outline(&self, id: Id) -> String {
        let token = |id: Id| match self.kind(id) {
            Kind::List { .. } => "(…)".into(),
            Kind::Text(_) => "\"…\"".into(),
            Kind::Symbol(word)
            | Kind::Reserved(word)
            | Kind::Keyword(word)
            | Kind::Number(word) => self.text(word).chars().take(60).collect::<String>(),
        };
        let Kind::List { len, .. } = self.kind(id) else { return format!("`{}`", token(id)) };
        let shown: Vec<_> = self.list(id).iter().take(4).map(|&id| token(id)).collect();
        format!("`({}{})`", shown.join(" "), if len > 4 { " …" } else { "" })
    }

    pub fn unexpected<T>(&self, id: Id, expected: &str) -> Result<T> {
        Err(Error::new(format_args!("expected {expected}, found {}", self.outline(id)))
            .at(self.place(id)))
    }

    /// The next command, in place of the last, unless the script has ended.
    pub fn read(&mut self, input: &mut Input) -> Result<Option<Id>> {
        self.nodes.clear();
        self.children.clear();
        let (mut open, mut members) = (Vec::new(), Vec::new());
        // A command with a bad token is still read to its end, so that the next one can be.
        let mut fault = None;
        loop {
            let mut place = input.place;
            let kind = match input.take_if(|_| true).map_err(|error| error.at(place))? {
                None => {
                    return open.first().map_or(Ok(None), |&(_, place)| {
                        Err(fault.unwrap_or(Error::new("this `(` is never closed").at(place)))
                    });
                }
                Some(b' ' | b'\t' | b'\r' | b'\n' | 0x0c) => continue,
                Some(b';') => {
                    while input.take_if(|byte| byte != b'\n' && byte != b'\r')?.is_some() {}
                    continue;
                }
                Some(b'(') => {
                    open.push((members.len(), place));
                    continue;
                }
                Some(b')') => {
                    let (first, start) = (
                        open.pop()
                            .ok_or_else(|| Error::new("this `)` closes nothing").at(place))?,
                        self.children.len(),
                    );
                    self.children.extend(members.drain(first.0..));
                    place = first.1;
                    Kind::List { start: start as u32, len: (self.children.len() - start) as u32 }
                }
                Some(first) => match self.token(first, input).map_err(|error| error.at(place)) {
                    Err(error) if error.is_fatal() || open.is_empty() => return Err(error),
                    Err(error) => {
                        fault.get_or_insert(error);
                        continue;
                    }
                    // Files that are joined end to end have a byte-order mark each.
                    Ok(Kind::Symbol(word)) if open.is_empty() && self.text(word) == "\u{feff}" => {
                        continue;
                    }
                    Ok(kind) => kind,
                },
            };
            self.nodes.push((kind, place));
            let id = self.nodes.len() as Id - 1;
            if open.is_empty() {
                return fault.map_or(Ok(Some(id)), Err);
            }
            members.push(id);
        }
    }

    fn token(&mut self, first: u8, input: &mut Input) -> Result<Kind> {
        self.token.clear();
        if first == b'|' || first == b'"' {
            loop {
                match input.take_if(|_| true)? {
                    None => {
                        return refuse(format_args!("this `{}` is never closed", first as char));
                    }
                    Some(byte)
                        if byte == first
                            && (first == b'|'
                                || input.take_if(|next| next == first)?.is_none()) =>
                    {
                        break;
                    }
                    Some(byte) => self.token.push(byte),
                }
            }
        } else if is_part_of_word(first) {
            self.token.push(first);
            while let Some(byte) = input.take_if(is_part_of_word)? {
                self.token.push(byte);
            }
        } else {
            return refuse(format_args!("unexpected control character {first:#04x}"));
        }
        // Bytes of another encoding are spelled out, with a bar that no symbol has, to stay distinct.
        let escaped;
        let text = match std::str::from_utf8(&self.token) {
            Ok(text) => text,
            Err(_) => {
                escaped = format!("{}|", self.token.escape_ascii());
                &escaped
            }
        };
        let word = self.numbers.get(text).copied().unwrap_or(self.words.len() as Word);
        if word as usize == self.words.len() {
            self.words.push(text.into());
            self.numbers.insert(self.words[word as usize].clone(), word);
        }
        Ok(match first {
            b'"' => Kind::Text(word),
            b':' => Kind::Keyword(word),
            b'0'..=b'9' | b'#' => Kind::Number(word),
            _ if first != b'|' && RESERVED.contains(&self.text(word)) => Kind::Reserved(word),
            _ => Kind::Symbol(word),
        })
    }
}
