/* Times libfec on the words of RS(255, 223) on standard input, as a QR code's roots would have them.
 * Prints the least time for a word over some rounds, and then the number of errors of each word. */

#include <fec.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { LENGTH = 255, CHECKS = 32, MOST_WORDS = 10000, ROUNDS = 5 };

static unsigned char words[MOST_WORDS][LENGTH];
static int errors[MOST_WORDS];

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(void) {
    size_t count = fread(words, LENGTH, MOST_WORDS, stdin);
    void *code = init_rs_char(8, 0x11d, 0, 1, CHECKS, 0);

    double least = 1e9;
    for (int round = 0; round < ROUNDS; round++) {
        double start = now();
        for (size_t i = 0; i < count; i++) {
            unsigned char word[LENGTH];
            memcpy(word, words[i], LENGTH);
            errors[i] = decode_rs_char(code, word, NULL, 0);
        }
        double seconds = now() - start;
        least = seconds < least ? seconds : least;
    }

    printf("%.12f\n", least / count);
    for (size_t i = 0; i < count; i++) {
        printf("%d\n", errors[i]);
    }
    return 0;
}
