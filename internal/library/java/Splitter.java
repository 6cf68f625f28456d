// String.split, for regular expressions without groups, anchors or counts:
//
//   regex    = sequence {"|" sequence}
//   sequence = {atom ["?" | "*" | "+"]}
//   atom     = "." | member | "[" ["^"] {member | char "-" char} "]"
//   member   = char | "\" (punctuation | one of "tnrfsSdDwW")
class Splitter {
    // Matching recurses once for each repeated atom, and the library's stack is not checked.
    static final int MOST_REPEATS = 32;

    static String[] split(String s, String regex, int limit) {
        check(regex);
        String[] parts = new String[8];
        int count = 0, begin = 0;
        int first = firstChar(regex);
        for (int at = 0; at <= s.length() && count + 1 != limit; ) {
            if (first >= 0 && (at = s.indexOf(first, at)) < 0) break;
            int end = match(regex, s, at);
            if (end > 0) {
                if (count + 1 == parts.length) parts = Sys.as(parts, RawArrays.copyOf(Sys.address(parts), count * 2));
                parts[count++] = s.substring(begin, at);
                begin = end;
            }
            at = end > at ? end : at + 1;
        }
        parts[count++] = s.substring(begin);
        while (limit == 0 && begin > 0 && count > 0 && parts[count - 1].isEmpty()) count--;
        return Sys.as(parts, RawArrays.copyOf(Sys.address(parts), count));
    }

    // The plain character that every match begins with, or -1.
    static int firstChar(String regex) {
        if (regex.isEmpty() || regex.indexOf('|') >= 0 || isRepeat(regex, 1) && regex.charAt(1) != '+') return -1;
        char c = regex.charAt(0);
        return c == '.' || c == '[' || c == '\\' || c >= Character.MIN_SURROGATE ? -1 : c;
    }

    static void check(String regex) {
        int repeats = 0;
        for (int i = 0; i < regex.length(); ) {
            if ("()^${?*+".indexOf(regex.charAt(i)) >= 0 || repeats > MOST_REPEATS) unsupported(regex);
            boolean bar = regex.charAt(i) == '|';
            i = atomEnd(regex, i);
            if (!bar && isRepeat(regex, i)) {
                repeats++;
                i++;
            }
        }
    }

    static void unsupported(String regex) {
        throw new UnsupportedOperationException("split does not support the regular expression " + regex);
    }

    static boolean isRepeat(String regex, int i) { return i < regex.length() && "?*+".indexOf(regex.charAt(i)) >= 0; }

    static int atomEnd(String regex, int i) {
        if (regex.charAt(i) != '[') return memberEnd(regex, i);
        i += regex.startsWith("[^", i) ? 2 : 1;
        do {
            if (i == regex.length() || regex.charAt(i) == '[' || regex.startsWith("&&", i)) unsupported(regex);
            int end = memberEnd(regex, i);
            if (isRange(regex, end)) {
                if (regex.charAt(i) == '\\' || "\\[".indexOf(regex.charAt(end + 1)) >= 0) unsupported(regex);
                if (regex.codePointAt(i) > regex.codePointAt(end + 1)) unsupported(regex);
                end = memberEnd(regex, end + 1);
            }
            i = end;
        } while (!regex.startsWith("]", i));
        return i + 1;
    }

    static boolean isRange(String regex, int i) { return i + 1 < regex.length() && regex.charAt(i) == '-' && regex.charAt(i + 1) != ']'; }

    static int memberEnd(String regex, int i) {
        if (regex.charAt(i) != '\\') return i + Character.charCount(regex.codePointAt(i));
        if (i + 1 == regex.length()) unsupported(regex);
        char c = regex.charAt(i + 1);
        if (c > 0x7f || c != '_' && isWord(c) && "tnrfsSdDwW".indexOf(c) < 0) unsupported(regex);
        return i + 2;
    }

    static boolean isWord(int c) { return c >= '0' && c <= '9' || (c | 32) >= 'a' && (c | 32) <= 'z' || c == '_'; }

    // Where the first alternative that matches s at an index ends, or -1.
    static int match(String regex, String s, int at) {
        for (int i = 0; i <= regex.length(); i++) {
            int end = matchSequence(regex, i, s, at);
            if (end >= 0) return end;
            while (i < regex.length() && regex.charAt(i) != '|') i = atomEnd(regex, i);
        }
        return -1;
    }

    static int matchSequence(String regex, int i, String s, int at) {
        while (i < regex.length() && regex.charAt(i) != '|') {
            int next = atomEnd(regex, i), end = step(regex, i, s, at);
            if (isRepeat(regex, next)) {
                int least = regex.charAt(next) == '+' ? end : at;
                if (least < 0) return -1;
                for (; end >= 0; end = regex.charAt(next) == '?' ? -1 : step(regex, i, s, at)) at = end;
                for (; at > least; at -= Character.charCount(s.codePointBefore(at))) {
                    end = matchSequence(regex, next + 1, s, at);
                    if (end >= 0) return end;
                }
                end = least;
                next++;
            }
            if (end < 0) return -1;
            at = end;
            i = next;
        }
        return at;
    }

    // The index after the code point at an index, if the atom at i matches it, or -1.
    static int step(String regex, int i, String s, int at) {
        if (at == s.length()) return -1;
        int c = s.codePointAt(at);
        boolean matches;
        if (regex.charAt(i) == '.') matches = c != '\n' && c != '\r' && c != 0x85 && c != 0x2028 && c != 0x2029;
        else matches = regex.charAt(i) == '[' ? inClass(regex, i, c) : isMember(regex, i, c);
        return matches ? at + Character.charCount(c) : -1;
    }

    static boolean inClass(String regex, int i, int c) {
        boolean negated = regex.charAt(i + 1) == '^';
        i += negated ? 2 : 1;
        do {
            int end = memberEnd(regex, i);
            boolean range = isRange(regex, end);
            if (range ? c >= regex.codePointAt(i) && c <= regex.codePointAt(end + 1) : isMember(regex, i, c)) return !negated;
            i = range ? memberEnd(regex, end + 1) : end;
        } while (regex.charAt(i) != ']');
        return negated;
    }

    static boolean isMember(String regex, int i, int c) {
        if (regex.charAt(i) != '\\') return regex.codePointAt(i) == c;
        char escape = regex.charAt(i + 1);
        switch (escape) {
            case 's', 'S': return (c == ' ' || c >= '\t' && c <= '\r') == (escape == 's');
            case 'd', 'D': return (c >= '0' && c <= '9') == (escape == 'd');
            case 'w', 'W': return isWord(c) == (escape == 'w');
            case 't', 'n', 'r', 'f': return c == "\t\n\r\f".charAt("tnrf".indexOf(escape));
            default: return c == escape;
        }
    }
}
