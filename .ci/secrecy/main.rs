//! Runs the calls that take values under memcheck, on each kind of field and each back end that Valgrind has.
//!
//! With arguments it runs only the fields of those names.

mod calls;
mod memcheck;

use std::hint::black_box;
use std::time::Instant;

use calls::{Calls, Hidden};
use lexgame::codes::Shards;
use lexgame::field::Backend;
use lexgame::prelude::*;
use lexgame::sharing::{ByteScheme, Share};
use memcheck::{keep, secret, twice};

fn main() {
    let wanted = Vec::from_iter(std::env::args().skip(1));
    let value = || black_box(secret(vec![3u8; 1]));
    match wanted.first().map(String::as_str) {
        Some("planted-branch") => return twice(|| (0..value()[0]).for_each(keep)),
        Some("planted-address") => {
            return twice(|| keep(black_box([7; 256])[usize::from(value()[0])]));
        }
        Some("planted-copy") => return twice(|| drop(black_box(vec![value()[0] ^ 1]))),
        _ => {}
    }

    let backends = Backend::available();
    assert_eq!(format!("{backends:?}"), "[AVX2, portable]");
    let run = |name: &str, backend: Backend, work: &dyn Fn()| {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            let began = Instant::now();
            twice(work);
            println!("Values of {name} on {backend:?}: {:.0?}", began.elapsed());
        }
    };
    run("bytes", backends[0], &bytes);
    for (backend, is_portable) in backends.into_iter().zip([false, true]) {
        for p in [2, 12289, 2013265921, 4294967291] {
            run("u32", backend, &|| {
                Calls::new(Prime32::new(p).unwrap().with_backend(backend)).all()
            });
        }
        for p in [0xffff_ffff_0000_0001, u64::MAX - 58] {
            run("u64", backend, &|| {
                Calls::new(Prime64::new(p).unwrap().with_backend(backend)).all()
            });
        }
        for degree in [8, 16] {
            run("galois", backend, &|| {
                Calls::new(Galois::new(2, degree).unwrap().with_backend(backend)).all()
            });
        }

        // Valgrind emulates the floats of AVX2 slowly, and the calls above the kernels are the same on each back end.
        let bn254 = || Calls::new(Ark::<ark_bn254::Fr>::default().with_backend(backend));
        run("bn254", backend, &|| {
            if is_portable { bn254().all() } else { bn254().kernels() }
        });
        run("binary", backend, &|| {
            Calls::new(Binary::new(128).unwrap().with_backend(backend)).kernels()
        });
        run("ark-word", backend, &|| {
            Calls::new(Ark::<word::Goldilocks>::default().with_backend(backend)).kernels()
        });
        for p in ["2^127-1", "2^255-19", "2^521-1"].map(prime) {
            run("large", backend, &|| match p.parse::<LargePrime<4>>() {
                Ok(field) => Calls::new(field.with_backend(backend)).kernels(),
                Err(_) => {
                    Calls::new(p.parse::<LargePrime<9>>().unwrap().with_backend(backend)).kernels()
                }
            });
        }
    }
}

/// A power of two less a small number, in hexadecimal.
fn prime(text: &str) -> String {
    let (bits, less) = text[2..].split_once('-').unwrap();
    let (bits, less): (usize, usize) = (bits.parse().unwrap(), less.parse().unwrap());
    format!("0x{:x}{}{:02x}", (1 << (bits % 4)) - 1, "f".repeat(bits / 4 - 2), 256 - less)
}

fn bytes() {
    let scheme = ByteScheme::new(3, 7).unwrap();
    for len in [1, 32, 5000] {
        let mut shares = scheme.deal(secret(vec![1; len]), &mut Hidden::default()).unwrap();
        drop(scheme.recover(&shares[..3]).unwrap());

        let mut values = shares[1].values().to_vec();
        values[len - 1] ^= 1;
        shares[1] = Share::new(2, values);
        assert_eq!(scheme.recover(&shares).unwrap().false_parties(), [2]);
    }
    for (data, parity, len) in [(4, 3, 300), (100, 120, 64), (300, 20, 66), (20, 300, 66)] {
        let shards = Shards::new(data, parity).unwrap();
        let mut all = Vec::from_iter(secret(vec![1; (data + parity) * len]).chunks_mut(len));
        let (first, others) = all.split_at_mut(data);
        shards.encode(first, others).unwrap();
        all[1][0] ^= 1;
        assert_eq!(shards.recover(&mut all, &[0]).unwrap(), [1]);
    }
}

mod word {
    use lexgame::field::ark_ff::{self, Fp64, MontBackend, MontConfig};

    #[derive(MontConfig)]
    #[modulus = "18446744069414584321"]
    #[generator = "7"]
    pub struct Config;
    pub type Goldilocks = Fp64<MontBackend<Config, 1>>;
}
