//! One or two layers of butterflies on some blocks, and the loop that runs them on any vectors.
//!
//! A *butterfly* takes an entry x of the low half of a block, the entry y at its place in the high
//! half, and the block's factor w:
//!
//! ```text
//!                     splits into         joins into
//! on roots of unity   x + w·y, x − w·y    x + y, (x − y)·w
//! on a subspace       x + w·y, that + y   x + w·(x + y), x + y
//! ```

/// Which way a transform goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Direction {
    /// From coefficients to values.
    Split,
    Join,
}

/// Blocks whose factors follow one another. A block has two *parts* for one layer, and four for two.
pub(crate) struct Pass<'a, W> {
    pub(super) direction: Direction,
    pub(super) layers: u32,
    /// The length of a part.
    pub(super) part: usize,
    /// The place of the first block's factor, and that of its low half's.
    pub(super) places: [usize; 2],
    pub(super) blocks: Blocks<'a, W>,
}

pub(super) enum Blocks<'a, W> {
    InARow(&'a mut [W]),
    /// The parts of one block. Those that it lacks are empty.
    Apart([&'a mut [W]; 4]),
}

impl<'a, W> Pass<'a, W> {
    pub(crate) fn part_len(&self) -> usize {
        self.part
    }

    /// The number of entries in all the blocks.
    pub(super) fn entries(&self) -> usize {
        match &self.blocks {
            Blocks::InARow(entries) => entries.len(),
            Blocks::Apart(_) => self.part << self.layers,
        }
    }

    /// The same pass on the words that store the entries.
    #[inline]
    pub(crate) fn on_words<V>(self, words: impl Fn(&'a mut [W]) -> &'a mut [V]) -> Pass<'a, V> {
        let Self { direction, layers, part, places, blocks } = self;
        let blocks = match blocks {
            Blocks::InARow(entries) => Blocks::InARow(words(entries)),
            Blocks::Apart(parts) => Blocks::Apart(parts.map(words)),
        };
        Pass { direction, layers, part: part * size_of::<W>() / size_of::<V>(), places, blocks }
    }

    /// Another pass on the same blocks.
    pub(super) fn reborrow(&mut self) -> Pass<'_, W> {
        let blocks = match &mut self.blocks {
            Blocks::InARow(entries) => Blocks::InARow(entries),
            Blocks::Apart([a, b, c, d]) => Blocks::Apart([a, b, c, d]),
        };
        Pass { blocks, ..*self }
    }

    /// Takes the first block off, as so many parts and then empty ones.
    #[inline(always)]
    pub(super) fn next_block<const PARTS: usize>(&mut self) -> Option<[&'a mut [W]; 4]> {
        let mut rest = match core::mem::replace(&mut self.blocks, Blocks::InARow(&mut [])) {
            Blocks::Apart(parts) => return Some(parts),
            Blocks::InARow([]) => return None,
            Blocks::InARow(entries) => entries,
        };
        let mut parts: [&mut [W]; 4] = Default::default();
        for part in &mut parts[..PARTS] {
            (*part, rest) = rest.split_at_mut(self.part);
        }
        self.blocks = Blocks::InARow(rest);
        Some(parts)
    }

    /// Runs a pass whose parts fill a vector.
    #[inline(always)]
    pub(crate) fn run<B: Butterfly<Word = W>>(self, butterfly: B) {
        match (self.direction, B::FUSES && self.layers == 2) {
            (Direction::Split, false) => self.run_blocks::<B, true, 2>(butterfly),
            (Direction::Split, true) => self.run_blocks::<B, true, 4>(butterfly),
            (Direction::Join, false) => self.run_blocks::<B, false, 2>(butterfly),
            (Direction::Join, true) => self.run_blocks::<B, false, 4>(butterfly),
        }
    }

    #[inline(always)]
    fn run_blocks<B: Butterfly<Word = W>, const SPLITS: bool, const PARTS: usize>(mut self, b: B) {
        let (len, [mut place, mut halves]) = (self.part, self.places);
        let last = len - b.words();
        while let Some([first, second, third, fourth]) = self.next_block::<PARTS>() {
            let others = if PARTS == 4 { len } else { 0 };
            let mut parts = [
                &mut first[..len],
                &mut second[..len],
                &mut third[..others],
                &mut fourth[..others],
            ];

            let mut factors = [b.factor(place); 3];
            if PARTS == 4 {
                (factors[1], factors[2]) = (b.factor(halves), b.factor(halves + 1));
            }
            (place, halves) = (place + 1, halves + 2);

            // The last vector may overlap the one before, so each is read before that one is written.
            let (mut at, mut vectors) = (0, load::<B, PARTS>(b, &parts, 0));
            loop {
                let results = layers::<B, SPLITS, PARTS>(b, vectors, &factors);
                if at == last {
                    store(b, &mut parts, at, results);
                    break;
                }
                let next = last.min(at + b.words());
                vectors = load(b, &parts, next);
                store(b, &mut parts, at, results);
                at = next;
            }
        }
    }
}

/// The butterflies of a field, on vectors. No branch and no address may depend on those.
pub(crate) trait Butterfly: Copy {
    type Word;
    type Vector: Copy;
    type Factor: Copy;

    /// Whether it takes passes of two layers. That saves loads, which count where products are cheap.
    const FUSES: bool = true;

    /// The words in a vector.
    fn words(self) -> usize;
    fn load(self, words: &[Self::Word]) -> Self::Vector;
    fn store(self, words: &mut [Self::Word], vector: Self::Vector);
    fn factor(self, place: usize) -> Self::Factor;
    fn split(self, pair: [Self::Vector; 2], w: &Self::Factor) -> [Self::Vector; 2];
    fn join(self, pair: [Self::Vector; 2], w: &Self::Factor) -> [Self::Vector; 2];
}

#[inline(always)]
fn layers<B: Butterfly, const SPLITS: bool, const PARTS: usize>(
    b: B,
    mut v: [B::Vector; PARTS],
    [whole, low, high]: &[B::Factor; 3],
) -> [B::Vector; PARTS] {
    if PARTS == 2 {
        [v[0], v[1]] =
            if SPLITS { b.split([v[0], v[1]], whole) } else { b.join([v[0], v[1]], whole) };
    } else if SPLITS {
        [v[0], v[2]] = b.split([v[0], v[2]], whole);
        [v[1], v[3]] = b.split([v[1], v[3]], whole);
        [v[0], v[1]] = b.split([v[0], v[1]], low);
        [v[2], v[3]] = b.split([v[2], v[3]], high);
    } else {
        [v[0], v[1]] = b.join([v[0], v[1]], low);
        [v[2], v[3]] = b.join([v[2], v[3]], high);
        [v[0], v[2]] = b.join([v[0], v[2]], whole);
        [v[1], v[3]] = b.join([v[1], v[3]], whole);
    }
    v
}

#[inline(always)]
fn load<B: Butterfly, const PARTS: usize>(
    b: B,
    parts: &[&mut [B::Word]; 4],
    at: usize,
) -> [B::Vector; PARTS] {
    let mut vectors = [b.load(&parts[0][at..]); PARTS];
    for i in 1..PARTS {
        vectors[i] = b.load(&parts[i][at..]);
    }
    vectors
}

#[inline(always)]
fn store<B: Butterfly, const PARTS: usize>(
    b: B,
    parts: &mut [&mut [B::Word]; 4],
    at: usize,
    vectors: [B::Vector; PARTS],
) {
    for i in 0..PARTS {
        b.store(&mut parts[i][at..], vectors[i]);
    }
}
