//! Goals of higher-order logic, and the base of lemmas that they share.

use super::boundary::{Failure, Outcome, boxed, call, catch, give, present, unbounded_array};
use super::handle::{IDLE, ORPHANED, RUNNING};
use super::status::{ORD_ERROR_BUSY, ORD_ERROR_NULL, ord_status};
use super::system;
use crate::budget::Reason;
use crate::tactic::{Base, Goal, Signals, Standing};
use libc::size_t;
use std::cell::UnsafeCell;
use std::ffi::{c_char, c_void};
use std::mem::{ManuallyDrop, MaybeUninit};
use std::ptr::{null, null_mut};
use std::sync::atomic::{AtomicU8, AtomicUsize, Ordering};
use std::time::{Duration, Instant};

/// Sheets that have been read once, for goals to include. Any number of threads may use it at once.
pub struct ord_base {
    base: Base,
    /// Its maker, and its goals.
    owners: AtomicUsize,
}

/// A call of the tactic. One thread at a time uses it.
pub struct ord_goal {
    base: *mut ord_base,
    signals: Signals,
    state: AtomicU8,
    work: UnsafeCell<Work>,
}

struct Work {
    /// It borrows the base, and is dropped before that is given up.
    goal: ManuallyDrop<Goal<'static>>,
    /// The bytes of its sheets.
    size: usize,
    /// Whether it has needed a thread of its own.
    is_slow: bool,
    /// What that thread has come to.
    outcome: Option<Outcome<Standing>>,
}

/// With more bytes than this, even the preparation of an attempt may outlast a caller's wait.
const LARGE: usize = 1 << 16;

/// Where a goal stands.
pub type ord_standing = u32;
/// It is at work on a thread of its own. Run it again to wait for that.
pub const ORD_STANDING_WORKING: ord_standing = 0;
/// The reply has questions. Add the answers, and run it again.
pub const ORD_STANDING_ASKING: ord_standing = 1;
/// The reply has a script.
pub const ORD_STANDING_PROVED: ord_standing = 2;
/// It has found no proof.
pub const ORD_STANDING_FAILED: ord_standing = 3;
/// An attempt has reached the limit on memory.
pub const ORD_STANDING_STOPPED: ord_standing = 4;

/// What a goal has to say. The arrays last until the next call on it.
#[derive(Debug)]
#[repr(C)]
pub struct ord_reply {
    /// Each step as its `ord_step`, the number of its operands, and those.
    pub words: *const u32,
    /// How many words there are.
    pub word_count: size_t,
    /// The names, each followed by a tab.
    pub names: *const c_char,
    /// How many bytes those are.
    pub name_bytes: size_t,
    /// Where the goal stands.
    pub standing: ord_standing,
    /// How many theorems the latest attempt of a search has taken.
    pub taken: u32,
    /// Out of how many.
    pub in_sight: u32,
}

/// Makes an empty base, for a host whose logic has the names in this dictionary.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_base_new(
    dictionary: *const c_char,
    length: size_t,
    out: Option<&mut MaybeUninit<*mut ord_base>>,
) -> ord_status {
    call(|| {
        give(out, || {
            // SAFETY: the module's convention for arrays.
            let base = Base::new(unsafe { unbounded_array(dictionary.cast(), length) }?)?;
            boxed(ord_base { base, owners: AtomicUsize::new(1) }).map(Box::into_raw)
        })
    })
}

/// Reads a sheet, and gives the number by which goals include it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_base_add(
    b: Option<&ord_base>,
    sheet: *const c_char,
    length: size_t,
    out: Option<&mut MaybeUninit<u32>>,
) -> ord_status {
    let add = || {
        // SAFETY: the module's convention for arrays.
        let sheet = unsafe { unbounded_array(sheet.cast(), length) }?;
        Ok(present(b, "the base")?.base.add(sheet)?)
    };
    call(|| give(out, add))
}

/// Roughly how much memory a base holds. It only grows: to bound it, free it and make another.
#[unsafe(no_mangle)]
pub extern "C" fn ord_base_bytes(
    b: Option<&ord_base>,
    out: Option<&mut MaybeUninit<u64>>,
) -> ord_status {
    call(|| give(out, || Ok(present(b, "the base")?.base.bytes() as u64)))
}

/// Gives a base up. It lasts, and can be added to, until its goals have been freed. It ignores NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_base_free(b: *mut ord_base) {
    // SAFETY: it is NULL or live, and each owner gives it up once, so the last is alone with it.
    unsafe {
        if b.as_ref().is_some_and(|it| it.owners.fetch_sub(1, Ordering::AcqRel) == 1) {
            drop(Box::from_raw(b));
        }
    }
}

/// Makes a goal with no records.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_goal_new(
    b: *mut ord_base,
    out: Option<&mut MaybeUninit<*mut ord_goal>>,
) -> ord_status {
    call(|| {
        give(out, || {
            // SAFETY: it is NULL or live, and the goal is one of its owners for as long as it borrows it.
            let shared: &'static ord_base = present(unsafe { b.as_ref() }, "the base")?;
            shared.owners.fetch_add(1, Ordering::Relaxed);
            let work = Work {
                goal: ManuallyDrop::new(Goal::new(&shared.base)),
                size: 0,
                is_slow: false,
                outcome: None,
            };
            boxed(ord_goal {
                base: b,
                signals: Signals::default(),
                state: AtomicU8::new(IDLE),
                work: UnsafeCell::new(work),
            })
            .map(Box::into_raw)
        })
    })
}

