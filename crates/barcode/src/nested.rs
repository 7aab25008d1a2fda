//! A Bar Code as nested lists.

use alloc::vec::Vec;
use core::fmt;

use crate::BarCode;

/// A bar as the list of the bars over it. A bar of the top row lists its column's label.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Nested<T> {
    /// The label of a column.
    Label(T),
    /// A bar, or the whole Bar Code.
    List(Vec<Nested<T>>),
}

impl BarCode {
    /// The nested-list form, with `label(column)` for each column.
    pub fn nested<T>(&self, mut label: impl FnMut(usize) -> T) -> Nested<T> {
        let mut open: Vec<Vec<Nested<T>>> = (0..=self.variables()).map(|_| Vec::new()).collect();
        for column in 0..self.terms().len() {
            open[0].push(Nested::Label(label(column)));
            for row in 0..self.bars_ending(column) {
                let bar = Nested::List(core::mem::take(&mut open[row]));
                open[row + 1].push(bar);
            }
        }
        Nested::List(open.pop().unwrap_or_default())
    }
}

impl<T: fmt::Display> fmt::Display for Nested<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Label(label) => label.fmt(f),
            Self::List(items) => {
                f.write_str("[")?;
                for (i, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", if i == 0 { "" } else { "," })?;
                }
                f.write_str("]")
            }
        }
    }
}
