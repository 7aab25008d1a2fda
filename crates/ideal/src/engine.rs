//! The choice of an engine, by an estimate of its cost.

use lexgame_field::Scalar;
use lexgame_poly::TermOrder;
use lexgame_quotient::{Conditions, Error};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Engine {
    Fibres,
    Elimination,
}

impl Engine {
    /// The cheapest engine that can find the escalier of affine conditions in an order.
    pub(crate) fn choose<S: Scalar>(
        conditions: &Conditions<S>,
        order: &dyn TermOrder,
    ) -> Result<Self, Error> {
        order.fits(conditions.variables()).then_some(()).ok_or(Error::OrderMismatch)?;
        let able = [Self::Fibres, Self::Elimination]
            .into_iter()
            .filter_map(|engine| Some((engine, engine.cost(conditions, order)?)));
        Ok(able.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(Self::Elimination, |(engine, _)| engine))
    }

    /// About so many products of scalars, or `None` if the engine cannot do the job.
    fn cost<S: Scalar>(self, conditions: &Conditions<S>, order: &dyn TermOrder) -> Option<f64> {
        let size = conditions.len() as f64;
        match self {
            Self::Fibres => {
                (order.is_lex() && conditions.orders().is_none()).then_some(size * size)
            }
            Self::Elimination => Some(size * size * size),
        }
    }
}
