//! What every call does at the edge: checks pointers, and turns failures and panics into statuses.

use super::status::*;
use super::system;
use crate::error::Error;
use crate::syntax::MAX_SIZE;
use std::alloc::{Layout, alloc};
use std::fmt;
use std::mem::MaybeUninit;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::{Once, OnceLock};

/// Why a call failed, with what a message needs.
#[derive(Clone, Copy)]
pub(super) enum Failure {
    Error(Error),
    Null(&'static str),
    Enum {
        what: &'static str,
        value: u32,
        entry: Option<u32>,
    },
    /// An instruction of a batch cannot be carried out.
    Entry(u32, Error),
    Status(ord_status),
    Panic,
}

pub(super) type Outcome<T> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl Failure {
    pub fn status(self) -> ord_status {
        match self {
            Self::Error(error) | Self::Entry(_, error) => of_error(error),
            Self::Null(_) => ORD_ERROR_NULL,
            Self::Enum { .. } => ORD_ERROR_BAD_ENUM,
            Self::Status(status) => status,
            Self::Panic => ORD_ERROR_INTERNAL,
        }
    }

    /// The same failure, as that of an entry of an array.
    pub fn in_entry(self, entry: usize) -> Self {
        match self {
            Self::Enum { what, value, .. } => Self::Enum { what, value, entry: Some(entry as u32) },
            other => other,
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Null(what) => write!(f, "{what} is NULL"),
            Self::Enum { what, value, entry: None } => write!(f, "{value} is not an {what}"),
            Self::Enum { what, value, entry: Some(k) } => {
                write!(f, "entry {k}: {value} is not an {what}")
            }
            Self::Entry(entry, Error::UnknownFormula) => {
                write!(f, "entry {entry}: an operand is not an earlier, unasserted formula")
            }
            Self::Entry(entry, error) => write!(f, "entry {entry}: {error}"),
            Self::Panic => f.write_str("internal error: this solver can only be reset or freed"),
            _ => f.write_str(describe(self.status()).1.to_str().map_err(|_| fmt::Error)?),
        }
    }
}

/// Keeps panics inside calls from printing. Rust has one hook for the whole process, which a host
/// written in Rust may share with us, so any other panic goes to the hook that was there before.
#[inline]
fn silence_panics() {
    type Hook = Box<dyn Fn(&PanicHookInfo<'_>) + Sync + Send>;
    static PREVIOUS: OnceLock<Hook> = OnceLock::new();
    static INSTALLED: Once = Once::new();
    // The hook cannot be changed during a panic. It captures nothing, so boxing it cannot fail.
    if !INSTALLED.is_completed() && !std::thread::panicking() {
        INSTALLED.call_once(|| {
            PREVIOUS.get_or_init(panic::take_hook);
            panic::set_hook(Box::new(|info| {
                if let (false, Some(previous)) = (system::flag(), PREVIOUS.get()) {
                    previous(info);
                }
            }));
        });
    }
}

/// Runs the body of a call, and catches a panic. The thread's flag says that it is inside a call.
#[inline]
pub(super) fn catch(body: impl FnOnce() -> Outcome<()>) -> Outcome<()> {
    silence_panics();
    system::set_flag(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(body));
    system::set_flag(false);
    outcome.unwrap_or(Err(Failure::Panic))
}

/// Runs the body of a call that has no solver to leave a message with.
#[inline]
pub(super) fn call(body: impl FnOnce() -> Outcome<()>) -> ord_status {
    catch(body).map_or_else(Failure::status, |()| ORD_OK)
}

/// Writes what `body` gives to `out`. Does not run it if `out` is NULL.
#[inline]
pub(super) fn give<T>(
    out: Option<&mut MaybeUninit<T>>,
    body: impl FnOnce() -> Outcome<T>,
) -> Outcome<()> {
    let out = present(out, "the output")?;
    out.write(body()?);
    Ok(())
}

#[inline]
pub(super) fn present<T>(pointer: Option<T>, what: &'static str) -> Outcome<T> {
    pointer.ok_or(Failure::Null(what))
}

/// The caller's array, of which no element is read if `count` is past [`MAX_SIZE`].
///
/// # Safety
///
/// Unless it is NULL, `first` must point to `count` elements that stay as they are during `'a`.
#[inline]
pub(super) unsafe fn array<'a, T>(first: *const T, count: usize) -> Outcome<&'a [T]> {
    if count > MAX_SIZE {
        return Err(Error::TooLarge.into());
    }
    // SAFETY: the condition is this function's own.
    unsafe { unbounded_array(first, count) }
}

/// The same, for an array that is not part of a problem.
///
/// # Safety
///
/// As for [`array`].
#[inline]
pub(super) unsafe fn unbounded_array<'a, T>(first: *const T, count: usize) -> Outcome<&'a [T]> {
    match count {
        0 => Ok(&[]),
        0x8000_0001.. => Err(Error::TooLarge.into()),
        _ if first.is_null() => Err(Failure::Null("the array")),
        // SAFETY: `first` is not NULL, so the caller vouches for its `count` elements.
        _ => Ok(unsafe { std::slice::from_raw_parts(first, count) }),
    }
}

/// Makes a handle. It is `Box::new`, but for counting it and for reporting that there is no memory.
pub(super) fn boxed<T>(value: T) -> Outcome<Box<T>> {
    const { assert!(size_of::<T>() > 0) };
    super::live::gain();
    // SAFETY: the layout is not empty.
    let block = unsafe { alloc(Layout::new::<T>()) }.cast::<T>();
    if block.is_null() {
        return Err(Error::OutOfMemory.into());
    }
    // SAFETY: the block is from the global allocator, has the layout of `T`, and is ours alone.
    unsafe {
        block.write(value);
        Ok(Box::from_raw(block))
    }
}
