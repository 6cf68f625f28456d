public class Double {
    public static final double POSITIVE_INFINITY = 1.0 / 0.0, NEGATIVE_INFINITY = -1.0 / 0.0, NaN = 0.0 / 0.0;
    public static final double MAX_VALUE = 0x1.fffffffffffffp1023, MIN_NORMAL = 0x1p-1022, MIN_VALUE = 0x1p-1074;
    public static final int MAX_EXPONENT = 1023, MIN_EXPONENT = -1022, SIZE = 64, BYTES = 8;

    public static double parseDouble(String s) { return Sys.doubleFromBits(FloatParser.parse(s, 52, 11)); }
    public static String toString(double d) { return String.valueOf(d); }
    public static String toHexString(double d) { return FloatPrinter.hex(d, MIN_EXPONENT); }

    public static boolean isNaN(double d) { return d != d; }
    public static boolean isInfinite(double d) { return d == POSITIVE_INFINITY || d == NEGATIVE_INFINITY; }
    public static boolean isFinite(double d) { return d - d == 0; }

    public static long doubleToLongBits(double d) { return d != d ? 0x7ff8000000000000L : Sys.doubleBits(d); }
    public static long doubleToRawLongBits(double d) { return Sys.doubleBits(d); }
    public static double longBitsToDouble(long bits) { return Sys.doubleFromBits(bits); }

    public static int hashCode(double d) { return Long.hashCode(doubleToLongBits(d)); }
    public static int compare(double a, double b) { return a < b ? -1 : a > b ? 1 : Long.compare(key(a), key(b)); }
    public static double sum(double a, double b) { return a + b; }
    public static double min(double a, double b) { return Math.min(a, b); }
    public static double max(double a, double b) { return Math.max(a, b); }

    // Keys are ordered as compare orders their values.
    static long key(double d) {
        long bits = doubleToLongBits(d);
        return bits ^ bits >> 63 >>> 1;
    }
}
