// usage: fftw SIZE ROUNDS|plan simd|scalar
// The work of client.jr, in place on FFTW's own interleaved layout. `plan` measures plans and
// keeps them in a file, so that later runs spend their time on transforms.
#include <fftw3.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
    if (argc != 4) return 2;
    int n = atoi(argv[1]);
    unsigned flags = FFTW_MEASURE | (strcmp(argv[3], "simd") ? FFTW_NO_SIMD : 0);
    char wisdom[64];
    snprintf(wisdom, sizeof wisdom, "wisdom-%d-%s", n, argv[3]);
    fftw_import_wisdom_from_filename(wisdom);
    fftw_complex *x = fftw_alloc_complex(n);
    fftw_plan forward = fftw_plan_dft_1d(n, x, x, FFTW_FORWARD, flags);
    fftw_plan inverse = fftw_plan_dft_1d(n, x, x, FFTW_BACKWARD, flags);
    if (!strcmp(argv[2], "plan")) return !fftw_export_wisdom_to_filename(wisdom);

    for (int j = 0; j < n; j++) { x[j][0] = j * 7 % 11; x[j][1] = j * 5 % 13; }
    double scale = pow(n, -16);
    for (int round = atoi(argv[2]); round > 0; round--) {
        for (int pair = 0; pair < 16; pair++) { fftw_execute(forward); fftw_execute(inverse); }
        for (int j = 0; j < n; j++) { x[j][0] *= scale; x[j][1] *= scale; }
    }
    fftw_execute(forward);
    printf("%ld %ld\n", lround(1000 * x[1][0]), lround(1000 * x[n - 3][1]));
}
