//! A flag for each thread, and starting a thread, without the ways in which Rust's own can abort.
//!
//! In a library that was opened at run time, glibc allocates a thread-local at its first use, and
//! ends the process if it cannot. A key of POSIX threads only reports that.

#[cfg(unix)]
mod native {
    use std::ffi::c_void;
    use std::mem::MaybeUninit;
    use std::sync::OnceLock;

    #[inline]
    fn key() -> Option<libc::pthread_key_t> {
        static KEY: OnceLock<Option<libc::pthread_key_t>> = OnceLock::new();
        *KEY.get_or_init(|| {
            let mut key = 0;
            // SAFETY: the output is valid, and there is no destructor.
            (unsafe { libc::pthread_key_create(&mut key, None) } == 0).then_some(key)
        })
    }

    /// If the flag cannot be set, it stays clear.
    #[inline]
    pub(in crate::ffi) fn set_flag(is_set: bool) {
        if let Some(key) = key() {
            // SAFETY: the key is live, and its value is never read as a pointer.
            unsafe { libc::pthread_setspecific(key, std::ptr::without_provenance(is_set.into())) };
        }
    }

    pub(in crate::ffi) fn flag() -> bool {
        // SAFETY: the key is live.
        key().is_some_and(|key| !unsafe { libc::pthread_getspecific(key) }.is_null())
    }

    /// Runs `job` on a detached thread that takes no signals. Says whether it could.
    ///
    /// # Safety
    ///
    /// `job` must be sound to call with `argument` on another thread.
    pub(in crate::ffi) unsafe fn spawn(
        job: extern "C" fn(*mut c_void) -> *mut c_void,
        argument: *mut c_void,
    ) -> bool {
        let (mut thread, mut all, mut saved) =
            (MaybeUninit::uninit(), MaybeUninit::uninit(), MaybeUninit::uninit());
        // SAFETY: each output is written before it is read, and the caller vouches for the job.
        unsafe {
            libc::sigfillset(all.as_mut_ptr());
            libc::pthread_sigmask(libc::SIG_SETMASK, all.as_ptr(), saved.as_mut_ptr());
            let has_started =
                libc::pthread_create(thread.as_mut_ptr(), std::ptr::null(), job, argument) == 0;
            libc::pthread_sigmask(libc::SIG_SETMASK, saved.as_ptr(), std::ptr::null_mut());
            if has_started {
                libc::pthread_detach(thread.assume_init());
            }
            has_started
        }
    }
}

#[cfg(not(unix))]
mod native {
    use std::cell::Cell;
    use std::ffi::c_void;

    thread_local! {
        static FLAG: Cell<bool> = const { Cell::new(false) };
    }

    pub(in crate::ffi) fn set_flag(is_set: bool) {
        FLAG.set(is_set);
    }

    pub(in crate::ffi) fn flag() -> bool {
        FLAG.get()
    }

    /// # Safety
    ///
    /// `job` must be sound to call with `argument` on another thread.
    pub(in crate::ffi) unsafe fn spawn(
        job: extern "C" fn(*mut c_void) -> *mut c_void,
        argument: *mut c_void,
    ) -> bool {
        let address = argument.expose_provenance();
        let run = move || _ = job(std::ptr::with_exposed_provenance_mut(address));
        std::thread::Builder::new().spawn(run).is_ok()
    }
}

pub(super) use native::{flag, set_flag, spawn};
