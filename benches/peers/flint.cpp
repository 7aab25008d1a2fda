// FLINT modulo 2^31 − 1. Reads N nodes and N values as 32-bit words, interpolates,
// and prints the seconds that took and then the coefficients.
// Usage: flint N < nodes-and-values
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <string>
#include <vector>

#include <flint/nmod_poly.h>

int main(int, char **argv) {
    const size_t n = std::stoul(argv[1]);
    std::vector<uint32_t> words(2 * n);
    if (std::fread(words.data(), 4, 2 * n, stdin) != 2 * n) return 1;
    const std::vector<mp_limb_t> data(words.begin(), words.end());
    nmod_poly_t f;
    nmod_poly_init(f, 2147483647);

    const auto start = std::chrono::steady_clock::now();
    nmod_poly_interpolate_nmod_vec_fast(f, data.data(), data.data() + n, n);
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;

    std::printf("%f\n", seconds.count());
    for (size_t e = 0; e < n; e++) std::printf("%lu\n", nmod_poly_get_coeff_ui(f, e));
}
