// Integers as text, in any radix.
class IntegerText {
    // Letters are written from tenth, which is 'a' or 'A'. A radix that does not exist means 10.
    static String unsigned(long value, int radix, char tenth) {
        if (radix < 2 || radix > 36) radix = 10;
        long at = Host.workspace + Host.NUMBER_END;
        do {
            long rest = Long.divideUnsigned(value, radix);
            int digit = (int) (value - rest * radix);
            Sys.storeChar(at -= 2, digit < 10 ? '0' + digit : tenth - 10 + digit);
            value = rest;
        } while (value != 0);
        return Digits.toString(at);
    }

    static String signed(long value, int radix) {
        return value < 0 ? "-" + unsigned(-value, radix, 'a') : unsigned(value, radix, 'a');
    }

    // The value of a digit or a Latin letter, or -1.
    static int digit(int c) {
        if (c >= 0xff21 && c <= 0xff5a) c -= 0xff21 - 'A'; // full-width forms
        if (c < 0x80) return c >= '0' && c <= '9' ? c - '0' : (c | 32) >= 'a' && (c | 32) <= 'z' ? (c | 32) - 'a' + 10 : -1;
        int zero = UnicodeTables.number(UnicodeDigits.ZEROS, UnicodeTables.find(UnicodeDigits.ZEROS, 1, c)) >> UnicodeTables.KEY_SHIFT;
        return c - zero < 10 ? c - zero : -1;
    }

    // Parses a number from ~max to max.
    static long parse(String s, int radix, long max) {
        check(s, radix);
        boolean negative = s.charAt(0) == '-';
        long least = negative ? ~max : -max, leastPrefix = least / radix, negated = 0;
        for (int i = firstDigit(s); i < s.length(); i++) {
            int digit = digitAt(s, i, radix);
            if (negated < leastPrefix || negated * radix < least + digit) malformed(s, radix);
            negated = negated * radix - digit;
        }
        return negative ? negated : -negated;
    }

    // Parses a byte or a short.
    static int parseNarrow(String s, int radix, int max) {
        int value = (int) parse(s, radix, 0x7fffffff);
        if (value > max || value < ~max) throw new NumberFormatException("Value out of range. Value:\"" + s + "\" Radix:" + radix);
        return value;
    }

    static int parseUnsignedInt(String s, int radix) {
        checkUnsigned(s, radix);
        long value = parse(s, radix, -1L >>> 1);
        if (value >> 32 != 0) tooLarge(s, "int");
        return (int) value;
    }

    static long parseUnsignedLong(String s, int radix) {
        checkUnsigned(s, radix);
        long mostPrefix = Long.divideUnsigned(-1, radix), value = 0;
        for (int i = firstDigit(s); i < s.length(); i++) {
            int digit = digitAt(s, i, radix);
            if (value < 0 || value > mostPrefix || Long.compareUnsigned(value * radix + digit, digit) < 0) tooLarge(s, "long");
            value = value * radix + digit;
        }
        return value;
    }

    static int firstDigit(String s) { return s.length() > 1 && (s.charAt(0) == '-' || s.charAt(0) == '+') ? 1 : 0; }

    static int digitAt(String s, int i, int radix) {
        int digit = digit(s.charAt(i));
        if (digit < 0 || digit >= radix) malformed(s, radix);
        return digit;
    }

    static void check(String s, int radix) {
        if (s == null) throw new NumberFormatException("Cannot parse null string");
        if (radix < 2) throw new NumberFormatException("radix " + radix + " less than Character.MIN_RADIX");
        if (radix > 36) throw new NumberFormatException("radix " + radix + " greater than Character.MAX_RADIX");
        if (s.length() == 0) malformed(s, radix);
    }

    static void checkUnsigned(String s, int radix) {
        check(s, radix);
        if (s.charAt(0) == '-') throw new NumberFormatException("Illegal leading minus sign on unsigned string " + s + ".");
    }

    static void malformed(String s, int radix) {
        throw new NumberFormatException("For input string: \"" + s + (radix == 10 ? "\"" : "\" under radix " + radix));
    }

    static void tooLarge(String s, String type) {
        throw new NumberFormatException("String value " + s + " exceeds range of unsigned " + type + ".");
    }
}
