public class Long {
    public static final long MIN_VALUE = 0x8000000000000000L, MAX_VALUE = 0x7fffffffffffffffL;
    public static final int SIZE = 64, BYTES = 8;

    // The lower half of every group of 2, 4, 8, 16 and 32 bits.
    static final long HALVES_2 = 0x5555555555555555L, HALVES_4 = 0x3333333333333333L, HALVES_8 = 0x0f0f0f0f0f0f0f0fL;
    static final long HALVES_16 = 0x00ff00ff00ff00ffL, HALVES_32 = 0x0000ffff0000ffffL;

    public static long parseLong(String s) { return parseLong(s, 10); }
    public static long parseLong(String s, int radix) { return IntegerText.parse(s, radix, MAX_VALUE); }
    public static long parseUnsignedLong(String s) { return parseUnsignedLong(s, 10); }
    public static long parseUnsignedLong(String s, int radix) { return IntegerText.parseUnsignedLong(s, radix); }

    public static String toString(long l) { return String.valueOf(l); }
    public static String toString(long l, int radix) { return IntegerText.signed(l, radix); }
    public static String toUnsignedString(long l) { return toUnsignedString(l, 10); }
    public static String toUnsignedString(long l, int radix) { return IntegerText.unsigned(l, radix, 'a'); }
    public static String toBinaryString(long l) { return toUnsignedString(l, 2); }
    public static String toOctalString(long l) { return toUnsignedString(l, 8); }
    public static String toHexString(long l) { return toUnsignedString(l, 16); }

    public static int hashCode(long l) { return (int) (l ^ l >> 32); }
    public static int compare(long a, long b) { return a < b ? -1 : a > b ? 1 : 0; }
    public static int signum(long l) { return compare(l, 0); }
    public static long sum(long a, long b) { return a + b; }
    public static long min(long a, long b) { return a < b ? a : b; }
    public static long max(long a, long b) { return a > b ? a : b; }

    public static int compareUnsigned(long a, long b) { return compare(a ^ MIN_VALUE, b ^ MIN_VALUE); }
    public static long remainderUnsigned(long a, long b) { return a - divideUnsigned(a, b) * b; }

    public static long divideUnsigned(long a, long b) {
        if ((a | b) >= 0) return a / b;
        long quotient = b < 0 ? 0 : (a >>> 1) / b * 2; // at most one too small
        return compareUnsigned(a - quotient * b, b) < 0 ? quotient : quotient + 1;
    }

    public static int bitCount(long l) {
        l = (l & HALVES_2) + (l >>> 1 & HALVES_2);
        l = (l & HALVES_4) + (l >>> 2 & HALVES_4);
        l = (l & HALVES_8) + (l >>> 4 & HALVES_8);
        return (int) (l * 0x0101010101010101L >>> 56);
    }

    public static int numberOfLeadingZeros(long l) {
        int zeros = 64;
        for (int step = 32; step > 0; step >>= 1) {
            if (l >>> step != 0) {
                l >>>= step;
                zeros -= step;
            }
        }
        return zeros - (int) l;
    }

    public static int numberOfTrailingZeros(long l) { return Long.bitCount(~l & l - 1); }
    public static long highestOneBit(long l) { return l == 0 ? 0 : MIN_VALUE >>> Long.numberOfLeadingZeros(l); }
    public static long lowestOneBit(long l) { return l & -l; }
    public static long rotateLeft(long l, int distance) { return l << distance | l >>> -distance; }
    public static long rotateRight(long l, int distance) { return l >>> distance | l << -distance; }
    public static long reverse(long l) { return reverseBytes(swap(swap(swap(l, HALVES_2, 1), HALVES_4, 2), HALVES_8, 4)); }
    public static long reverseBytes(long l) { return swap(swap(l << 32 | l >>> 32, HALVES_32, 16), HALVES_16, 8); }

    static long swap(long l, long halves, int width) { return (l & halves) << width | l >>> width & halves; }
}
