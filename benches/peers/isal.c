// Prints the median seconds of ISA-L for the parity of 10 + 4 shards of so many bytes, as malloc aligns them.
#include <isa-l/erasure_code.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { DATA = 10, PARITY = 4, RUNS = 501 };

static int by_size(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv) {
    int len = atoi(argv[argc - 1]);
    unsigned char matrix[(DATA + PARITY) * DATA], tables[32 * DATA * PARITY], *shards[DATA + PARITY];
    for (int i = 0; i < DATA + PARITY; i++) {
        shards[i] = malloc(len);
        for (int j = 0; j < len; j++) shards[i][j] = rand();
    }
    gf_gen_cauchy1_matrix(matrix, DATA + PARITY, DATA);
    ec_init_tables(DATA, PARITY, matrix + DATA * DATA, tables);

    double times[RUNS];
    for (int run = 0; run < RUNS; run++) {
        struct timespec start, end;
        clock_gettime(CLOCK_MONOTONIC, &start);
        ec_encode_data(len, DATA, PARITY, tables, shards, shards + DATA);
        clock_gettime(CLOCK_MONOTONIC, &end);
        times[run] = (end.tv_sec - start.tv_sec) + 1e-9 * (end.tv_nsec - start.tv_nsec);
    }
    qsort(times, RUNS, sizeof(double), by_size);
    printf("%.9f\n", times[RUNS / 2]);
}
