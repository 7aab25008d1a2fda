//! Shares in the exponent, by the test of Cascudo and David's SCRAPE.
//!
//! With the barycentric weights wᵢ of the n points, the words `wᵢ·g(aᵢ)` for deg g < n − t are the dual of
//! the code of the shares. So their product with the commitments is 0 for every g just if those are consistent.

use ark_ec::VariableBaseMSM;
use lexgame_field::ark_ff::PrimeField;
use lexgame_field::{Arithmetic, Matrix};
use lexgame_poly::univariate::Barycentric;
use rand_core::{CryptoRng, RngCore};

use crate::{Error, Scheme};

impl<F: PrimeField> Scheme<F> {
    /// Whether some elements of a group, one for each party in their order, are the values of a polynomial
    /// of degree below the threshold. It takes one multi-scalar product, and errs with a chance of 1/p.
    ///
    /// # Errors
    /// There is not one element for each party, or the job is halted.
    pub fn is_consistent<G: VariableBaseMSM<ScalarField = F>>(
        &self,
        commitments: &[G],
        rng: &mut (impl RngCore + CryptoRng),
    ) -> Result<bool, Error> {
        let (field, parties) = (&self.field, self.parties());
        if commitments.len() != parties {
            return Err(Error::ShareCount { needed: parties, found: commitments.len() });
        }
        self.admit::<G>(parties, 1)?;

        let mut g = alloc::vec![F::ZERO; parties - self.threshold()];
        field.draw(&mut g, &mut |bytes| rng.fill_bytes(bytes));
        self.control.watch(|| {
            let (line, mut values) = (self.line(), Matrix::filled(F::ZERO, parties, 1));
            line.write_values(field, g[..].into(), values.view_mut());
            let mut check = values.into_entries();
            field.multiply_entries(&mut check, Barycentric::on(field, &line).weights());
            Ok(G::msm_unchecked(&G::batch_convert_to_mul_base(commitments), &check).is_zero())
        })
    }
}
