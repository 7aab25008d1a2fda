//! Encoding and recovering shards.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Control, pick};
use once_cell::race::OnceBox;

use super::layout::Layout;
use super::mover::Mover;
use crate::Error;
use crate::false_rows::Search;

/// Protects some shards of data with shards of parity, so that any as many as the data restore them.
///
/// Up to 256 shards the bytes are those of Backblaze, klauspost and `reed-solomon-erasure`. Beyond, they
/// are those of `reed-solomon-simd` 3, and a shard must have an even length. They never change.
///
/// ```
/// use lexgame_codes::{Error, Shards};
///
/// let (shards, mut all) = (Shards::new(2, 3)?, [*b"esca", *b"lier", [0; 4], [0; 4], [0; 4]]);
/// let (data, parity) = all.split_at_mut(2);
/// shards.encode(data, parity)?;
///
/// // One shard is lost, and another is false.
/// (all[0], all[1][2]) = ([0; 4], b'?');
/// assert_eq!(shards.recover(&mut all, &[0])?, [1]);
/// assert_eq!(all[..2].concat(), b"escalier");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Shards {
    data: usize,
    layout: Arc<Layout>,
    /// From the data to the parity.
    encoder: Arc<OnceBox<Mover>>,
    control: Control,
}

impl Shards {
    /// Takes the numbers of shards of data, and of parity.
    ///
    /// # Errors
    /// One of them is 0, or the larger and the next power of two from the smaller are over 65,536 together.
    pub fn new(data: usize, parity: usize) -> Result<Self, Error> {
        let layout = Arc::new(Layout::new(data, parity)?);
        Ok(Self { data, layout, encoder: Arc::default(), control: Control::default() })
    }

    /// Puts the work under a control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The control.
    pub fn control(&self) -> &Control {
        &self.control
    }

    /// The number of shards of data.
    pub fn data(&self) -> usize {
        self.data
    }

    /// The number of shards of parity.
    pub fn parity(&self) -> usize {
        self.layout.points.len() - self.data
    }

    /// Writes the parity.
    ///
    /// # Errors
    /// There are not as many shards as the code has, their lengths are uneven or odd, or the work does not
    /// fit in memory. Nothing is written then. A cancelled call may have written some of the parity.
    pub fn encode(
        &self,
        data: &[impl AsRef<[u8]>],
        parity: &mut [impl AsMut<[u8]>],
    ) -> Result<(), Error> {
        self.encode_rows(
            &Vec::from_iter(data.iter().map(AsRef::as_ref)),
            parity.iter_mut().map(AsMut::as_mut).collect(),
        )
    }

    /// Restores the data in place, and returns the numbers of the shards that were false, increasing.
    ///
    /// It takes all the shards, the data first, and the numbers of those that hold nothing. Spare shards
    /// are checked, and up to half as many false ones are mended. With none spare, nothing is checked.
    /// Lost parity stays as it is.
    ///
    /// # Errors
    /// Those of [`encode`](Self::encode), a number is repeated or too large, too few shards are left, or
    /// they agree on no data. Nothing is written then. A cancelled call changes only lost and false shards.
    pub fn recover(
        &self,
        shards: &mut [impl AsMut<[u8]>],
        lost: &[usize],
    ) -> Result<Vec<usize>, Error> {
        self.recover_rows(shards.iter_mut().map(AsMut::as_mut).collect(), lost)
    }

    /// The same for shards that stay as they are, where `None` is a lost one. It returns new copies of the
    /// lost data and of the false shards, each with its number.
    ///
    /// # Errors
    /// Those of [`recover`](Self::recover).
    pub fn restored(&self, shards: &[Option<&[u8]>]) -> Result<Vec<(usize, Vec<u8>)>, Error> {
        let (mut good, false_shards) = self.examine(shards)?;
        good.truncate(self.data);
        let (sources, wanted) = (rows_of(shards, &good), self.wanted(shards, &false_shards));
        self.control.admit::<u8>(wanted.len(), sources[0].len())?;

        let mut made = vec![vec![0; sources[0].len()]; wanted.len()];
        self.rebuild([&good, &wanted], &sources, made.iter_mut().map(AsMut::as_mut).collect())?;
        Ok(wanted.into_iter().zip(made).collect())
    }

    fn encode_rows(&self, data: &[&[u8]], parity: Vec<&mut [u8]>) -> Result<(), Error> {
        check_count(self.data, data.len())?;
        check_count(self.parity(), parity.len())?;
        self.check_lengths(
            data.iter().map(|row| row.len()).chain(parity.iter().map(|row| row.len())).enumerate(),
        )?;
        Ok(self.control.watch(|| self.encoder().write(&self.control, data, parity))?)
    }

