//! Kernels on rows of bytes that lie apart, as shards do.

use alloc::vec::Vec;

use super::byte_pairs::{multiply, transposed};
use crate::backend::byte_maps::{ByteMaps, Mapper, with_mapper};
use crate::backend::{Lanes, MAX_LANES};
use crate::{Backend, MatrixMut, MatrixRef, Scratch};

/// The bytes of the widest vector. So many symbols of two bytes are converted at a time.
pub(crate) const UNIT: usize = 4 * MAX_LANES;
/// The symbols of a block, which has their low bytes and then their high ones.
const BLOCK: usize = 32;

/// Writes each output as a combination of the inputs. Entry (i, j) of the weights is the place of a map.
pub(crate) fn combine(
    (backend, maps): (Backend, &ByteMaps),
    weights: MatrixRef<'_, u16>,
    inputs: &[&[u8]],
    outputs: &mut [&mut [u8]],
) {
    let Some(len) = outputs.first().map(|output| output.len()) else { return };
    if len >= 2 * UNIT {
        return with_mapper!(backend, |m| in_groups(m, maps, weights, inputs, outputs));
    }

    // Short rows are padded, to the two vectors that a step takes.
    let mut padded = Scratch::filled([0; 2 * UNIT], inputs.len() + outputs.len());
    let (sources, sums) = padded.split_at_mut(inputs.len());
    sources.iter_mut().zip(inputs).for_each(|(row, input)| row[..len].copy_from_slice(input));
    let sources = Vec::from_iter(sources.iter().map(|row| &row[..]));
    combine(
        (backend, maps),
        weights,
        &sources,
        &mut Vec::from_iter(sums.iter_mut().map(|row| &mut row[..])),
    );
    outputs.iter_mut().zip(sums).for_each(|(output, sum)| output.copy_from_slice(&sum[..len]));
}

/// A group of outputs shares the loading of the inputs.
#[inline(always)]
fn in_groups<M: Mapper>(
    m: M,
    maps: &ByteMaps,
    weights: MatrixRef<'_, u16>,
    inputs: &[&[u8]],
    outputs: &mut [&mut [u8]],
) {
    let (mut done, maps) = (0, m.maps(maps));
    while done < outputs.len() {
        let (weights, rest) =
            (weights.block(done..weights.rows(), 0..inputs.len()), &mut outputs[done..]);
        done += match rest.len() {
            1 => of_group::<M, 1>(m, maps, weights, inputs, rest),
            2 => of_group::<M, 2>(m, maps, weights, inputs, rest),
            _ => of_group::<M, 4>(m, maps, weights, inputs, rest),
        };
    }
}

/// Writes up to so many outputs, and returns their number. The last step may overlap the one before.
#[inline(always)]
fn of_group<M: Mapper, const ROWS: usize>(
    m: M,
    maps: &[M::Map],
    weights: MatrixRef<'_, u16>,
    inputs: &[&[u8]],
    outputs: &mut [&mut [u8]],
) -> usize {
    let (l, vector, rows) = (m.lanes(), 4 * M::Lanes::COUNT, ROWS.min(outputs.len()));
    let column =
        |j: usize| core::array::from_fn(|i| maps[usize::from(weights.row(i.min(rows - 1))[j])]);
    let columns: Vec<[M::Map; ROWS]> = (0..inputs.len()).map(column).collect();

    let len = outputs[0].len();
    for step in 0..len.div_ceil(2 * vector) {
        let at = (step * 2 * vector).min(len - 2 * vector);
        let mut sums = [[l.splat(0); 2]; ROWS];
        for (input, maps) in inputs.iter().zip(&columns) {
            let bytes = &input[at..at + 2 * vector];
            let (first, second) = (l.load(bytes), l.load(&bytes[vector..]));
            for (sum, map) in sums.iter_mut().zip(maps) {
                *sum = [l.xor(sum[0], m.apply(map, first)), l.xor(sum[1], m.apply(map, second))];
            }
        }
        for (output, sum) in outputs.iter_mut().zip(sums) {
            output[at..at + 2 * vector].copy_from_slice(bytemuck::bytes_of(&sum));
        }
    }
    rows
}

