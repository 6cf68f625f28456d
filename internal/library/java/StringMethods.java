// The constructors and instance methods of String. The receiver comes first, and is not null.
class StringMethods {
    public static String create() { return Sys.asString(Heap.newString(0)); }
    public static String create(String s) { return Strings.of(at(s, 0), s.length()); }
    public static String create(char[] chars) { return create(chars, 0, chars.length); }
    public static String create(byte[] bytes) { return create(bytes, 0, bytes.length); }

    public static String create(char[] chars, int offset, int count) {
        checkCount(offset, count, chars.length);
        return Strings.of(Sys.loadLong(Sys.address(chars) + 8) + offset * 2L, count);
    }

    public static String create(byte[] bytes, int offset, int count) {
        checkCount(offset, count, bytes.length);
        long from = Sys.loadLong(Sys.address(bytes) + 8) + offset;
        return Utf8.decode(from, from + count);
    }

    public static String create(int[] codePoints, int offset, int count) {
        checkCount(offset, count, codePoints.length);
        String[] parts = new String[count];
        for (int i = 0; i < count; i++) {
            int c = codePoints[offset + i];
            if (!Character.isValidCodePoint(c)) throw new IllegalArgumentException(String.valueOf(c));
            parts[i] = Character.toString(c);
        }
        return Strings.concatAll(parts);
    }

    static long at(String s, long index) { return Sys.address(s) + Strings.CHARS + index * 2; }

    static void checkCount(int offset, int count, int length) {
        if ((offset | count) < 0 || count > length - offset) {
            throw new StringIndexOutOfBoundsException("offset " + offset + ", count " + count + ", length " + length);
        }
    }

    static void checkRange(int begin, int end, int length) {
        if (begin < 0 || begin > end || end > length) {
            throw new StringIndexOutOfBoundsException("begin " + begin + ", end " + end + ", length " + length);
        }
    }

    public static String toString(String s) { return s; }
    public static boolean isEmpty(String s) { return s.length() == 0; }

    public static int hashCode(String s) {
        int hash = 0;
        for (long next = at(s, 0), end = next + s.length() * 2L; next < end; next += 2) hash = hash * 31 + Sys.loadChar(next);
        return hash;
    }

    public static boolean equals(String s, String t) {
        return s == t || t != null && s.length() == t.length() && same(at(s, 0), at(t, 0), s.length());
    }

    static boolean same(long a, long b, int length) { return Memory.commonPrefix(a, b, length * 2L) == length * 2L; }

    public static boolean contentEquals(String s, String t) { return s.length() == t.length() && equals(s, t); }

    public static int compareTo(String s, String t) {
        int length = s.length() < t.length() ? s.length() : t.length();
        int i = (int) (Memory.commonPrefix(at(s, 0), at(t, 0), length * 2L) >> 1);
        return i < length ? s.charAt(i) - t.charAt(i) : s.length() - t.length();
    }

    public static boolean equalsIgnoreCase(String s, String t) {
        return t != null && s.length() == t.length() && compareToIgnoreCase(s, t) == 0;
    }

    public static int compareToIgnoreCase(String s, String t) { return Cases.compare(s, t); }

    public static boolean regionMatches(String s, int offset, String t, int otherOffset, int length) {
        return regionsExist(s, offset, t, otherOffset, length) && (length <= 0 || same(at(s, offset), at(t, otherOffset), length));
    }

    public static boolean regionMatches(String s, boolean ignoreCase, int offset, String t, int otherOffset, int length) {
        if (!ignoreCase || length <= 0) return regionMatches(s, offset, t, otherOffset, length);
        return regionsExist(s, offset, t, otherOffset, length)
                && Cases.compare(substring(s, offset, offset + length), substring(t, otherOffset, otherOffset + length)) == 0;
    }

    static boolean regionsExist(String s, int offset, String t, int otherOffset, long length) {
        return (offset | otherOffset) >= 0 && offset + length <= s.length() && otherOffset + length <= t.length();
    }

