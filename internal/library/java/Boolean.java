public class Boolean {
    public static boolean parseBoolean(String s) {
        if (s == null || s.length() != 4) return false;
        for (int i = 0; i < 4; i++) {
            if ((s.charAt(i) | 32) != "true".charAt(i)) return false;
        }
        return true;
    }

    public static String toString(boolean b) { return String.valueOf(b); }
    public static int hashCode(boolean b) { return b ? 1231 : 1237; }
    public static int compare(boolean a, boolean b) { return a == b ? 0 : a ? 1 : -1; }
    public static boolean logicalAnd(boolean a, boolean b) { return a & b; }
    public static boolean logicalOr(boolean a, boolean b) { return a | b; }
    public static boolean logicalXor(boolean a, boolean b) { return a ^ b; }
}
