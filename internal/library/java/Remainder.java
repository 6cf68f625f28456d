// The % operator of floating-point numbers, which is exact.
class Remainder {
    static final long HIDDEN = 1L << 52, INFINITY = 0x7ffL << 52;

    static double of(double a, double b) {
        long x = Sys.doubleBits(a) << 1 >>> 1, y = Sys.doubleBits(b) << 1 >>> 1;
        if (x >= INFINITY || y > INFINITY || y == 0) return 0.0 / 0.0;
        if (x < y) return a;
        int exponent = exponent(y);
        long divisor = significand(y), rest = significand(x) % divisor;
        for (int shift = exponent(x) - exponent; shift > 0; shift -= 10) {
            rest = (rest << (shift < 10 ? shift : 10)) % divisor;
        }
        double unit = Sys.doubleFromBits(exponent > 52 ? exponent - 52L << 52 : 1L << exponent - 1);
        return a < 0 ? -(rest * unit) : rest * unit;
    }

    // A magnitude is significand * 2^(exponent - 1075).
    static int exponent(long bits) { return bits < HIDDEN ? 1 : (int) (bits >> 52); }
    static long significand(long bits) { return bits < HIDDEN ? bits : bits & HIDDEN - 1 | HIDDEN; }
}