/// Takes in the records of a sheet. After the first run, those must be answers. If a sheet is refused, the goal can
/// only be freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_goal_add(
    g: Option<&ord_goal>,
    sheet: *const c_char,
    length: size_t,
) -> ord_status {
    call(|| {
        let g = present(g, "the goal")?;
        if g.state.load(Ordering::Acquire) != IDLE {
            return Err(Failure::Status(ORD_ERROR_BUSY));
        }
        // SAFETY: the module's convention for arrays; and while the goal is idle, only its user touches its work.
        let (sheet, work) = unsafe { (unbounded_array(sheet.cast(), length)?, &mut *g.work.get()) };
        work.size = work.size.saturating_add(length);
        Ok(work.goal.add(sheet)?)
    })
}

/// Takes a goal whose state is `RUNNING`.
extern "C" fn work_alone(goal: *mut c_void) -> *mut c_void {
    let goal = goal.cast::<ord_goal>();
    // SAFETY: while the state is not `IDLE`, no other thread uses the work or frees the goal. Nothing is touched after
    // it is made `IDLE`, unless its owner had given the goal up.
    unsafe {
        let work = &mut *(*goal).work.get();
        let mut standing = Standing::Failed;
        let caught = catch(|| Ok(work.goal.run(None, &(*goal).signals).map(|it| standing = it)?));
        work.outcome = Some(caught.map(|()| standing));
        if (*goal).state.swap(IDLE, Ordering::AcqRel) == ORPHANED {
            drop(Box::from_raw(goal));
        }
    }
    null_mut()
}

/// Works on a goal for about this many microseconds. If that is not enough, the work goes on in the background, on a
/// thread that takes no signals, and the next call waits for it. Where no thread can be started, it finishes first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_goal_run(
    g: *mut ord_goal,
    microseconds: u64,
    out: Option<&mut MaybeUninit<ord_reply>>,
) -> ord_status {
    const NAP: Duration = Duration::from_micros(50);
    // SAFETY: the goal is NULL or live.
    let (Some(goal), Some(out)) = (unsafe { g.as_ref() }, out) else { return ORD_ERROR_NULL };
    let (slice, start, is_idle) = (Duration::from_micros(microseconds), Instant::now(), || {
        goal.state.load(Ordering::Acquire) == IDLE
    });
    let mut reply = ord_reply {
        words: null(),
        word_count: 0,
        names: null(),
        name_bytes: 0,
        standing: ORD_STANDING_WORKING,
        taken: 0,
        in_sight: 0,
    };
    // SAFETY: the work is touched only while the goal is idle. `work_alone` is given a goal that is `RUNNING`, once.
    let status = call(|| unsafe {
        if is_idle()
            && let work = &mut *goal.work.get()
            && work.outcome.is_none()
        {
            let first = (!work.is_slow && work.size <= LARGE)
                .then(|| work.goal.run(Some(slice), &goal.signals))
                .transpose()?;
            work.outcome = first.filter(|&it| it != Standing::Stopped(Reason::Paused)).map(Ok);
            work.is_slow = work.outcome.is_none();
            if work.is_slow {
                goal.state.store(RUNNING, Ordering::Release);
                if !system::spawn(work_alone, g.cast()) {
                    work_alone(g.cast());
                }
            }
        }
        while !is_idle() && start.elapsed() < slice {
            std::thread::sleep(NAP);
        }
        if is_idle()
            && let work = &mut *goal.work.get()
            && let Some(outcome) = work.outcome.take()
        {
            let (words, names) = (work.goal.reply().words(), work.goal.reply().names());
            (reply.words, reply.word_count, reply.names, reply.name_bytes) =
                (words.as_ptr(), words.len(), names.as_ptr().cast(), names.len());
            reply.standing = match outcome? {
                Standing::Asking => ORD_STANDING_ASKING,
                Standing::Proved => ORD_STANDING_PROVED,
                Standing::Failed => ORD_STANDING_FAILED,
                Standing::Stopped(_) => ORD_STANDING_STOPPED,
            };
        }
        Ok(())
    });
    [reply.taken, reply.in_sight] =
        [&goal.signals.taken, &goal.signals.in_sight].map(|it| it.load(Ordering::Relaxed));
    out.write(reply);
    status
}

/// Frees a goal. One that is at work stops soon and then frees itself, so the library must stay loaded. It ignores NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ord_goal_free(g: *mut ord_goal) {
    // SAFETY: it is NULL or live. Whichever thread is the last to let go of it frees it.
    unsafe {
        let Some(goal) = g.as_ref() else { return };
        goal.signals.interrupt.store(true, Ordering::Relaxed);
        if goal.state.swap(ORPHANED, Ordering::AcqRel) == IDLE {
            drop(Box::from_raw(g));
        }
    }
}

impl Drop for ord_goal {
    fn drop(&mut self) {
        super::live::lose();
        // SAFETY: the goal is not used again, and was one of the base's owners.
        unsafe {
            ManuallyDrop::drop(&mut self.work.get_mut().goal);
            ord_base_free(self.base);
        }
    }
}

impl Drop for ord_base {
    fn drop(&mut self) {
        super::live::lose();
    }
}
