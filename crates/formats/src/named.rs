//! The primes that have names. That of a curve is its scalar field, and `-base` makes it its base field.

const PALLAS_BASE: &str = "2^254 + 45560315531419706090280762371685220353";
const VESTA_BASE: &str = "2^254 + 45560315531506369815346746415080538113";

/// The pairing curves are written in their parameter u, by the polynomials of their families.
const PRIMES: [(&str, &str); 21] = [
    ("bn254", "36u^4 + 36u^3 + 18u^2 + 6u + 1"),
    ("bn254-base", "36u^4 + 36u^3 + 24u^2 + 6u + 1"),
    ("bls12-381", "u^4 - u^2 + 1"),
    ("bls12-381-base", "(u - 1)^2 * (u^4 - u^2 + 1) / 3 + u"),
    ("bls12-377", "u^4 - u^2 + 1"),
    ("bls12-377-base", "(u - 1)^2 * (u^4 - u^2 + 1) / 3 + u"),
    ("secp256k1", "2^256 - 432420386565659656852420866394968145599"),
    ("secp256k1-base", "2^256 - 2^32 - 977"),
    ("p256", "0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551"),
    ("p256-base", "2^256 - 2^224 + 2^192 + 2^96 - 1"),
    ("ed25519", "2^252 + 27742317777372353535851937790883648493"),
    ("ed25519-base", "2^255 - 19"),
    ("pallas", VESTA_BASE),
    ("pallas-base", PALLAS_BASE),
    ("vesta", PALLAS_BASE),
    ("vesta-base", VESTA_BASE),
    ("stark252", "2^251 + 17 * 2^192 + 1"),
    ("goldilocks", "2^64 - 2^32 + 1"),
    ("babybear", "2^31 - 2^27 + 1"),
    ("koalabear", "2^31 - 2^24 + 1"),
    ("mersenne31", "2^31 - 1"),
];

const PARAMETERS: [(&str, &str); 3] = [
    ("bn254", "(4965661367192848881)"),
    ("bls12-381", "(-0xd201000000010000)"),
    ("bls12-377", "(0x8508c00000000001)"),
];

/// The name as it is listed, and an expression for its prime.
pub fn named_prime(text: &str) -> Option<(&'static str, String)> {
    let bare = |name: &str| name.to_lowercase().replace(['-', '_'], "");
    let (name, formula) = PRIMES.into_iter().find(|(name, _)| bare(name) == bare(text))?;
    let parameter = PARAMETERS.iter().find(|(curve, _)| name.starts_with(curve));
    Some((name, formula.replace('u', parameter.map_or("", |(_, u)| u))))
}

/// The names of primes, for a message.
pub fn prime_names() -> String {
    let names = PRIMES.iter().map(|(name, _)| *name).filter(|name| !name.ends_with("-base"));
    Vec::from_iter(names).join(", ")
}
