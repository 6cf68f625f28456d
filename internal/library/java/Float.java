public class Float {
    public static final float POSITIVE_INFINITY = 1f / 0f, NEGATIVE_INFINITY = -1f / 0f, NaN = 0f / 0f;
    public static final float MAX_VALUE = 0x1.fffffep127f, MIN_NORMAL = 0x1p-126f, MIN_VALUE = 0x1p-149f;
    public static final int MAX_EXPONENT = 127, MIN_EXPONENT = -126, SIZE = 32, BYTES = 4;

    public static float parseFloat(String s) { return Sys.floatFromBits((int) FloatParser.parse(s, 23, 8)); }
    public static String toString(float f) { return String.valueOf(f); }
    public static String toHexString(float f) { return FloatPrinter.hex(f, MIN_EXPONENT); }

    public static boolean isNaN(float f) { return f != f; }
    public static boolean isInfinite(float f) { return f == POSITIVE_INFINITY || f == NEGATIVE_INFINITY; }
    public static boolean isFinite(float f) { return f - f == 0; }

    public static int floatToIntBits(float f) { return f != f ? 0x7fc00000 : Sys.floatBits(f); }
    public static int floatToRawIntBits(float f) { return Sys.floatBits(f); }
    public static float intBitsToFloat(int bits) { return Sys.floatFromBits(bits); }

    public static int hashCode(float f) { return floatToIntBits(f); }
    public static int compare(float a, float b) { return a < b ? -1 : a > b ? 1 : Integer.compare(key(a), key(b)); }
    public static float sum(float a, float b) { return a + b; }
    public static float min(float a, float b) { return Math.min(a, b); }
    public static float max(float a, float b) { return Math.max(a, b); }

    // Keys are ordered as compare orders their values.
    static int key(float f) {
        int bits = floatToIntBits(f);
        return bits ^ bits >> 31 >>> 1;
    }
}
