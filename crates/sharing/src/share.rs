//! What a party holds, and what some parties find.

use alloc::vec::Vec;

use lexgame_field::Scratch;

/// The values of one party. They are wiped when it is dropped, and its `Debug` shows none.
#[derive(Clone, Debug)]
pub struct Share<T> {
    party: usize,
    values: Scratch<T>,
}

impl<T> Share<T> {
    /// Takes a party, from 1, and a value for each entry of the secret.
    pub fn new(party: usize, values: Vec<T>) -> Self {
        Self { party, values: values.into() }
    }

    /// The party.
    pub fn party(&self) -> usize {
        self.party
    }

    /// The values.
    pub fn values(&self) -> &[T] {
        &self.values
    }
}

/// A secret that has been recovered. It is wiped when this is dropped, and `Debug` does not show it.
#[derive(Clone, Debug)]
pub struct Recovered<T> {
    pub(crate) secret: Scratch<T>,
    pub(crate) false_parties: Vec<usize>,
    pub(crate) is_checked: bool,
}

impl<T> Recovered<T> {
    /// The secret.
    pub fn secret(&self) -> &[T] {
        &self.secret
    }

    /// The parties whose shares have any false value, increasing.
    pub fn false_parties(&self) -> &[usize] {
        &self.false_parties
    }

    /// Whether a share was spare. If not, a false one gives a wrong secret, and nothing shows that.
    pub fn is_checked(&self) -> bool {
        self.is_checked
    }
}