    public static boolean startsWith(String s, String prefix) { return startsWith(s, prefix, 0); }
    public static boolean startsWith(String s, String prefix, int offset) { return regionMatches(s, offset, prefix, 0, prefix.length()); }
    public static boolean endsWith(String s, String suffix) { return startsWith(s, suffix, s.length() - suffix.length()); }
    public static boolean contains(String s, String t) { return indexOf(s, t, 0) >= 0; }

    public static int indexOf(String s, int c) { return indexOf(s, c, 0); }
    public static int indexOf(String s, String t) { return indexOf(s, t, 0); }
    public static int lastIndexOf(String s, int c) { return lastIndexOf(s, c, s.length()); }
    public static int lastIndexOf(String s, String t) { return lastIndexOf(s, t, s.length()); }

    public static int indexOf(String s, int c, int from) {
        for (int i = from < 0 ? 0 : from; i < s.length(); i++) {
            if (s.charAt(i) == c || c > 0xffff && codePointAt(s, i) == c) return i;
        }
        return -1;
    }

    public static int lastIndexOf(String s, int c, int from) {
        for (int i = from < s.length() ? from : s.length() - 1; i >= 0; i--) {
            if (s.charAt(i) == c || c > 0xffff && codePointAt(s, i) == c) return i;
        }
        return -1;
    }

    public static int indexOf(String s, String t, int from) {
        from = from < 0 ? 0 : from > s.length() ? s.length() : from;
        if (t.length() == 0) return from;
        char first = t.charAt(0);
        for (int last = s.length() - t.length(); from <= last; from++) {
            if (s.charAt(from) == first && same(at(s, from), at(t, 0), t.length())) return from;
        }
        return -1;
    }

    public static int lastIndexOf(String s, String t, int from) {
        int last = s.length() - t.length();
        for (int i = from < last ? from : last; i >= 0; i--) {
            if (same(at(s, i), at(t, 0), t.length())) return i;
        }
        return -1;
    }

    public static int codePointAt(String s, int index) {
        if (index < 0 || index >= s.length()) throw new StringIndexOutOfBoundsException("index " + index + ", length " + s.length());
        int c = s.charAt(index), next = Sys.loadChar(at(s, index + 1));
        return isPair(c, next) ? (c << 10) + next + Utf8.PAIR_OFFSET : c;
    }

    public static int codePointBefore(String s, int index) {
        if (index < 1 || index > s.length()) Traps.stringIndex(index, s.length());
        return index > 1 && isPair(s.charAt(index - 2), s.charAt(index - 1)) ? codePointAt(s, index - 2) : s.charAt(index - 1);
    }

    static boolean isPair(int high, int low) { return high >> 10 == Utf8.HIGH >> 10 && low >> 10 == Utf8.LOW >> 10; }

    public static int codePointCount(String s, int begin, int end) {
        if (begin < 0 || begin > end || end > s.length()) throw new IndexOutOfBoundsException();
        int count = end - begin;
        for (int i = begin + 1; i < end; i++) {
            if (isPair(s.charAt(i - 1), s.charAt(i))) count--;
        }
        return count;
    }

    public static int offsetByCodePoints(String s, int index, int offset) {
        if (index < 0 || index > s.length()) throw new IndexOutOfBoundsException();
        for (; offset > 0 && index < s.length(); offset--) index += codePointAt(s, index) > 0xffff ? 2 : 1;
        for (; offset < 0 && index > 0; offset++) index -= codePointBefore(s, index) > 0xffff ? 2 : 1;
        if (offset != 0) throw new IndexOutOfBoundsException();
        return index;
    }

    public static String substring(String s, int begin) { return substring(s, begin, s.length()); }

    public static String substring(String s, int begin, int end) {
        checkRange(begin, end, s.length());
        return end - begin == s.length() ? s : begin == end ? "" : Strings.of(at(s, begin), end - begin);
    }

    public static String concat(String s, String t) { return t.length() == 0 ? s : Strings.concat(s, t); }

