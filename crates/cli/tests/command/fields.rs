//! The ways to name a field, and to write its elements.

use serde_json::json;

use crate::{call, json, refused, text};

/// The residue of −1, which shows the prime.
fn minus_one(field: &str) -> String {
    let result = json(&format!("interpolate - --field {field}"), "0,-1\n");
    result["polynomials"][0][0].as_str().unwrap().into()
}

#[test]
fn a_field_is_named_as_other_systems_do() {
    for (names, field) in [
        (&["QQ", "q"][..], "Q"),
        (&["GF(7)", "F_7", "F_{7}", "F7", "ZZ/7", "ZZ/(7)", "Z/7Z", "2**3-1", "0x7"], "7"),
        (&["GF(9)", "GF(3^2)", "GF(3,2)", "GF(9,'a')", "F_{3^2}", "3**2"], "3^2"),
        (&["GF(2**128)"], "2^128"),
        (&["2^61-1"], "2305843009213693951"),
    ] {
        for name in names {
            assert_eq!(json(&format!("escalier - --field {name}"), "1")["field"], field, "{name}");
        }
    }
    for (name, words) in [
        ("256", "write 2^8"),
        ("ZZ/8", "write 2^3"),
        ("GF(6)", "prime"),
        ("9^99999+1", "too large"),
    ] {
        refused(&format!("escalier - --field {name}"), "1", 2, words);
    }
}

#[test]
fn each_curve_has_its_primes() {
    for (name, prime) in [
        ("bn254", "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001"),
        ("bn254-base", "30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47"),
        ("bls12-381", "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001"),
        (
            "bls12-381-base",
            "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab",
        ),
        ("bls12-377", "12ab655e9a2ca55660b44d1e5c37b00159aa76fed00000010a11800000000001"),
        (
            "bls12-377-base",
            "1ae3a4617c510eac63b05c06ca1493b1a22d9f300f5138f1ef3622fba094800170b5d44300000008508c00000000001",
        ),
        ("secp256k1", "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141"),
        ("secp256k1-base", "fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f"),
        ("P-256", "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551"),
        ("p256-base", "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff"),
        ("ed25519", "1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed"),
        ("ed25519-base", "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed"),
        ("pallas", "40000000000000000000000000000000224698fc0994a8dd8c46eb2100000001"),
        ("vesta-base", "40000000000000000000000000000000224698fc0994a8dd8c46eb2100000001"),
        ("vesta", "40000000000000000000000000000000224698fc094cf91b992d30ed00000001"),
        ("pallas-base", "40000000000000000000000000000000224698fc094cf91b992d30ed00000001"),
        ("stark252", "800000000000011000000000000000000000000000000000000000000000001"),
        ("goldilocks", "ffffffff00000001"),
        ("babybear", "78000001"),
        ("koalabear", "7f000001"),
        ("mersenne31", "7fffffff"),
    ] {
        assert_eq!(minus_one(name), minus_one(&format!("0x{prime}")), "{name}");
    }
}

/// Conway's polynomials here agree with the database of the Python package `galois`.
#[test]
fn a_modulus_is_a_polynomial_a_number_or_conways() {
    for (options, modulus) in [
        ("2^8 --modulus 0x11d", "a^8+a^4+a^3+a^2+1"),
        ("3^2 --modulus 14", "a^2+a+2"),
        ("2^3 --modulus z^3+z^2+1", "a^3+a^2+1"),
        ("2^128 --modulus 0x100000000000000000000000000000087", "a^128+a^7+a^2+a+1"),
        ("7^1 --modulus conway", "a+4"),
        ("2^6 --modulus conway", "a^6+a^4+a^3+a+1"),
        ("2^12 --modulus conway", "a^12+a^7+a^6+a^5+a^3+a+1"),
        ("2^16 --modulus conway", "a^16+a^5+a^3+a^2+1"),
        ("3^10 --modulus conway", "a^10+2*a^6+2*a^5+2*a^4+a+2"),
        ("5^3 --modulus conway", "a^3+3*a+3"),
        ("251^2 --modulus conway", "a^2+242*a+6"),
    ] {
        assert_eq!(json(&format!("escalier - --field {options}"), "1")["modulus"], modulus);
        assert_eq!(call(&format!("escalier - --field {options}"), "1").2, "");
    }
    refused("escalier - --field 2^8 --modulus 0x1b", "1", 2, "expected 9 digits in base 2");
    refused("escalier - --field 2^17 --modulus conway", "1", 2, "up to 65536 elements");
    assert!(call("escalier - --field 2^8", "1").2.contains("give --modulus conway"));
    assert_eq!(call("escalier - --field 2^4", "1").2, "");
}

#[test]
fn elements_are_written_in_the_generator() {
    let value = |options: &str, file: &str| {
        json(&format!("interpolate - {options}"), file)["polynomials"][0][0].clone()
    };
    assert_eq!(value("--field 2^4", "a,a^4"), json!("3"));
    assert_eq!(value("--field 3^2", "[(0, 2*a + 1)]"), json!("7"));
    assert_eq!(value("--field 2^3 --modulus w^3+w^2+1", "0,w^3"), json!("5"));
    assert_eq!(value("--field 2^128", "0,α^128"), json!("135"));

    let (_, out, notes) = call("reduce - x1/a+1 --field 2^2", "0\n1\n");
    assert!(out.ends_with("3*x1 + 1\n") && notes.is_empty(), "{out}{notes}");
    assert!(text("reduce - x1^2+3 --field 2^2", "0\n1\n").ends_with("x1 + 3\n"));
    assert!(call("matrices - --field 2^2 --format csv", "0\n").2.contains("with modulus a^2+a+1"));
}

#[test]
fn residues_can_be_shown_as_they_are() {
    for (command, signed, positive) in [
        ("basis -", "x1^2 - 4*x1 + 3", "x1^2 + 7*x1 + 3"),
        ("separators -", "P2: -5*(x1 - 1)", "P2: 6*(x1 + 10)"),
        ("matrices - --only inverse --format latex", "-4 & 5", "7 & 5"),
    ] {
        assert!(text(&format!("{command} --field 11"), "1\n3\n").contains(signed), "{command}");
        assert!(
            text(&format!("{command} --field 11 --residues positive"), "1\n3\n").contains(positive),
            "{command}"
        );
    }
    assert!(text("draw trie - --field 101 --residues positive", "-1\n").contains("100"));
    assert!(text("basis - --residues positive", "1\n").ends_with("x1 - 1\n"));
}
