//! An allocator that searches each freed block for a secret and its shares, in both of their forms.
//!
//! It has a process of its own, as the padding of what other tests free may carry words from a stack.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicU64, AtomicUsize};

use ark_bn254::Fr;
use ark_std::rand::{SeedableRng, rngs::StdRng};
use lexgame_sharing::field::ark_ff::{Field, PrimeField};
use lexgame_sharing::{Scheme, Share};

/// The lowest limb of each form that is looked for.
static WANTED: [AtomicU64; 6] = [const { AtomicU64::new(0) }; _];
static FOUND: AtomicUsize = AtomicUsize::new(0);

struct Searching;

#[global_allocator]
static ALLOCATOR: Searching = Searching;

// SAFETY: each call goes to `System`. Growing is the default, which frees the old block here.
unsafe impl GlobalAlloc for Searching {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let words =
            if WANTED[0].load(SeqCst) == 0 || layout.align() < 8 { 0 } else { layout.size() / 8 };
        for i in 0..words {
            // SAFETY: the word is aligned, and inside the block.
            let word = unsafe { block.cast::<u64>().add(i).read_volatile() };
            FOUND.fetch_add(WANTED.iter().any(|wanted| wanted.load(SeqCst) == word).into(), SeqCst);
        }
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

#[test]
fn no_freed_block_holds_a_secret_or_a_share() {
    let secret = [Fr::from(3).pow([777]); 20];
    for (threshold, parties) in [(3, 7), (70, 200)] {
        let scheme = Scheme::<Fr>::new(threshold, parties).unwrap();
        let deal = || scheme.deal(&secret, &mut StdRng::seed_from_u64(0)).unwrap();
        let first = deal();
        let forms = [secret[0], first[0].values()[0], first[parties - 1].values()[19]]
            .map(|a| [a.0.0[0], a.into_bigint().0[0]]);
        WANTED
            .iter()
            .zip(forms.as_flattened())
            .rev()
            .for_each(|(wanted, &limb)| wanted.store(limb, SeqCst));

        let mut shares = deal();
        shares[1] = Share::new(2, vec![Fr::ONE; 20]);
        assert_eq!(scheme.recover(&shares).unwrap().secret(), secret);
        drop((first, shares));
        assert_eq!(FOUND.load(SeqCst), 0);
    }

    drop(std::hint::black_box(secret.to_vec()));
    assert_eq!(FOUND.load(SeqCst), secret.len(), "a plain list is found");
}
