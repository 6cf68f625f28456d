public class Integer {
    public static final int MIN_VALUE = 0x80000000, MAX_VALUE = 0x7fffffff, SIZE = 32, BYTES = 4;

    public static int parseInt(String s) { return parseInt(s, 10); }
    public static int parseInt(String s, int radix) { return (int) IntegerText.parse(s, radix, MAX_VALUE); }
    public static int parseUnsignedInt(String s) { return parseUnsignedInt(s, 10); }
    public static int parseUnsignedInt(String s, int radix) { return IntegerText.parseUnsignedInt(s, radix); }

    public static String toString(int i) { return String.valueOf(i); }
    public static String toString(int i, int radix) { return IntegerText.signed(i, radix); }
    public static String toUnsignedString(int i) { return String.valueOf(toUnsignedLong(i)); }
    public static String toUnsignedString(int i, int radix) { return IntegerText.unsigned(toUnsignedLong(i), radix, 'a'); }
    public static String toBinaryString(int i) { return toUnsignedString(i, 2); }
    public static String toOctalString(int i) { return toUnsignedString(i, 8); }
    public static String toHexString(int i) { return toUnsignedString(i, 16); }

    public static int hashCode(int i) { return i; }
    public static int compare(int a, int b) { return a < b ? -1 : a > b ? 1 : 0; }
    public static int signum(int i) { return compare(i, 0); }
    public static int sum(int a, int b) { return a + b; }
    public static int min(int a, int b) { return a < b ? a : b; }
    public static int max(int a, int b) { return a > b ? a : b; }

    public static long toUnsignedLong(int i) { return i & 0xffffffffL; }
    public static int compareUnsigned(int a, int b) { return compare(a ^ MIN_VALUE, b ^ MIN_VALUE); }
    public static int divideUnsigned(int a, int b) { return (int) (toUnsignedLong(a) / toUnsignedLong(b)); }
    public static int remainderUnsigned(int a, int b) { return (int) (toUnsignedLong(a) % toUnsignedLong(b)); }

    public static int bitCount(int i) { return Long.bitCount(i & 0xffffffffL); }
    public static int numberOfLeadingZeros(int i) { return Long.numberOfLeadingZeros(i & 0xffffffffL) - 32; }
    public static int numberOfTrailingZeros(int i) { return Long.numberOfTrailingZeros(i | 1L << 32); }
    public static int highestOneBit(int i) { return i == 0 ? 0 : MIN_VALUE >>> Integer.numberOfLeadingZeros(i); }
    public static int lowestOneBit(int i) { return i & -i; }
    public static int rotateLeft(int i, int distance) { return i << distance | i >>> -distance; }
    public static int rotateRight(int i, int distance) { return i >>> distance | i << -distance; }
    public static int reverse(int i) { return (int) (Long.reverse(i) >> 32); }
    public static int reverseBytes(int i) { return (int) (Long.reverseBytes(i) >> 32); }
}
