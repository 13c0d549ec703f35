//! Numbers that were fitted to problems. `make fit` looks for better ones.
//!
//! Each is written `fitted(n)`, which is just `n` in an ordinary build. With the feature `fit`, it is known by its place
//! in the source, and can be given another value.

#[cfg(not(feature = "fit"))]
#[inline(always)]
pub(crate) fn fitted(value: u32) -> u32 {
    value
}

#[cfg(feature = "fit")]
type Table = std::collections::BTreeMap<&'static std::panic::Location<'static>, u32>;

/// The present value of each fitted number that has been used.
#[cfg(feature = "fit")]
pub static FITTED: std::sync::Mutex<Table> = std::sync::Mutex::new(Table::new());

#[cfg(feature = "fit")]
#[track_caller]
pub(crate) fn fitted(value: u32) -> u32 {
    let mut table = FITTED.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
    *table.entry(std::panic::Location::caller()).or_insert(value)
}

/// A fitted number that is written in hundredths.
#[cfg_attr(feature = "fit", track_caller)]
#[inline]
pub(crate) fn percent(value: u32) -> f64 {
    f64::from(fitted(value)) / 100.0
}
