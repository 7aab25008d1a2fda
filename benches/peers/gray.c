// A plain search of GF(2)^n by a Gray code, with up to 64 quadrics as the bits of a word.
// Reads "equation i j" for each term x_i x_j, where x_0 is 1. Prints the time, and each solution as a number.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int main(int count, char **arguments) {
    int n = count > 1 ? atoi(arguments[1]) : 0;
    static uint64_t terms[64][64], first[64], found[1024];
    for (int equation, i, j; scanf("%d %d %d", &equation, &i, &j) == 3;) {
        terms[i][j] ^= 1ull << equation;
    }

    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (int i = 1; i <= n; i++) {
        first[i] = terms[0][i] ^ (i > 1 ? terms[i - 1][i] : 0);
    }
    int solutions = terms[0][0] == 0;
    uint64_t value = terms[0][0];
    for (uint64_t step = 1; step >> n == 0; step++) {
        int i = __builtin_ffsll(step), j = __builtin_ffsll(step & (step - 1));
        first[i] ^= terms[i][j];
        value ^= first[i];
        if (value == 0 && solutions < 1024) {
            found[solutions++] = step ^ step >> 1;
        }
    }
    clock_gettime(CLOCK_MONOTONIC, &end);

    printf("%f\n", end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) * 1e-9);
    for (int k = 0; k < solutions; k++) {
        printf("%llu\n", (unsigned long long)found[k]);
    }
}
