// Conversions between UTF-16 and UTF-8, which treat ill-formed text as the JDK does.
class Utf8 {
    static final int HIGH = 0xd800, LOW = 0xdc00;
    // A pair of surrogates stands for the code point (high << 10) + low + PAIR_OFFSET.
    static final int PAIR_OFFSET = 0x10000 - (HIGH << 10) - LOW;
    static final int REPLACEMENT = 0xfffd;

    // Stores a code point, or '?' for a surrogate, and gives the number of bytes.
    static int encode(int c, long at) {
        if (c >> 11 == HIGH >> 11) c = '?';
        int size = c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
        for (int i = size - 1; i > 0; i--) {
            Sys.storeByte(at + i, 0x80 | c & 63);
            c >>= 6;
        }
        Sys.storeByte(at, size == 1 ? c : 0xf00 >> size | c);
        return size;
    }

    static String decode(long from, long to) {
        long string = Heap.newString(to - from), at = string + Strings.CHARS;
        for (; from < to; at += 2) {
            int c = Sys.loadByte(from++) & 0xff;
            if (c >= 0xc2 && c <= 0xf4) {
                int missing = c < 0xe0 ? 1 : c < 0xf0 ? 2 : 3;
                // The second byte already shows whether the form is too long or the value too large.
                int least = missing == 1 ? 0 : 64 >> missing - 1, most = missing == 3 ? 0x10f : 0x7ff;
                c &= 63 >> missing;
                for (; missing > 0 && from < to && Sys.loadByte(from) < -64; missing--, from++) {
                    c = c << 6 | Sys.loadByte(from) & 63;
                    if (c < least || c > most) break;
                    most = 0x10ffff;
                }
                if (missing > 0 || c >> 11 == HIGH >> 11) c = REPLACEMENT;
            } else if (c >= 0x80) {
                c = REPLACEMENT;
            }
            if (c > 0xffff) {
                Sys.storeChar(at, HIGH - 64 + (c >> 10));
                at += 2;
                c = LOW | c & 0x3ff;
            }
            Sys.storeChar(at, c);
        }
        Sys.storeInt(string, (int) (at - string - Strings.CHARS >> 1));
        return Sys.asString(string);
    }
}
