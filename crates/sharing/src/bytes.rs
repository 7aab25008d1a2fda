//! The same scheme on bytes, which are worked on where they lie.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{
    Arithmetic, ByteLayout, Control, Galois, GaloisElement, Matrix, Scratch, powers,
};
use once_cell::race::OnceBox;
use rand_core::{CryptoRng, RngCore};

use crate::{Error, Recovered, Scheme, Share};

/// A [`Scheme`] for up to 255 parties, on each byte of a secret as an element of the field of AES.
#[derive(Clone, Debug)]
pub struct ByteScheme(Scheme<GaloisElement>);

impl ByteScheme {
    /// Takes the number of shares that recover a secret, and that of the parties.
    ///
    /// # Errors
    /// The threshold is not from 1 to the number of parties, or those are over 255.
    pub fn new(threshold: usize, parties: usize) -> Result<Self, Error> {
        Scheme::over(layout().field().clone(), threshold, parties).map(Self)
    }

    /// Puts the work under a control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self(self.0.with_control(control))
    }

    /// A share for each party, in their order. Each is as long as the secret.
    ///
    /// # Errors
    /// The secret is empty, or the job is halted.
    pub fn deal(
        &self,
        secret: &[u8],
        rng: &mut (impl RngCore + CryptoRng),
    ) -> Result<Vec<Share<u8>>, Error> {
        /// The bytes of the secret that are dealt at a time, so that their coefficients stay in the cache.
        const TILE: usize = 1 << 12;

        let (scheme, field, threshold) = (&self.0, &self.0.field, self.0.threshold());
        scheme.admit::<u8>(scheme.parties(), secret.len())?;
        let row = |party| powers(field, field.one(), &scheme.point(party), threshold);
        let vandermonde = Matrix::from_rows(threshold, (1..=scheme.parties()).map(row));

        let mut shares =
            Vec::from_iter((0..scheme.parties()).map(|_| Scratch::from(vec![0; secret.len()])));
        let mut room = Scratch::from(vec![0; (threshold - 1) * TILE.min(secret.len())]);
        for (start, constants) in (0..).step_by(TILE).zip(secret.chunks(TILE)) {
            scheme.control.report(start, secret.len())?;
            let random = &mut room[..(threshold - 1) * constants.len()];
            rng.fill_bytes(random);

            let coefficients =
                Vec::from_iter([constants].into_iter().chain(random.chunks(constants.len())));
            let mut values = Vec::from_iter(
                shares.iter_mut().map(|share| &mut share[start..][..constants.len()]),
            );
            layout().multiply(vandermonde.view(), &coefficients, &mut values);
        }
        Ok((1..).zip(shares).map(|(party, values)| Share::new(party, values.into_vec())).collect())
    }

    /// The secret of some shares, as by [`Scheme::recover`]. A share is false if any of its bytes is.
    ///
    /// # Errors
    /// Those of that call.
    pub fn recover(&self, shares: &[Share<u8>]) -> Result<Recovered<u8>, Error> {
        let (scheme, len) = (&self.0, self.0.check(shares)?);
        let rows = Vec::from_iter(shares.iter().map(Share::values));
        let to_check = if shares.len() > scheme.threshold() { &rows[..] } else { &[] };
        let mut table = Matrix::filled(scheme.field.zero(), to_check.len(), len);
        layout().read(to_check, table.view_mut());
        let verdict = scheme.judge(shares, table.view())?;

        let mut secret = vec![0; len];
        let basis = Vec::from_iter(verdict.basis.iter().map(|&row| rows[row]));
        layout().multiply(verdict.weights(), &basis, &mut [&mut secret]);
        Ok(verdict.beside(secret))
    }
}

fn layout() -> &'static ByteLayout {
    /// x⁸ + x⁴ + x³ + x + 1, the constant first.
    const MODULUS: [u32; 9] = [1, 1, 0, 1, 1, 0, 0, 0, 1];
    static LAYOUT: OnceBox<ByteLayout> = OnceBox::new();

    LAYOUT.get_or_init(|| {
        let field = Galois::with_modulus(2, &MODULUS).expect("it is irreducible");
        Box::new(ByteLayout::single(field).expect("it is GF(2⁸)"))
    })
}
