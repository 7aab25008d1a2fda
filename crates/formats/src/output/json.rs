//! Results as one line of JSON. Long rows are spelt on several threads, a bounded part at a time,
//! which `serde_json` cannot do. It writes the rest.

use std::io::{self, Write};
use std::ops::Range;

use lexgame_poly::Term;
use serde_json::json;

use super::notation::write_joined;
use super::report::{Report, Section};
use super::rows::Rows;
use super::sums::{Sums, groups};
use crate::error::Result;
use crate::ring::Ring;

/// The entries that one job spells, and the jobs whose text is held at once.
const PIECE: usize = 1 << 14;
const PIECES: usize = 8;

pub(super) fn write(report: &Report<'_, '_>, out: &mut dyn Write) -> Result<()> {
    let (ring, n) = (report.ring, report.ring.variables.len());
    out.write_all(b"{")?;
    if let Some(escalier) = report.escalier {
        write_ring(ring, out)?;
        write!(out, ",\"order\":\"{}\",\"escalier\":", ring.order)?;
        write_terms(escalier, n, out)?;
    } else if report.has_solutions() {
        write_ring(ring, out)?;
        out.write_all(b",")?;
    } else if report.has_measures() {
        write_ring(ring, out)?;
        write!(out, ",\"order\":\"{}\",", ring.order)?;
    }
    for (i, (key, section)) in report.sections.iter().enumerate() {
        if !matches!(section, Section::Correspondence | Section::Codewords(_)) {
            let comma = if i == 0 && report.escalier.is_none() { "" } else { "," };
            write!(out, "{comma}\"{key}\":")?;
        }
        match section {
            Section::Correspondence | Section::Codewords(_) => {}
            Section::Conditions(conditions) => {
                write_array(out, conditions, |(point, orders), out| {
                    write!(out, "{{\"point\":{point},\"orders\":{}}}", json!(orders.exponents(n)))
                })?
            }
            Section::Terms(terms) => write_terms(terms, n, out)?,
            Section::Number(number) => write!(out, "{number}")?,
            Section::Count(count) => write!(out, "{count}")?,
            Section::Measure(number) => write!(out, "{}", number.as_deref().unwrap_or("null"))?,
            Section::Incomplete | Section::Unchecked => write!(out, "false")?,
            Section::Numbers(numbers) => write!(out, "{}", json!(numbers))?,
            Section::Polynomials(leads, rows) => {
                write_rows(leads.map(|leads| (leads, n)), rows, out)?
            }
            Section::Messages(rows, errors) | Section::Symbols(rows, errors) => {
                write_array(out, errors.iter().enumerate(), |(row, places), out| {
                    let mut text = Vec::from(*b"{\"coefficients\":[");
                    rows.push_json(row, 0..rows.columns(), &mut text);
                    close(&mut text, b"],\"errors\":");
                    write!(text, "{}", json!(places))?;
                    if let Some(codewords) = report.codewords() {
                        text.extend_from_slice(b",\"codeword\":[");
                        codewords.push_json(row, 0..codewords.columns(), &mut text);
                        close(&mut text, b"]");
                    }
                    text.push(b'}');
                    out.write_all(&text)
                })?
            }
            Section::Sums(sums) => write_sums(sums, 0..sums.len(), n, out)?,
            Section::Lists(sums, sizes) => {
                write_array(out, groups(sizes), |list, out| write_sums(sums, list, n, out))?
            }
            Section::Products(leads, sums, sizes) => {
                write_array(out, leads.iter().zip(groups(sizes)), |(lead, factors), out| {
                    write!(out, "{{\"lead\":{},\"factors\":", json!(lead.exponents(n)))?;
                    write_sums(sums, factors, n, out)?;
                    out.write_all(b"}")
                })?
            }
            Section::Cones(cones) => {
                write_array(out, cones, |(weights, escalier, corners), out| {
                    write!(out, "{{\"weights\":{},\"escalier\":", json!(weights))?;
                    write_terms(escalier, n, out)?;
                    out.write_all(b",\"corners\":")?;
                    write_terms(corners, n, out)?;
                    out.write_all(b"}")
                })?
            }
            Section::Masks(polynomials) => write_array(out, *polynomials, |polynomial, out| {
                write_array(out, polynomial.masks(), |mask, out| {
                    out.write_all(itoa::Buffer::new().format(mask).as_bytes())
                })
            })?,
            Section::Matrix(rows) | Section::Points(rows) => write_rows(None, rows, out)?,
            Section::Separators(get) => {
                write_array(out, (0..).map_while(get), |separator, out| {
                    let factors =
                        Vec::from_iter(separator.factors.iter().map(|(x, root, _)| (x, root)));
                    write!(out, "{{\"scale\":\"{}\",\"factors\":", separator.scale.0)?;
                    serde_json::to_writer(&mut *out, &factors)?;
                    out.write_all(b"}")
                })?
            }
            Section::Matrices(get) => write_array(out, 0..n, |variable, out| -> Result<()> {
                Ok(write_rows(None, &get(variable)?, out)?)
            })?,
        }
    }
    Ok(writeln!(out, "}}")?)
}

