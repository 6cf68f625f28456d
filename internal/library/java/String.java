// The static methods of String. StringMethods has the others.
public class String {
    public static String valueOf(boolean b) { return b ? "true" : "false"; }
    public static String valueOf(int i) { return Digits.toString(Digits.decimal(i)); }
    public static String valueOf(long l) { return Digits.toString(Digits.decimal(l)); }
    public static String valueOf(float f) { return Digits.toString(FloatPrinter.ofFloat(f)); }
    public static String valueOf(double d) { return Digits.toString(FloatPrinter.ofDouble(d)); }
    public static String valueOf(String s) { return s == null ? "null" : s; }
    public static String valueOf(char[] data) { return StringMethods.create(data); }
    public static String valueOf(char[] data, int offset, int count) { return StringMethods.create(data, offset, count); }
    public static String copyValueOf(char[] data) { return StringMethods.create(data); }
    public static String copyValueOf(char[] data, int offset, int count) { return StringMethods.create(data, offset, count); }

    public static String valueOf(char c) {
        long string = Heap.newString(1);
        Sys.storeChar(string + Strings.CHARS, c);
        return Sys.asString(string);
    }

    public static String join(String delimiter, String... elements) {
        long gap = delimiter.length(), length = 0;
        for (String element : elements) length += gap + Strings.length(element);
        long string = Heap.newString(elements.length == 0 ? 0 : length - gap), at = string + Strings.CHARS;
        for (int i = 0; i < elements.length; i++) {
            if (i > 0) at = Strings.append(at, delimiter);
            at = Strings.append(at, elements[i]);
        }
        return Sys.asString(string);
    }
}
