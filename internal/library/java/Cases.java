// Upper and lower case, of code points and of strings, by the rules that hold in no particular locale.
class Cases {
    static final int DOTTED_I = 0x130, SIGMA = 0x3a3, FINAL_SIGMA = 0x3c2;

    static int upper(int c) { return c >= 0x80 ? map(UnicodeCases.UPPER, c) : c >= 'a' && c <= 'z' ? c - 32 : c; }
    static int lower(int c) { return c >= 0x80 ? map(UnicodeCases.LOWER, c) : c >= 'A' && c <= 'Z' ? c + 32 : c; }

    static int map(String table, int c) {
        int row = UnicodeTables.find(table, 2, c);
        if (row < 0) return c;
        int run = UnicodeTables.number(table, row), offset = c - (run >> UnicodeTables.KEY_SHIFT);
        if (offset > (run >> 1 & 255) || (offset & run & 1) != 0) return c;
        return UnicodeTables.number(table, row + 1) + offset;
    }

    static String upper(String s) {
        long length = 0;
        for (int i = 0; i < s.length(); i++) length += s.charAt(i) < 0x80 ? 1 : expand(s.charAt(i), 0);
        long string = Heap.newString(length), at = string + Strings.CHARS;
        for (int i = 0; i < s.length(); i++) {
            int c = s.codePointAt(i), count = c < 0x80 ? 1 : expand(c, at);
            at = count > 1 ? at + count * 2 : put(at, upper(c));
            if (c > 0xffff) i++;
        }
        return s.equals(Sys.asString(string)) ? s : Sys.asString(string);
    }

    // The number of chars in the upper case of c. If there are several, they are stored, unless at is 0.
    static int expand(int c, long at) {
        int row = UnicodeTables.find(UnicodeCases.EXPANSIONS, 4, c);
        if (row < 0 || UnicodeTables.number(UnicodeCases.EXPANSIONS, row) >> UnicodeTables.KEY_SHIFT != c) return 1;
        int count = UnicodeTables.number(UnicodeCases.EXPANSIONS, row) & 3;
        for (int i = 1; i <= count && at != 0; i++) at = put(at, UnicodeTables.number(UnicodeCases.EXPANSIONS, row + i));
        return count;
    }

    static String lower(String s) {
        long length = s.length();
        for (int i = 0; i < s.length(); i++) {
            if (s.charAt(i) == DOTTED_I) length++;
        }
        long string = Heap.newString(length), at = string + Strings.CHARS;
        for (int i = 0; i < s.length(); i++) {
            int c = s.codePointAt(i);
            at = put(at, c == SIGMA && touchesCased(s, i, -1) && !touchesCased(s, i, 1) ? FINAL_SIGMA : lower(c));
            if (c == DOTTED_I) at = put(at, 0x307);
            if (c > 0xffff) i++;
        }
        return s.equals(Sys.asString(string)) ? s : Sys.asString(string);
    }

    // Whether the next letter in a direction has case. Accents, digits and what may join a word are passed over.
    static boolean touchesCased(String s, int i, int direction) {
        for (i += direction; i >= 0 && i < s.length(); i += direction) {
            int c = s.charAt(i);
            if (upper(c) != c || lower(c) != c || expand(c, 0) > 1) return true;
            if (!(c >= 0x300 && c < 0x370 || c >= '0' && c <= '9' || "'\"._-".indexOf(c) >= 0)) return false;
        }
        return false;
    }

    static long put(long at, int c) {
        if (c > 0xffff) {
            Sys.storeChar(at, Character.highSurrogate(c));
            at += 2;
            c = Character.lowSurrogate(c);
        }
        Sys.storeChar(at, c);
        return at + 2;
    }

    static int compare(String s, String t) {
        for (int i = 0; i < s.length() && i < t.length(); i++) {
            int a = s.codePointAt(i), b = t.codePointAt(i);
            int order = a == b ? 0 : lower(upper(a)) - lower(upper(b));
            if (order != 0) return order;
            if (a > 0xffff) i++;
        }
        return s.length() - t.length();
    }
}
