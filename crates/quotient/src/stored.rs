//! Point sets and bases over an `ark-ff` field, as bytes.

use alloc::vec::Vec;

use lexgame_barcode::serialize_by_parts;
use lexgame_barcode::stored::Stored;
use lexgame_field::ark_ff::Field;
use lexgame_field::{Ark, Matrix, Vectors};
use lexgame_poly::stored::{FieldSize, field_size};
use lexgame_poly::{Order, Term, TermOrder};

use crate::{GroebnerBasis, Outline, PointSet};

/// The number of variables, and whether the points are projective.
type Space = (u64, bool);

/// The number of points that came before a derivative, its own point and its orders.
type Further = (u64, u64, Term);

impl<F: Field> Stored for PointSet<F> {
    /// The coordinates go point by point, and each point has a multiplicity.
    type Parts = (FieldSize, Space, Vec<F>, Vec<u32>, Vec<Further>);

    fn to_parts(&self) -> Self::Parts {
        let space = (self.trie().variables() as u64, self.is_projective());
        let further = self
            .multiplicities
            .further()
            .map(|(before, (point, orders))| (before as u64, point.index() as u64, orders.clone()));
        let coordinates = self.trie().coordinates().to_vec();
        (field_size::<F>(), space, coordinates, self.multiplicities().to_vec(), further.collect())
    }

    fn from_parts(parts: Self::Parts) -> Option<Self> {
        let (size, (variables, is_projective), coordinates, multiplicities, further) = parts;
        let (n, count) = (u32::try_from(variables).ok()? as usize, multiplicities.len());
        if size != field_size::<F>() || n.checked_mul(count) != Some(coordinates.len()) {
            return None;
        }
        let point = |i: usize| &coordinates[i * n..][..n];
        let mut set =
            if is_projective { Self::projective(Ark::default(), n) } else { Self::new(n) };

        if further.is_empty() && multiplicities.iter().all(|&multiplicity| multiplicity == 1) {
            set.insert_all((0..count).map(point)).ok()?;
        } else {
            // The conditions come again in their order.
            let mut further = further.into_iter().peekable();
            for (i, &multiplicity) in multiplicities.iter().enumerate() {
                set.insert_with_multiplicity(point(i), multiplicity).ok()?;
                while let Some((_, own, orders)) = further.next_if(|next| next.0 == i as u64 + 1) {
                    let own = usize::try_from(own).ok().filter(|&own| own <= i)?;
                    set.insert_derivative(point(own), orders).ok()?;
                }
            }
            if further.next().is_some() {
                return None;
            }
        }

        // A projective point is stored as it was scaled.
        (set.trie().coordinates() == coordinates).then_some(set)
    }
}

/// The escalier, the leads and any Hilbert function.
type StoredOutline = (Vec<Term>, Vec<Term>, Option<Vec<u64>>);

impl<F: Field> Stored for GroebnerBasis<F> {
    /// The tails are rows of one length, that of the longest [support](Self::support).
    type Parts = (FieldSize, Option<Order>, StoredOutline, Vec<F>);

    fn to_parts(&self) -> Self::Parts {
        let width = self.outline.width();
        let mut tails = Vec::with_capacity(self.len() * width);
        for element in 0..self.len() {
            tails.extend_from_slice(&self.tail(element));
            tails.resize((element + 1) * width, F::ZERO);
        }

        let values = self.hilbert_function().map(|h| h.iter().map(|&n| n as u64).collect());
        let outline = (self.escalier().to_vec(), self.leads().to_vec(), values);
        (field_size::<F>(), self.order().cloned(), outline, tails)
    }

    fn from_parts((size, order, (escalier, leads, values), tails): Self::Parts) -> Option<Self> {
        let hilbert_function = match values {
            Some(values) => Some(values.iter().map(|&n| n.try_into().ok()).collect::<Option<_>>()?),
            None => None,
        };
        let outline = Outline { escalier, leads, hilbert_function };
        if size != field_size::<F>() || !is_plausible(&outline, order.as_ref()) {
            return None;
        }

        let (rows, width) = (outline.leads.len(), outline.width());
        if rows.checked_mul(width) != Some(tails.len()) {
            return None;
        }
        let tails = Vectors::new(Ark::default(), Matrix::new(tails, rows, width));
        Some(Self::new(outline, tails).with_order(order.as_ref()))
    }
}

/// Whether the terms could be those of a basis. Nothing short of the points shows that it is one.
fn is_plausible(outline: &Outline, order: Option<&Order>) -> bool {
    let Outline { escalier, leads, hilbert_function } = outline;

    // Each lower degree has a standard term.
    let are_low = leads.iter().all(|lead| lead.degree() <= escalier.len() as u64);

    let increase = |terms: &[Term]| {
        let order = order.filter(|_| hilbert_function.is_none());
        order.is_none_or(|order| terms.is_sorted_by(|a, b| order.compare(a, b).is_lt()))
    };
    are_low && increase(escalier) && increase(leads)
}

serialize_by_parts!([F: Field] PointSet<F>);
serialize_by_parts!([F: Field] GroebnerBasis<F>);
