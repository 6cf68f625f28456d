// Checks Integer, Long, Short, Byte, Boolean and the integer methods of Math.
class Main {
    static final long[] SAMPLES = {0, 1, -1, 2, 7, -7, 36, 255, -32768, 0x12345678, Integer.MAX_VALUE, Integer.MIN_VALUE, 0xffffffffL,
        1L << 32, 0x0123456789abcdefL, -0x0123456789abcdefL, Long.MAX_VALUE, Long.MIN_VALUE};
    static long hash;

    static void mix(long value) { hash = hash * 1000003 + value; }

    static void single(long l, int i) {
        System.out.println(Integer.toHexString(i) + " " + Integer.toOctalString(i) + " " + Integer.toBinaryString(i) + " "
                + Integer.toUnsignedString(i) + " " + Integer.highestOneBit(i) + " " + Integer.lowestOneBit(i) + " " + Integer.reverse(i) + " "
                + Integer.reverseBytes(i) + " " + Integer.signum(i) + " " + Integer.bitCount(i) + " " + Integer.numberOfLeadingZeros(i) + " "
                + Integer.numberOfTrailingZeros(i) + " " + Short.reverseBytes((short) i) + " " + Byte.toUnsignedInt((byte) i));
        System.out.println(Long.toHexString(l) + " " + Long.toOctalString(l) + " " + Long.toBinaryString(l) + " " + Long.toUnsignedString(l) + " "
                + Long.highestOneBit(l) + " " + Long.lowestOneBit(l) + " " + Long.reverse(l) + " " + Long.reverseBytes(l) + " "
                + Long.hashCode(l) + " " + Long.bitCount(l) + " " + Long.numberOfLeadingZeros(l) + " " + Long.numberOfTrailingZeros(l));
        for (int radix = 1; radix <= 37; radix++) {
            mix((Integer.toString(i, radix) + Long.toString(l, radix) + Long.toUnsignedString(l, radix)).hashCode());
            if (radix == 1 || radix == 37) continue;
            mix(Integer.parseInt(Integer.toString(i, radix), radix));
            mix(Integer.parseUnsignedInt(Integer.toUnsignedString(i, radix), radix));
            mix(Long.parseLong(Long.toString(l, radix).toUpperCase(), radix));
            mix(Long.parseUnsignedLong(Long.toUnsignedString(l, radix), radix));
        }
    }

    static void pair(long a, long b, int i, int j) {
        mix(Long.compareUnsigned(a, b) * 3 + Integer.compareUnsigned(i, j));
        mix(Short.compare((short) i, (short) j) + Byte.compareUnsigned((byte) i, (byte) j));
        mix(Math.multiplyHigh(a, b) + Math.multiplyFull(i, j));
        mix(Long.min(a, b) - Long.max(a, b) + Integer.min(i, j) - Integer.max(i, j) + Long.sum(a, b) + Integer.sum(i, j));
        mix(Long.rotateLeft(a, j) - Long.rotateRight(a, j) + Integer.rotateLeft(i, j) - Integer.rotateRight(i, j));
        mix(Math.addExact(a >> 1, b >> 1) + Math.subtractExact(a >> 1, b >> 1) + Math.multiplyExact((long) i, (long) j));
        if (j == 0) return;
        mix(Long.divideUnsigned(a, b) * 7 + Long.remainderUnsigned(a, b));
        mix(Integer.divideUnsigned(i, j) * 7 + Integer.remainderUnsigned(i, j));
        mix(Math.floorDiv(a, b) * 7 + Math.floorMod(a, b) + Math.floorDiv(a, j));
        mix(Math.floorDiv(i, j) * 7 + Math.floorMod(i, j) + Math.floorMod(a, j));
    }

    public static void main(String[] args) {
        for (long a : SAMPLES) {
            single(a, (int) a);
            for (long b : SAMPLES) pair(a, b, (int) a, (int) b);
            System.out.println(hash);
        }
        System.out.println(Integer.parseInt("+007") + " " + Integer.parseInt("-٤٢") + " " + Integer.parseInt("Ｆｆ", 16) + " "
                + Byte.parseByte("-128") + " " + Short.parseShort("7fff", 16) + " " + Math.toIntExact(-5L) + " " + Math.negateExact(5));
        System.out.println(Boolean.parseBoolean("tRUe") + " " + Boolean.parseBoolean(null) + " " + Boolean.parseBoolean("yes!") + " "
                + Boolean.hashCode(true) + " " + Boolean.compare(false, true) + " " + Boolean.toString(Boolean.logicalXor(true, true)));
    }
}
