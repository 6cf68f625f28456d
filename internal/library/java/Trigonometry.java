// Sine, cosine and tangent.
//
// The argument is reduced to n * pi/2 + r, and r to a multiple of 1/32, whose sine and cosine are in
// a table, plus d, whose Taylor series are short. Results are wide before their one rounding.
class Trigonometry {
    static final double HALF_PI = 0x1.921fb54442d18p0, HALF_PI_TAIL = 0x1.1a62633145c07p-54;
    // pi/2 again, in parts so short that the products of the first three with an n below 2^20 are exact.
    static final double PART_1 = 0x1.921fb544p0, PART_2 = 0x1.0b4611a6p-34, PART_3 = 0x1.3198a2ep-69, PART_4 = 0x1.b839a252049c1p-104;
    static final double ROUNDER = 0x1.8p52; // adding this rounds to an integer

    static double[] table;
    static long[] twoOverPi;
    static double r, rTail;

    static double sin(double x) { return Math.abs(x) < 0x1p-27 ? x : x - x != 0 ? Double.NaN : sine(reduce(x)); }
    static double cos(double x) { return x - x != 0 ? Double.NaN : sine(reduce(x) + 1); }

    static double tan(double x) {
        if (Math.abs(x) < 0x1p-27) return x;
        if (x - x != 0) return Double.NaN;
        int n = reduce(x);
        double sin = sine(n), sinTail = Wide.tail, cos = sine(n + 1);
        return Wide.quotient(sin, sinTail, cos, Wide.tail);
    }

    // Sets r, and gives n modulo 4.
    static int reduce(double x) {
        if (Math.abs(x) >= 0x1p20) return reduceLarge(x);
        double n = x * (1 / HALF_PI) + ROUNDER - ROUNDER, rough = Wide.sum(x - n * PART_1, -n * PART_2);
        r = Wide.sum(rough, -n * PART_3, Wide.tail - n * PART_4);
        rTail = Wide.tail;
        return (int) n & 3;
    }

    // Multiplies the significand by the only 192 bits of 2/pi that matter: earlier ones add whole
    // turns, and later ones too little. The product is a fraction of a turn, in 128 bits.
    static int reduceLarge(double x) {
        if (twoOverPi == null) twoOverPi = bitsOfTwoOverPi();
        long significand = Sys.doubleBits(x) & (1L << 52) - 1 | 1L << 52;
        int first = Math.getExponent(x) - 52 - 2 + 64;
        long part = significand * window(first + 64), low = part + highProduct(significand, window(first + 128));
        long high = significand * window(first) + highProduct(significand, window(first + 64));
        if (Long.compareUnsigned(low, part) < 0) high++;
        int n = (int) (high + (1L << 61) >> 62), sign = x < 0 ? -1 : 1;
        high -= (long) n << 62;
        double rest = Wide.sum(high & -1024, ((high & 1023) << 42 | low >>> 22) * 0x1p-42, (low & (1 << 22) - 1) * 0x1p-64);
        r = Wide.product(rest, Wide.tail, sign * HALF_PI * 0x1p-62, sign * HALF_PI_TAIL * 0x1p-62);
        rTail = Wide.tail;
        return sign * n & 3;
    }

    static long window(int bit) { return twoOverPi[bit >> 6] << bit | twoOverPi[(bit >> 6) + 1] >>> 1 >>> ~bit; }

    // b is unsigned.
    static long highProduct(long a, long b) { return Math.multiplyHigh(a, b) + (b < 0 ? a : 0); }

    // sin(n * pi/2 + r), wide.
    static double sine(int n) {
        if (table == null) table = sinesAndCosines();
        double size = r, sizeTail = rTail;
        if (size < 0) {
            size = -size;
            sizeTail = -sizeTail;
            n = 2 - n;
        }
        int i = (int) (size * 32 + 0.5), valueAt = i * 4 + (n & 1) * 2, slopeAt = valueAt ^ 2;
        double near = size - i * 0x1p-5, d = near + sizeTail, dHead = (float) d, square = d * d;
        double valueSign = 1 - (n & 2), slopeSign = 1 - (n + 1 & 2);
        double value = valueSign * table[valueAt], valueRest = valueSign * table[valueAt + 1];
        double slope = slopeSign * table[slopeAt], slopeRest = slopeSign * table[slopeAt + 1];
        double cosRest = square * (-1.0 / 2 + square * (1.0 / 24 + square * (-1.0 / 720 + square * 1.0 / 40320)));
        double sinRest = near - dHead + sizeTail + d * square * (-1.0 / 6 + square * (1.0 / 120 + square * -1.0 / 5040));
        return Wide.sum(value, slope * dHead, valueRest + slopeRest * dHead + (slope + slopeRest) * sinRest + (value + valueRest) * cosRest);
    }