    public static String repeat(String s, int count) {
        if (count < 0) throw new IllegalArgumentException("count is negative: " + count);
        if (count == 1) return s;
        long length = (long) s.length() * count;
        if (length == 0) return "";
        long string = Heap.newString(length), chars = string + Strings.CHARS;
        Strings.append(chars, s);
        for (long done = s.length(); done < length; done *= 2) {
            Memory.copy(chars, chars + done * 2, (done < length - done ? done : length - done) * 2);
        }
        return Sys.asString(string);
    }

    public static String replace(String s, char old, char replacement) {
        if (old == replacement || indexOf(s, old, 0) < 0) return s;
        long string = Heap.newString(s.length());
        for (int i = 0; i < s.length(); i++) {
            Sys.storeChar(string + Strings.CHARS + i * 2L, s.charAt(i) == old ? replacement : s.charAt(i));
        }
        return Sys.asString(string);
    }

    public static String replace(String s, String old, String replacement) {
        long growth = replacement.length() - old.length(), count = 0;
        int step = old.length() == 0 ? 1 : old.length();
        for (int i = indexOf(s, old, 0); i >= 0; i = i == s.length() ? -1 : indexOf(s, old, i + step)) count++;
        if (count == 0) return s;
        long string = Heap.newString(s.length() + count * growth), end = string + Strings.CHARS;
        int done = 0;
        for (int i = indexOf(s, old, 0); count > 0; count--, i = indexOf(s, old, i + step)) {
            Memory.copy(at(s, done), end, (i - done) * 2L);
            end = Strings.append(end + (i - done) * 2L, replacement);
            done = i + old.length();
        }
        Memory.copy(at(s, done), end, (s.length() - done) * 2L);
        return Sys.asString(string);
    }

    public static String[] split(String s, String regex) { return Splitter.split(s, regex, 0); }
    public static String[] split(String s, String regex, int limit) { return Splitter.split(s, regex, limit); }

    public static String trim(String s) {
        int begin = 0, end = s.length();
        while (begin < end && s.charAt(begin) <= ' ') begin++;
        while (begin < end && s.charAt(end - 1) <= ' ') end--;
        return substring(s, begin, end);
    }

    public static boolean isBlank(String s) { return leadingSpace(s) == s.length(); }
    public static String strip(String s) { return stripTrailing(stripLeading(s)); }
    public static String stripLeading(String s) { return substring(s, leadingSpace(s)); }

    public static String stripTrailing(String s) {
        int end = s.length();
        while (end > 0 && Character.isWhitespace(s.charAt(end - 1))) end--;
        return substring(s, 0, end);
    }

    static int leadingSpace(String s) {
        int count = 0;
        while (count < s.length() && Character.isWhitespace(s.charAt(count))) count++;
        return count;
    }

    public static String toUpperCase(String s) { return Cases.upper(s); }
    public static String toLowerCase(String s) { return Cases.lower(s); }

    public static char[] toCharArray(String s) {
        char[] chars = new char[s.length()];
        Strings.append(Sys.loadLong(Sys.address(chars) + 8), s);
        return chars;
    }

    public static void getChars(String s, int begin, int end, char[] target, int offset) {
        checkRange(begin, end, s.length());
        checkCount(offset, end - begin, target.length);
        Memory.copy(at(s, begin), Sys.loadLong(Sys.address(target) + 8) + offset * 2L, (end - begin) * 2L);
    }

    public static byte[] getBytes(String s) {
        long size = encode(s, Host.workspace + Host.NUMBER, 0);
        if (size > 0x7fffffff) Traps.outOfMemory();
        byte[] bytes = new byte[(int) size];
        encode(s, Sys.loadLong(Sys.address(bytes) + 8), 1);
        return bytes;
    }

    // Gives the size of s in UTF-8. With a stride of 0 it only measures, overwriting four bytes.
    static long encode(String s, long target, int stride) {
        long size = 0;
        for (int i = 0; i < s.length(); i++) {
            int c = codePointAt(s, i);
            if (c > 0xffff) i++;
            size += Utf8.encode(c, target + size * stride);
        }
        return size;
    }
}
