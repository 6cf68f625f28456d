public class Short {
    public static final short MIN_VALUE = -32768, MAX_VALUE = 32767;
    public static final int SIZE = 16, BYTES = 2;

    public static short parseShort(String s) { return parseShort(s, 10); }
    public static short parseShort(String s, int radix) { return (short) IntegerText.parseNarrow(s, radix, MAX_VALUE); }
    public static String toString(short s) { return String.valueOf(s); }
    public static int hashCode(short s) { return s; }
    public static int compare(short a, short b) { return a - b; }
    public static int compareUnsigned(short a, short b) { return toUnsignedInt(a) - toUnsignedInt(b); }
    public static int toUnsignedInt(short s) { return s & 0xffff; }
    public static long toUnsignedLong(short s) { return s & 0xffff; }
    public static short reverseBytes(short s) { return (short) (s << 8 | s >> 8 & 0xff); }
}