    // sin(i / 32) and cos(i / 32) for i from 0 to 25, each as the nearest float and the rest.
    static double[] sinesAndCosines() {
        return new double[] {
            0, 0, 0x1p0, 0,
            0x1.ffeaaap-6, 0x1.dddd0dd195fc8p-31, 0x1.ffc002p-1, -0x1.555b05a9daa25p-26,
            0x1.ffaaaep-5, 0x1.dda9db5697496p-30, 0x1.ff0016p-1, -0x1.56c165966be3cp-26,
            0x1.7f701p-4, 0x1.92a8720d7e169p-31, 0x1.fdc06cp-1, -0x1.0328c96737ea5p-30,
            0x1.feaaeep-4, 0x1.d0ddc6b940d35p-29, 0x1.fc0156p-1, -0x1.b05485924b865p-26,
            0x1.3eb312p-3, 0x1.8bacd96a3eb33p-28, 0x1.f9c34p-1, 0x1.4f98850e2db58p-26,
            0x1.7dc102p-3, 0x1.f75e56a2b56a2p-28, 0x1.f706bep-1, -0x1.84c791698c80cp-31,
            0x1.bc6f84p-3, 0x1.db8c332ce0d2bp-28, 0x1.f3cc7cp-1, 0x1.d9e8b6f6f2e29p-28,
            0x1.faaeeep-3, -0x1.619d5128aec43p-28, 0x1.f0154ap-1, -0x1.0422bd161f0b3p-30,
            0x1.1c37d6p-2, 0x1.31ae1d946077p-28, 0x1.ebe214p-1, 0x1.eeddf4f7e8307p-26,
            0x1.3ad12ap-2, -0x1.12c584ffefc2bp-27, 0x1.e733eap-1, 0x1.93d3fa6f5d32bp-33,
            0x1.591bcap-2, -0x1.7429a341c5a2ap-32, 0x1.e20bf4p-1, 0x1.359ad81e99f51p-26,
            0x1.771026p-2, -0x1.5137bd85bab5dp-27, 0x1.dc6b7ep-1, 0x1.732b22414b364p-26,
            0x1.94a6bep-2, 0x1.3ea8d894b18f6p-27, 0x1.d653fp-1, 0x1.cf900fe89dc9cp-27,
            0x1.b1d83p-2, 0x1.4c8585a51dbd3p-28, 0x1.cfc6dp-1, -0x1.6b5498274a4abp-27,
            0x1.ce9d2ep-2, 0x1.ea528f6d0375fp-29, 0x1.c8c5cp-1, -0x1.cc795ef2a6173p-27,
            0x1.eaee88p-2, -0x1.769f4202f1368p-27, 0x1.c1528p-1, 0x1.96df53e76deefp-27,
            0x1.036294p-1, -0x1.8e59aad2d8cd8p-27, 0x1.b96eeep-1, 0x1.eb1081c145a3dp-26,
            0x1.110d0cp-1, 0x1.2da70edd9189ap-27, 0x1.b11d04p-1, 0x1.62a4c623baac4p-29,
            0x1.1e7344p-1, -0x1.b935167b75701p-26, 0x1.a85ed4p-1, 0x1.b9f0168cdf032p-28,
            0x1.2b91dep-1, 0x1.510843b02e471p-26, 0x1.9f368ep-1, 0x1.b225f09716ffap-26,
            0x1.386598p-1, -0x1.753afaa443eb7p-26, 0x1.95a67ep-1, 0x1.963f97a0812efp-34,
            0x1.44eb38p-1, 0x1.cf386ab04a4f8p-29, 0x1.8bb106p-1, -0x1.688dbfe79c1fcp-27,
            0x1.511fap-1, -0x1.4265722b81d0cp-28, 0x1.8158a4p-1, -0x1.cdd25463bd172p-26,
            0x1.5cffc2p-1, -0x1.280e1e5349a64p-26, 0x1.769fecp-1, 0x1.954847b9f60a9p-27,
            0x1.6888a4p-1, 0x1.c26965d4a4164p-26, 0x1.6b899p-1, -0x1.584128b7529c4p-27,
        };
    }

    // The first word is the whole part.
    static long[] bitsOfTwoOverPi() {
        return new long[] {
            0x0000000000000000L, 0xa2f9836e4e441529L, 0xfc2757d1f534ddc0L, 0xdb6295993c439041L, 0xfe5163abdebbc561L,
            0xb7246e3a424dd2e0L, 0x06492eea09d1921cL, 0xfe1deb1cb129a73eL, 0xe88235f52ebb4484L, 0xe99c7026b45f7e41L,
            0x3991d639835339f4L, 0x9c845f8bbdf9283bL, 0x1ff897ffde05980fL, 0xef2f118b5a0a6d1fL, 0x6d367ecf27cb09b7L,
            0x4f463f669e5fea2dL, 0x7527bac7ebe5f17bL, 0x3d0739f78a5292eaL, 0x6bfb5fb11f8d5d08L, 0x56033046fc7b6babL,
        };
    }
}