fn write_ring(ring: &Ring, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "\"field\":{}", json!(ring.field.name))?;
    if let Some(modulus) = ring.field.modulus() {
        write!(out, ",\"modulus\":{}", json!(modulus))?;
    }
    write!(out, ",\"variables\":{}", json!(ring.variables))
}

/// The whole answer of `escalier --each` to one point.
pub(super) fn write_term(term: &Term, variables: usize, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{{\"term\":{}}}", json!(term.exponents(variables)))
}

fn write_array<T, E: From<io::Error>>(
    out: &mut dyn Write,
    items: impl IntoIterator<Item = T>,
    write: impl FnMut(T, &mut dyn Write) -> std::result::Result<(), E>,
) -> std::result::Result<(), E> {
    out.write_all(b"[")?;
    write_joined(out, ",", items, write)?;
    Ok(out.write_all(b"]")?)
}

/// Most exponents are 0, and most others have one digit.
fn push_term(term: &Term, variables: usize, text: &mut Vec<u8>) {
    let mut next = 0;
    text.push(b'[');
    for (variable, exponent) in term.factors() {
        push_zeros(variable - next, text);
        match exponent {
            ..10 => text.extend_from_slice(&[b'0' + exponent as u8, b',']),
            _ => text.extend(itoa::Buffer::new().format(exponent).bytes().chain([b','])),
        }
        next = variable + 1;
    }
    push_zeros(variables - next, text);
    close(text, b"]");
}

#[inline]
fn push_zeros(count: usize, text: &mut Vec<u8>) {
    let end = text.len() + 2 * count;
    for _ in 0..=count / 8 {
        text.extend_from_slice(b"0,0,0,0,0,0,0,0,");
    }
    text.truncate(end);
}

/// Ends an array whose items are each followed by a comma.
fn close(text: &mut Vec<u8>, end: &[u8]) {
    text.pop_if(|last| *last == b',');
    text.extend_from_slice(end);
}

fn write_terms(terms: &[Term], variables: usize, out: &mut dyn Write) -> io::Result<()> {
    let spell = |places: Range<usize>, text: &mut Vec<u8>| {
        for place in places {
            text.extend_from_slice(if place == 0 { b"" } else { b"," });
            push_term(&terms[place], variables, text);
        }
    };
    write_pieces(terms.len(), (2 * PIECE).div_ceil(variables.max(1)), &spell, out)
}

/// An array of some sparse polynomials, each an array of `[term, scalar]`.
fn write_sums(
    sums: &Sums<'_>,
    polynomials: Range<usize>,
    variables: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut text = Vec::new();
    write_array(out, polynomials, |polynomial, out| {
        write_array(out, sums.places(polynomial), |place, out| {
            text.clear();
            text.push(b'[');
            push_term(&sums.terms[place], variables, &mut text);
            text.push(b',');
            sums.coefficients.push_json(0, place..place + 1, &mut text);
            close(&mut text, b"]");
            out.write_all(&text)
        })
    })
}

/// An array of rows, or of objects with a lead and a tail.
fn write_rows(
    leads: Option<(&[Term], usize)>,
    rows: &Rows<'_>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (width, count) = (rows.columns().max(1), rows.rows());
    let spell = |entries: Range<usize>, text: &mut Vec<u8>| {
        for row in entries.start / width..entries.end.div_ceil(width) {
            let (start, end) =
                (entries.start.saturating_sub(row * width), width.min(entries.end - row * width));
            if start == 0 {
                text.extend_from_slice(if row == 0 { b"" } else { b"," });
                if let Some((leads, variables)) = leads {
                    text.extend_from_slice(b"{\"lead\":");
                    push_term(&leads[row], variables, text);
                    text.extend_from_slice(b",\"tail\":");
                }
                text.push(b'[');
            }
            rows.push_json(row, start..end.min(rows.columns()), text);
            if end == width {
                close(text, if leads.is_some() { b"]}" } else { b"]" });
            }
        }
    };
    write_pieces(count * width, PIECE, &spell, out)
}

/// An array of so many items. The next pieces are spelt while the last ones are written.
fn write_pieces(
    total: usize,
    piece: usize,
    spell: &(dyn Fn(Range<usize>, &mut Vec<u8>) + Sync),
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut spelt, mut next) = (vec![Vec::new(); PIECES], vec![Vec::new(); PIECES]);
    spell(0..total.min(piece), &mut spelt[0]);
    out.write_all(b"[")?;
    let mut write = |texts: &mut [Vec<u8>]| {
        texts.iter_mut().try_for_each(|text| out.write_all(text).map(|()| text.clear()))
    };
    for start in (piece..total).step_by(piece * PIECES) {
        rayon::in_place_scope(|scope| {
            for (text, start) in next.iter_mut().zip((start..total).step_by(piece)) {
                scope.spawn(move |_| spell(start..total.min(start + piece), text));
            }
            write(&mut spelt)
        })?;
        std::mem::swap(&mut spelt, &mut next);
    }
    write(&mut spelt)?;
    out.write_all(b"]")
}