/// The four maps of bytes of a linear map of words.
pub(crate) fn maps_of(image: impl Fn(usize) -> u16) -> ByteMaps {
    let mut maps = ByteMaps::default();
    for [from, to] in [[0, 0], [8, 0], [0, 8], [8, 8]] {
        maps.push(&|x| (image(x << from) >> to) as u8);
    }
    maps
}

/// Writes the images of the symbols in rows of blocks, a unit at a time. The last is padded with zeros.
pub(crate) fn read_blocks(
    (backend, maps): (Backend, &ByteMaps),
    rows: &[&[u8]],
    mut table: MatrixMut<'_, u16>,
) {
    with_mapper!(backend, |m| {
        let (l, vector) = (Mapper::lanes(m), 4 * backend.lanes());
        let factor = m.maps(maps).first_chunk().expect("there are four");
        for (i, row) in rows.iter().enumerate() {
            for (bytes, words) in row.chunks(2 * UNIT).zip(table.row_mut(i).chunks_exact_mut(UNIT))
            {
                let [low, high] = planes(bytes);
                for (at, words) in (0..UNIT).step_by(vector).zip(words.chunks_exact_mut(vector)) {
                    let images = multiply(m, factor, [l.load(&low[at..]), l.load(&high[at..])]);
                    let [first, second] = transposed(l, images);
                    l.store(words, first);
                    l.store(&mut words[vector / 2..], second);
                }
            }
        }
    });
}

/// The reverse, given the inverse map.
pub(crate) fn write_blocks(
    (backend, maps): (Backend, &ByteMaps),
    table: MatrixRef<'_, u16>,
    rows: &mut [&mut [u8]],
) {
    with_mapper!(backend, |m| {
        let (l, vector) = (Mapper::lanes(m), 4 * backend.lanes());
        let factor = m.maps(maps).first_chunk().expect("there are four");
        for (i, row) in rows.iter_mut().enumerate() {
            for (bytes, words) in row.chunks_mut(2 * UNIT).zip(table.row(i).chunks_exact(UNIT)) {
                let mut planes = [[0u8; UNIT]; 2];
                for (at, words) in (0..UNIT).step_by(vector).zip(words.chunks_exact(vector)) {
                    let symbols = transposed(l, [l.load(words), l.load(&words[vector / 2..])]);
                    let [low, high] = multiply(m, factor, symbols);
                    l.store(&mut planes[0][at..], low);
                    l.store(&mut planes[1][at..], high);
                }
                write_planes(bytes, &planes);
            }
        }
    });
}

/// The low and the high bytes of up to two blocks. A short block has half of its bytes in each.
#[inline(always)]
fn planes(bytes: &[u8]) -> [[u8; UNIT]; 2] {
    if let Ok(whole) = <&[u8; 2 * UNIT]>::try_from(bytes) {
        let [a, b, c, d]: [[u8; BLOCK]; 4] = bytemuck::cast(*whole);
        return bytemuck::cast([a, c, b, d]);
    }
    let mut planes = [[0; UNIT]; 2];
    for (at, block) in (0..UNIT).step_by(BLOCK).zip(bytes.chunks(2 * BLOCK)) {
        for (plane, half) in planes.iter_mut().zip(block.chunks(block.len() / 2)) {
            plane[at..at + half.len()].copy_from_slice(half);
        }
    }
    planes
}

#[inline(always)]
fn write_planes(bytes: &mut [u8], planes: &[[u8; UNIT]; 2]) {
    if let Ok(whole) = <&mut [u8; 2 * UNIT]>::try_from(&mut *bytes) {
        let [a, c, b, d]: [[u8; BLOCK]; 4] = bytemuck::cast(*planes);
        *whole = bytemuck::cast([a, b, c, d]);
        return;
    }
    for (at, block) in (0..UNIT).step_by(BLOCK).zip(bytes.chunks_mut(2 * BLOCK)) {
        for (plane, half) in planes.iter().zip(block.chunks_mut(block.len() / 2)) {
            half.copy_from_slice(&plane[at..at + half.len()]);
        }
    }
}
