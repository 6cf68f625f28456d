// Reads floating-point numbers, rounding correctly. A format is given by the widths of its
// fraction and exponent, and results are its bits.
class FloatParser {
    // No point halfway between two doubles has this many digits, so of any further digits it only
    // matters whether all are zero.
    static final int MOST_DIGITS = 780, MOST_HEX_DIGITS = 15;

    static String text;
    static int at;
    static long places; // the number is Natural's times radix^places
    static int count;   // of the digits in Natural, from the first that is not zero

    static long parse(String s, int fractionBits, int exponentBits) {
        text = s.trim();
        if (text.length() == 0) throw new NumberFormatException("empty String");
        at = 0;
        long sign = negative() ? 1L << fractionBits + exponentBits : 0, infinity = (1L << exponentBits) - 1 << fractionBits;
        long bits;
        if (restIs("NaN")) bits = infinity | 1L << fractionBits - 1;
        else bits = sign | (restIs("Infinity") ? infinity : Math.min(finite(fractionBits, exponentBits), infinity));
        text = null;
        return bits;
    }

    // A number that is too large gives the bits of infinity, or more.
    static long finite(int fractionBits, int exponentBits) {
        boolean hex = text.startsWith("0x", at) || text.startsWith("0X", at);
        if (hex) at += 2;
        digits(hex ? 16 : 10, hex ? MOST_HEX_DIGITS : MOST_DIGITS);
        boolean hasExponent = accept(hex ? "pP" : "eE");
        long exponent = (hex ? places * 4 : places) + (hasExponent ? exponent() : 0);
        accept("fFdD");
        if (at < text.length() || hex && !hasExponent) malformed();
        if (count == 0 || (hex ? exponent < -1200 : exponent + count < -330)) return 0;
        if (hex ? exponent > 1100 : exponent + count > 310) return Long.MAX_VALUE;
        // Bring the number to between 2^59 and 2^62. 2434718 / 2^20 is just below log2(5).
        int fives = hex ? 0 : (int) exponent, twos = 60 - Natural.bitLength() - (int) (fives * 2434718L >> 20);
        return round(Natural.scale(twos, fives), (int) exponent - twos - 1, fractionBits, exponentBits);
    }

    // Rounds value * 2^twos to the nearest, and a tie to even.
    static long round(long value, int twos, int fractionBits, int exponentBits) {
        int leastTwos = 2 - (1 << exponentBits - 1) - fractionBits;
        int dropped = Math.max(63 - Long.numberOfLeadingZeros(value) - fractionBits, leastTwos - twos);
        if (dropped > 63) return 0;
        long kept = value >> dropped, steps = twos + dropped - leastTwos;
        if (value - (kept << dropped) + (kept & 1) > 1L << dropped - 1) kept++;
        return steps >= (1 << exponentBits) - 2 ? Long.MAX_VALUE : (steps << fractionBits) + kept;
    }

    static void digits(int radix, int most) {
        Natural.set(0);
        places = count = 0;
        boolean any = false, point = false;
        for (; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '.') {
                if (point && radix == 10) throw new NumberFormatException("multiple points");
                if (point) break;
                point = true;
                continue;
            }
            int digit = c < 0x80 ? IntegerText.digit(c) : -1;
            if (digit < 0 || digit >= radix) break;
            any = true;
            if (point) places--;
            if (count == most) {
                places++;
                if (digit != 0) Natural.inexact = 1;
            } else if (count > 0 || digit != 0) {
                Natural.multiplyAdd(radix, digit);
                count++;
            }
        }
        if (!any) malformed();
    }

    static long exponent() {
        boolean negative = negative();
        int first = at;
        long value = 0;
        for (; at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9'; at++) {
            if (value < 1L << 40) value = value * 10 + text.charAt(at) - '0';
        }
        if (at == first) malformed();
        return negative ? -value : value;
    }

    static boolean negative() { return accept("+-") && text.charAt(at - 1) == '-'; }
    static boolean restIs(String word) { return text.length() - at == word.length() && text.endsWith(word); }

    static boolean accept(String chars) {
        if (at == text.length() || chars.indexOf(text.charAt(at)) < 0) return false;
        at++;
        return true;
    }

    static void malformed() { IntegerText.malformed(text, 10); }
}
