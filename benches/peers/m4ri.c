// Reads a truth table of n bits, and brings the two matrices of its annihilators up to a degree to
// echelon form. Prints the seconds that this took, and the dimension of each kernel.
#include <m4ri/m4ri.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int count, char **arguments) {
    if (count != 3) return 2;
    int size = 1 << atoi(arguments[1]), degree = atoi(arguments[2]), columns = 0;
    char *table = malloc(size);
    int *terms = malloc(size * sizeof(int));
    if (fread(table, 1, size, stdin) != (size_t)size) return 2;
    for (int mask = 0; mask < size; mask++)
        if (__builtin_popcount(mask) <= degree) terms[columns++] = mask;

    double seconds = 0;
    int kernels[2];
    for (int side = 0; side < 2; side++) {
        int rows = 0;
        for (int x = 0; x < size; x++) rows += table[x] == '0' + side;
        mzd_t *matrix = mzd_init(rows, columns);
        for (int x = 0, row = 0; x < size; x++) {
            if (table[x] != '0' + side) continue;
            for (int j = 0; j < columns; j++)
                if ((terms[j] & ~x) == 0) mzd_write_bit(matrix, row, j, 1);
            row++;
        }

        double start = now();
        kernels[side] = columns - mzd_echelonize(matrix, 0);
        seconds += now() - start;
        mzd_free(matrix);
    }
    printf("%f\n%d\n%d\n", seconds, kernels[0], kernels[1]);
}
