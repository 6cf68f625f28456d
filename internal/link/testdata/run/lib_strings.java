// Checks the methods of String on every pair from a set of awkward strings.
import java.util.Arrays;

class Main {
    static final String[] SAMPLES = {"", "a", "A", "aa", "abcabca", " \t x y\u2003", "\0 z\n", "Straße", "STRASSE", "İi̇ǅ", "ΟΔΟΣ Σ ΑΣΑ",
        "a😀b😀", "𐐀𐐨", "ﬃŉ", "a long enough text to be copied by words, a long enough text"};
    static int hash;

    static void mix(int value) { hash = hash * 31 + value; }
    static void mix(boolean value) { mix(value ? 1 : 0); }
    static void mix(String value) { mix(value.hashCode()); }

    static void single(String s) {
        System.out.println("[" + s.toUpperCase() + "|" + s.toLowerCase() + "|" + s.trim() + "|" + s.strip() + "|" + s.stripLeading() + "|"
                + s.stripTrailing() + "|" + s.repeat(3) + "|" + s.replace('a', 'ü') + "] " + s.isBlank() + " " + s.isEmpty() + " " + s.hashCode());
        System.out.println((s.trim() == s) + " " + (s.concat("") == s) + " " + (s.substring(0) == s) + " " + (new String(s) == s) + " "
                + Arrays.toString(s.getBytes()) + " " + new String(s.getBytes()).equals(s) + " " + s.codePointCount(0, s.length()));
        for (int i = 0; i < s.length(); i++) {
            mix(s.codePointAt(i));
            mix(s.codePointBefore(i + 1));
            mix(s.offsetByCodePoints(i, 1) + s.offsetByCodePoints(i + 1, -1));
            for (int j = i; j <= s.length(); j += 3) {
                char[] chars = new char[s.length() + 4];
                s.getChars(i, j, chars, j % 4);
                mix(s.substring(i, j) + new String(chars) + String.valueOf(s.toCharArray(), i, j - i));
            }
        }
        for (int from = -2; from < s.length() + 3; from++) {
            for (int c : new int[] {'a', 0, -1, 0x1f600, 0xd83d, 0x10061}) mix(s.indexOf(c, from) * 64 + s.lastIndexOf(c, from));
        }
    }

    static void pair(String s, String t) {
        mix(s.compareTo(t));
        mix(Integer.signum(s.compareToIgnoreCase(t)));
        mix(s.equals(t) + " " + s.equalsIgnoreCase(t) + s.contentEquals(t) + s.contains(t) + s.startsWith(t) + s.endsWith(t));
        mix(s.concat(t) + s.replace(t, "<>") + s.replace(t, "") + s.indexOf(t) + s.lastIndexOf(t));
        for (int from = -1; from < 9; from++) {
            mix(s.indexOf(t, from) * 64 + s.lastIndexOf(t, from));
            mix(s.startsWith(t, from));
            mix(s.regionMatches(from, t, 0, 1));
            mix(s.regionMatches(true, 0, t, 0, from));
        }
    }

    public static void main(String[] args) {
        for (String s : SAMPLES) {
            single(s);
            for (String t : SAMPLES) pair(s, t);
            System.out.println(hash);
        }
        System.out.println(String.join(", ", "a", null, "c") + String.join("-") + String.join("", SAMPLES).length());
        System.out.println(new String(new int[] {65, 0x1f600, 66}, 1, 2) + new String().length() + "a".equalsIgnoreCase(null));
        for (String regex : new String[] {",", " ", "", "\\s+", "\\s*,\\s*", "[,; ]+", "[^a-z]", "\\.", ".", "\\|", "a|b,", "\\d+\\W?", ",*",
            "[]a-]", "a*ab", "|", "😀"}) {
            for (String s : new String[] {"", ",", "a,b,,c,,", " a  b , c;d\t", "1.2|aaab-33]", "x😀y"}) {
                System.out.print(Arrays.toString(s.split(regex)) + s.split(regex).length);
                System.out.println(Arrays.toString(s.split(regex, 2)) + Arrays.toString(s.split(regex, -1)) + s.split(regex, 1).length);
            }
        }
        System.out.println("x,".repeat(100).split(",").length);
    }
}
