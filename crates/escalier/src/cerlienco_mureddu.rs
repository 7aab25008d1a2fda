//! The Cerlienco–Mureddu correspondence, exactly as it is defined.

use alloc::vec::Vec;

use crate::{Term, Trie};

/// The term of each point, in O(n²N²) comparisons. Only the trie's list of points is used.
pub fn cerlienco_mureddu<C: PartialEq>(points: &Trie<C>) -> Vec<Term> {
    let mut earlier: Vec<(&[C], Vec<u32>)> = Vec::new();
    for point in points.points() {
        let mut exponents = alloc::vec![0; point.len()];
        // Each round plays on the points so far kept, projected to their first `variables` coordinates.
        let mut kept: Vec<&(&[C], Vec<u32>)> = earlier.iter().collect();
        let mut variables = point.len();
        let shared = |other: &[C]| point.iter().zip(other).take_while(|(a, b)| a == b).count();
        while let Some(sigma) = kept.iter().map(|(other, _)| shared(other)).max() {
            let is_candidate = |(other, term): &&&(&[C], Vec<u32>)| {
                shared(other) == sigma && term[sigma + 1..variables].iter().all(|&e| e == 0)
            };
            let (_, antecedent) =
                kept.iter().rfind(is_candidate).expect("the first of them is one");
            exponents[sigma] = antecedent[sigma] + 1;
            kept.retain(|(_, term)| term[sigma..] == exponents[sigma..]);
            variables = sigma;
        }
        earlier.push((point, exponents));
    }
    earlier.iter().map(|(_, exponents)| Term::new(exponents)).collect()
}
