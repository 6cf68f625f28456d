public class Byte {
    public static final byte MIN_VALUE = -128, MAX_VALUE = 127;
    public static final int SIZE = 8, BYTES = 1;

    public static byte parseByte(String s) { return parseByte(s, 10); }
    public static byte parseByte(String s, int radix) { return (byte) IntegerText.parseNarrow(s, radix, MAX_VALUE); }
    public static String toString(byte b) { return String.valueOf(b); }
    public static int hashCode(byte b) { return b; }
    public static int compare(byte a, byte b) { return a - b; }
    public static int compareUnsigned(byte a, byte b) { return toUnsignedInt(a) - toUnsignedInt(b); }
    public static int toUnsignedInt(byte b) { return b & 0xff; }
    public static long toUnsignedLong(byte b) { return b & 0xff; }
}
