// A method that takes a code point also serves for a char, unless its result has the argument's type.
public class Character {
    public static final char MIN_VALUE = 0, MAX_VALUE = 0xffff;
    public static final int SIZE = 16, BYTES = 2, MIN_RADIX = 2, MAX_RADIX = 36;
    public static final int MIN_CODE_POINT = 0, MAX_CODE_POINT = 0x10ffff, MIN_SUPPLEMENTARY_CODE_POINT = 0x10000;
    public static final char MIN_HIGH_SURROGATE = 0xd800, MAX_HIGH_SURROGATE = 0xdbff, MIN_SURROGATE = 0xd800;
    public static final char MIN_LOW_SURROGATE = 0xdc00, MAX_LOW_SURROGATE = 0xdfff, MAX_SURROGATE = 0xdfff;

    public static final byte UNASSIGNED = 0, UPPERCASE_LETTER = 1, LOWERCASE_LETTER = 2;
    public static final byte TITLECASE_LETTER = 3, MODIFIER_LETTER = 4, OTHER_LETTER = 5;
    public static final byte NON_SPACING_MARK = 6, ENCLOSING_MARK = 7, COMBINING_SPACING_MARK = 8;
    public static final byte DECIMAL_DIGIT_NUMBER = 9, LETTER_NUMBER = 10, OTHER_NUMBER = 11;
    public static final byte SPACE_SEPARATOR = 12, LINE_SEPARATOR = 13, PARAGRAPH_SEPARATOR = 14;
    public static final byte CONTROL = 15, FORMAT = 16, PRIVATE_USE = 18;
    public static final byte SURROGATE = 19, DASH_PUNCTUATION = 20, START_PUNCTUATION = 21;
    public static final byte END_PUNCTUATION = 22, CONNECTOR_PUNCTUATION = 23, OTHER_PUNCTUATION = 24;
    public static final byte MATH_SYMBOL = 25, CURRENCY_SYMBOL = 26, MODIFIER_SYMBOL = 27;
    public static final byte OTHER_SYMBOL = 28, INITIAL_QUOTE_PUNCTUATION = 29, FINAL_QUOTE_PUNCTUATION = 30;

    // What UnicodeProperties has for a code point: its category, and these.
    static final int CATEGORY = 31, LOWER = 32, UPPER = 64, ALPHABETIC = 128;

    static int properties(int c) {
        return c < 0 ? 0 : UnicodeTables.number(UnicodeProperties.RUNS, UnicodeTables.find(UnicodeProperties.RUNS, 1, c));
    }

    static boolean isAsciiLetter(int c) { return (c | 32) >= 'a' && (c | 32) <= 'z'; }

    public static int getType(int c) { return properties(c) & CATEGORY; }
    public static boolean isDefined(int c) { return getType(c) != UNASSIGNED; }
    public static boolean isDigit(int c) { return c < 0x80 ? c >= '0' && c <= '9' : digit(c, 10) >= 0; }
    public static boolean isLetter(int c) { return c < 0x80 ? isAsciiLetter(c) : isDefined(c) && getType(c) <= OTHER_LETTER; }
    public static boolean isLetterOrDigit(int c) { return isLetter(c) || isDigit(c); }
    public static boolean isAlphabetic(int c) { return c < 0x80 ? isAsciiLetter(c) : (properties(c) & ALPHABETIC) != 0; }
    public static boolean isLowerCase(int c) { return c < 0x80 ? c >= 'a' && c <= 'z' : (properties(c) & LOWER) != 0; }
    public static boolean isUpperCase(int c) { return c < 0x80 ? c >= 'A' && c <= 'Z' : (properties(c) & UPPER) != 0; }
    public static boolean isTitleCase(int c) { return getType(c) == TITLECASE_LETTER; }
    public static boolean isISOControl(int c) { return c >= 0 && c < ' ' || c >= 0x7f && c <= 0x9f; }
    public static boolean isSpaceChar(int c) { return c >= ' ' && isWhitespace(c) || c == 0xa0 || c == 0x2007 || c == 0x202f; }

