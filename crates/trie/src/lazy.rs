//! A table that is made when it is first needed.

use alloc::boxed::Box;

use once_cell::race::OnceBox;

/// Readers share one copy. A writer takes that over, and keeps it current from then on.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lazy<T> {
    owned: Option<T>,
    shared: OnceBox<T>,
}

impl<T: Clone> Lazy<T> {
    #[inline]
    pub(crate) fn get(&self, make: impl FnOnce() -> T) -> &T {
        self.owned.as_ref().unwrap_or_else(|| self.shared.get_or_init(|| Box::new(make())))
    }

    #[inline]
    pub(crate) fn get_mut(&mut self, make: impl FnOnce() -> T) -> &mut T {
        let shared = &mut self.shared;
        self.owned
            .get_or_insert_with(|| core::mem::take(shared).get().cloned().unwrap_or_else(make))
    }
}
