//! A cache that methods with `&self` can fill.
//!
//! Push parsers and runs are `Sync`, which rules out `RefCell`, and `Mutex` needs `std`. A cache
//! needs less than a lock, since nobody has to wait for it: whoever finds it in use works with an
//! empty one.

use core::cell::UnsafeCell;
use core::panic::RefUnwindSafe;
#[cfg(target_has_atomic = "8")]
use core::sync::atomic::{AtomicBool, Ordering};

/// A value that only saves work, so that `T::default()` can always stand in for it.
#[derive(Default)]
pub(crate) struct Cache<T> {
    value: UnsafeCell<T>,
    #[cfg(target_has_atomic = "8")]
    is_in_use: AtomicBool,
}

#[allow(unsafe_code, reason = "see the module's documentation")]
// SAFETY: Through `&self`, only `with` reaches the value, and it admits one thread at a time.
unsafe impl<T: Send> Sync for Cache<T> {}

// After a panic in `with`, the cache stays marked as in use, so `with` never sees the value again.
impl<T> RefUnwindSafe for Cache<T> {}

impl<T: Default> Cache<T> {
    pub(crate) fn get_mut(&mut self) -> &mut T {
        self.value.get_mut()
    }

    /// Calls `work` with the value, or with an empty one if another thread has it or if the target
    /// cannot swap atomically.
    pub(crate) fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        #[cfg(target_has_atomic = "8")]
        if !self.is_in_use.swap(true, Ordering::Acquire) {
            #[allow(unsafe_code, reason = "see the module's documentation")]
            // SAFETY: This call set the flag, so no other has a reference to the value. The
            // reference cannot outlive `work`, and the flag is cleared only after that.
            let result = work(unsafe { &mut *self.value.get() });
            self.is_in_use.store(false, Ordering::Release);
            return result;
        }
        work(&mut T::default())
    }
}

#[cfg(test)]
mod tests {
    use super::Cache;

    #[test]
    fn the_value_is_kept_and_lent_to_one_caller_at_a_time() {
        let mut cache = Cache::<u32>::default();
        cache.with(|value| *value = 7);
        cache.with(|outer| {
            assert_eq!(*outer, 7);
            cache.with(|inner| {
                assert_eq!(*inner, 0);
                *inner = 9;
            });
        });
        assert_eq!(*cache.get_mut(), 7);
    }
}