    fn recover_rows(&self, shards: Vec<&mut [u8]>, lost: &[usize]) -> Result<Vec<usize>, Error> {
        check_count(self.layout.points.len(), shards.len())?;
        let mut given = Vec::from_iter(shards.iter().map(|shard| Some(&**shard)));
        for &shard in lost {
            given
                .get_mut(shard)
                .ok_or(Error::ErasureOutside)?
                .take()
                .ok_or(Error::RepeatedShard { shard })?;
        }
        let matters = |&(shard, _): &(usize, usize)| shard < self.data || given[shard].is_some();
        self.check_lengths(shards.iter().map(|shard| shard.len()).enumerate().filter(matters))?;

        let (mut good, false_shards) = self.examine(&given)?;
        good.truncate(self.data);
        let wanted = self.wanted(&given, &false_shards);
        let mut shards = Vec::from_iter(shards.into_iter().map(Some));
        let mut take =
            |&shard: &usize| shards[shard].take().expect("no shard has two parts to play");
        let sources = Vec::from_iter(good.iter().map(|shard| &*take(shard)));
        self.rebuild([&good, &wanted], &sources, wanted.iter().map(take).collect())?;
        Ok(false_shards)
    }

    /// The shards that are right, and those that are false.
    fn examine(&self, shards: &[Option<&[u8]>]) -> Result<(Vec<usize>, Vec<usize>), Error> {
        check_count(self.layout.points.len(), shards.len())?;
        let present = Vec::from_iter((0..shards.len()).filter(|&shard| shards[shard].is_some()));
        if present.len() < self.data {
            return Err(Error::TooFewShards { needed: self.data, found: present.len() });
        }
        self.check_lengths(
            present.iter().copied().zip(rows_of(shards, &present).into_iter().map(<[u8]>::len)),
        )?;

        let Layout { bytes, points, zeros, .. } = &*self.layout;
        let search = Search {
            field: bytes.field(),
            control: &self.control,
            points,
            zeros,
            dimension: self.data,
        };
        let mut start = 0;
        self.control.watch(|| {
            search.sort(present, &mut |basis, spare| {
                let is_encoding =
                    basis.last() == Some(&(self.data - 1)) && spare.len() == self.parity();
                let mover = if is_encoding {
                    self.encoder()
                } else {
                    &Mover::new(&self.layout, basis, spare)
                };
                Ok(mover.check(
                    &self.control,
                    [&rows_of(shards, basis), &rows_of(shards, spare)],
                    &mut start,
                )?)
            })
        })
    }

    /// The lost data and the false shards, increasing.
    fn wanted(&self, shards: &[Option<&[u8]>], false_shards: &[usize]) -> Vec<usize> {
        let mut is_wanted = vec![false; shards.len()];
        (0..self.data).for_each(|shard| is_wanted[shard] = shards[shard].is_none());
        false_shards.iter().for_each(|&shard| is_wanted[shard] = true);
        (0..shards.len()).filter(|&shard| is_wanted[shard]).collect()
    }

    fn rebuild(
        &self,
        [good, wanted]: [&[usize]; 2],
        sources: &[&[u8]],
        targets: Vec<&mut [u8]>,
    ) -> Result<(), Error> {
        if wanted.is_empty() {
            return Ok(());
        }
        Ok(self.control.watch(|| {
            Mover::new(&self.layout, good, wanted).write(&self.control, sources, targets)
        })?)
    }

    fn encoder(&self) -> &Mover {
        self.encoder.get_or_init(|| Box::new(Mover::encoder(&self.layout, self.data)))
    }

    /// Takes the number and the length of some shards.
    fn check_lengths(
        &self,
        mut lengths: impl Iterator<Item = (usize, usize)>,
    ) -> Result<(), Error> {
        let Some((_, expected)) = lengths.next() else { return Ok(()) };
        if let Some((shard, found)) = lengths.find(|&(_, len)| len != expected) {
            return Err(Error::UnevenShards { shard, expected, found });
        }
        expected
            .is_multiple_of(self.layout.bytes.symbol_bytes())
            .then_some(())
            .ok_or(Error::OddShards)
    }
}

fn rows_of<'a>(shards: &[Option<&'a [u8]>], numbers: &[usize]) -> Vec<&'a [u8]> {
    pick(shards, numbers).into_iter().flatten().collect()
}

fn check_count(expected: usize, found: usize) -> Result<(), Error> {
    (expected == found).then_some(()).ok_or(Error::ShardCount { expected, found })
}
