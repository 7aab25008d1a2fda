//! What is drawn: points, or terms that are given themselves.

use lexgame::prelude::{BarCode, Escalier, PointId, Term, Trie};
use lexgame_formats::{Error, Result};

/// A Bar Code and a trie, with the names of their variables.
#[derive(Debug)]
pub struct Subject {
    pub(crate) names: Vec<String>,
    pub(crate) code: BarCode,
    /// The point of each column, unless the terms were given themselves.
    pub(crate) points: Option<Vec<PointId>>,
    pub(crate) trie: Trie<String>,
}

impl Subject {
    /// The most points or terms in a picture.
    pub const MAX_POINTS: usize = 2_000;

    /// Points, with their coordinates as they are to be shown.
    ///
    /// # Errors
    /// They are too many, repeat, or do not have a coordinate for each name.
    pub fn of_points(names: Vec<String>, points: &[Vec<String>]) -> Result<Self> {
        let trie = index(names.len(), points)?;
        let (code, points) = Escalier::from(trie.clone()).bar_code();
        Ok(Self { names, code, points: Some(points), trie })
    }

    /// Terms. Their trie starts at the last variable, as the lex trie does.
    ///
    /// # Errors
    /// They are too many, repeat, or have a variable with no name.
    pub fn of_terms(names: Vec<String>, terms: Vec<Term>) -> Result<Self> {
        let path =
            |term: &Term| term.exponents(names.len()).iter().rev().map(u32::to_string).collect();
        let trie = index(names.len(), &Vec::from_iter(terms.iter().map(path)))?;
        let code = BarCode::new(names.len(), terms).map_err(Error::data)?;
        Ok(Self { names, code, points: None, trie })
    }
}

fn index(variables: usize, paths: &[Vec<String>]) -> Result<Trie<String>> {
    if paths.len() > Subject::MAX_POINTS {
        let most = Subject::MAX_POINTS;
        return Err(Error::data(format_args!("a picture may have at most {most} points or terms")));
    }
    let mut trie = Trie::new(variables);
    for path in paths {
        trie.insert(path).map_err(Error::data)?;
    }
    Ok(trie)
}