    public static boolean isWhitespace(int c) {
        if (c < 0x1680) return c <= ' ' && (c >= 0x1c || c >= '\t' && c <= '\r');
        return c == 0x1680 || c >= 0x2000 && c <= 0x200a && c != 0x2007 || c == 0x2028 || c == 0x2029 || c == 0x205f || c == 0x3000;
    }

    public static boolean isJavaIdentifierStart(int c) {
        int type = getType(c);
        return isLetter(c) || type == LETTER_NUMBER || type == CURRENCY_SYMBOL || type == CONNECTOR_PUNCTUATION;
    }

    public static boolean isJavaIdentifierPart(int c) {
        int type = getType(c);
        return isJavaIdentifierStart(c) || isDigit(c) || type == NON_SPACING_MARK || type == COMBINING_SPACING_MARK
                || type == FORMAT || type == CONTROL && !isWhitespace(c);
    }

    public static int toUpperCase(int c) { return Cases.upper(c); }
    public static int toLowerCase(int c) { return Cases.lower(c); }
    public static char toUpperCase(char c) { return (char) Cases.upper(c); }
    public static char toLowerCase(char c) { return (char) Cases.lower(c); }

    public static int digit(int c, int radix) {
        int value = IntegerText.digit(c);
        return value < radix && radix >= MIN_RADIX && radix <= MAX_RADIX ? value : -1;
    }

    public static char forDigit(int digit, int radix) {
        if (digit < 0 || digit >= radix || radix < MIN_RADIX || radix > MAX_RADIX) return 0;
        return (char) (digit < 10 ? '0' + digit : 'a' - 10 + digit);
    }

    public static int getNumericValue(int c) {
        int value = IntegerText.digit(c);
        if (value >= 0 || c < 0x80) return value;
        int row = UnicodeTables.find(UnicodeNumbers.RUNS, 2, c), run = UnicodeTables.number(UnicodeNumbers.RUNS, row);
        int offset = c - (run >> UnicodeTables.KEY_SHIFT);
        return offset > (run >> 1 & 255) ? -1 : UnicodeTables.number(UnicodeNumbers.RUNS, row + 1) - 2 + offset * (run & 1);
    }

    public static boolean isValidCodePoint(int c) { return c >= 0 && c <= MAX_CODE_POINT; }
    public static boolean isBmpCodePoint(int c) { return c >>> 16 == 0; }
    public static boolean isSupplementaryCodePoint(int c) { return c > MAX_VALUE && c <= MAX_CODE_POINT; }
    public static boolean isSurrogate(char c) { return c >= MIN_SURROGATE && c <= MAX_SURROGATE; }
    public static boolean isHighSurrogate(char c) { return c >= MIN_HIGH_SURROGATE && c <= MAX_HIGH_SURROGATE; }
    public static boolean isLowSurrogate(char c) { return c >= MIN_LOW_SURROGATE && c <= MAX_LOW_SURROGATE; }
    public static boolean isSurrogatePair(char high, char low) { return isHighSurrogate(high) && isLowSurrogate(low); }
    public static char highSurrogate(int c) { return (char) (Utf8.HIGH - 64 + (c >>> 10)); }
    public static char lowSurrogate(int c) { return (char) (Utf8.LOW | c & 0x3ff); }
    public static int toCodePoint(char high, char low) { return (high << 10) + low + Utf8.PAIR_OFFSET; }
    public static int charCount(int c) { return c > MAX_VALUE ? 2 : 1; }

    public static char[] toChars(int c) {
        if (!isValidCodePoint(c)) {
            throw new IllegalArgumentException("Not a valid Unicode code point: 0x" + IntegerText.unsigned(c & 0xffffffffL, 16, 'A'));
        }
        return c > MAX_VALUE ? new char[] {highSurrogate(c), lowSurrogate(c)} : new char[] {(char) c};
    }

    public static String toString(char c) { return String.valueOf(c); }
    public static String toString(int c) { return String.valueOf(toChars(c)); }
    public static int compare(char a, char b) { return a - b; }
    public static int hashCode(char c) { return c; }
    public static char reverseBytes(char c) { return (char) (c << 8 | c >> 8); }
}
