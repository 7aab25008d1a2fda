// FFLAS-FFPACK modulo 32003. Reads an N×N matrix of 32-bit words, squares or inverts it,
// and prints the seconds that took and then the entries.
// Usage: fflas square|invert N < matrix
#include <fflas-ffpack/fflas-ffpack.h>
#include <givaro/modular-balanced.h>

#include <chrono>
#include <cstdio>
#include <string>
#include <vector>

int main(int, char **argv) {
    const long p = 32003;
    const size_t n = std::stoul(argv[2]);
    const Givaro::ModularBalanced<double> field(p);
    std::vector<uint32_t> words(n * n);
    if (std::fread(words.data(), 4, n * n, stdin) != n * n) return 1;
    std::vector<double> a(n * n), result(n * n);
    for (size_t i = 0; i < n * n; i++) field.init(a[i], words[i]);

    int nullity = 0;
    const auto start = std::chrono::steady_clock::now();
    if (std::string(argv[1]) == "square") {
        FFLAS::fgemm(field, FFLAS::FflasNoTrans, FFLAS::FflasNoTrans, n, n, n, field.one,
                     a.data(), n, a.data(), n, field.zero, result.data(), n);
    } else {
        FFPACK::Invert(field, n, a.data(), n, result.data(), n, nullity);
    }
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;

    std::printf("%f\n", seconds.count());
    for (const double entry : result) std::printf("%ld\n", (static_cast<long>(entry) + p) % p);
    return nullity != 0;
}
