// Floating-point numbers as text. Decimal text is written as Digits writes it.
//
// Of the decimals that would be read back as the value, Java asks for the closest among those with
// the fewest digits, but no fewer than two. The value and both ends of its rounding interval are
// scaled exactly to integers with a digit or two to spare; then digits are dropped for as long as
// the interval still holds an integer.
class FloatPrinter {
    static long start; // the text is written backwards, and has come this far

    static long ofDouble(double value) { return print(value, Sys.doubleBits(value) << 1 >>> 1, 52, -1074); }
    static long ofFloat(float value) { return print(value, Sys.floatBits(value) << 1 >>> 1, 23, -149); }

    static long print(double value, long magnitude, int fractionBits, int leastExponent) {
        start = Host.workspace + Host.NUMBER_END;
        if (value != value) {
            prepend("NaN");
            return start;
        }
        if (magnitude == 0) {
            prepend("0.0");
        } else if (value - value != 0) {
            prepend("Infinity");
        } else {
            long biased = magnitude >> fractionBits, steps = biased == 0 ? 0 : biased - 1;
            long significand = magnitude - (steps << fractionBits);
            shortest(significand, leastExponent + (int) steps, steps > 0 && significand == 1L << fractionBits);
        }
        if (Sys.doubleBits(value) < 0) prepend('-');
        return start;
    }

    // The value is significand * 2^twos. Below a power of two, the next value is only half as far.
    static void shortest(long significand, int twos, boolean narrowBelow) {
        int tens = (twos * 315653 >> 20) - 1; // one less than log10(2^twos), rounded down
        long below = Natural.scale(significand * 4 - (narrowBelow ? 1 : 2), twos - 2 - tens, -tens);
        long above = Natural.scale(significand * 4 + 2, twos - 2 - tens, -tens);
        long quarters = Natural.scale(significand * 2, twos - tens, -tens);
        long open = significand & 1; // a tie is read as the even neighbour
        long least = (below + 1 + open) >> 1, most = (above - open) >> 1, unit = 4;
        while (quarters >> 2 >= unit * 25) {
            long nextLeast = (least + 9) / 10, nextMost = most / 10;
            if (nextLeast > nextMost) break;
            least = nextLeast;
            most = nextMost;
            unit *= 10;
            tens++;
        }
        long digits = quarters / unit;
        if (quarters - digits * unit + (digits & 1) > unit >> 1) digits++;
        digits = digits < least ? least : digits > most ? most : digits;
        for (; digits % 10 == 0; digits /= 10) tens++;
        layOut(digits, tens);
    }

    // Writes digits * 10^tens.
    static void layOut(long digits, int tens) {
        int exponent = tens;
        for (long power = 10; power <= digits; power *= 10) exponent++;
        if (exponent < -3 || exponent >= 7) {
            start = Digits.decimal(exponent);
            prepend('E');
            tens -= exponent;
        }
        for (; tens >= 0; tens--) digits *= 10;
        for (; digits != 0 || tens <= 0; tens++) {
            if (tens == 0) prepend('.');
            long rest = digits / 10;
            prepend('0' + (int) (digits - rest * 10));
            digits = rest;
        }
    }

    static void prepend(int c) { Sys.storeChar(start -= 2, c); }

    static void prepend(String s) {
        for (int i = s.length() - 1; i >= 0; i--) prepend(s.charAt(i));
    }

    // leastExponent is that of the least normal number of the value's own type.
    static String hex(double value, int leastExponent) {
        if (value != value) return "NaN";
        String sign = Sys.doubleBits(value) < 0 ? "-" : "";
        if (value - value != 0) return sign + "Infinity";
        if (value == 0) return sign + "0x0.0p0";
        int exponent = Math.max(Math.getExponent(value), leastExponent), length = 15;
        // A leading 1 keeps the zeros of a subnormal number.
        String digits = Long.toHexString((long) Math.scalb(Math.abs(value), 52 - exponent) | 1L << 56);
        while (length > 3 && digits.charAt(length - 1) == '0') length--;
        return sign + "0x" + digits.charAt(1) + "." + digits.substring(2, length) + "p" + exponent;
    }
}
