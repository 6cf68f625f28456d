// Concatenation, and making strings from raw chars.
class Strings {
    static final int CHARS = 8; // the offset of a string's chars

    static String of(long chars, int length) {
        long string = Heap.newString(length);
        Memory.copy(chars, string + CHARS, length * 2L);
        return Sys.asString(string);
    }

    static String concat(String a, String b) {
        long string = Heap.newString(length(a) + length(b));
        append(append(string + CHARS, a), b);
        return Sys.asString(string);
    }

    static String concat(String a, String b, String c) {
        long string = Heap.newString(length(a) + length(b) + length(c));
        append(append(append(string + CHARS, a), b), c);
        return Sys.asString(string);
    }

    static String concat(String a, String b, String c, String d) {
        long string = Heap.newString(length(a) + length(b) + length(c) + length(d));
        append(append(append(append(string + CHARS, a), b), c), d);
        return Sys.asString(string);
    }

    static String concatAll(String[] parts) {
        long length = 0;
        for (String part : parts) length += length(part);
        long string = Heap.newString(length), at = string + CHARS;
        for (String part : parts) at = append(at, part);
        return Sys.asString(string);
    }

    static long length(String s) {
        return s == null ? 4 : s.length();
    }

    // Copies the chars of s to an address, and gives the address after them.
    static long append(long at, String s) {
        if (s == null) s = "null";
        long size = s.length() * 2L;
        Memory.copy(Sys.address(s) + CHARS, at, size);
        return at + size;
    }
}
