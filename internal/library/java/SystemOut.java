// System.out.
class SystemOut {
    public static void print(boolean x) { Output.string(x ? "true" : "false"); }
    public static void print(char x) { Output.character(x); }
    public static void print(int x) { Output.number(x); }
    public static void print(long x) { Output.number(x); }
    public static void print(float x) { Output.chars(FloatPrinter.ofFloat(x), Host.workspace + Host.NUMBER_END); }
    public static void print(double x) { Output.chars(FloatPrinter.ofDouble(x), Host.workspace + Host.NUMBER_END); }
    public static void print(String x) { Output.string(x); }

    public static void print(char[] x) {
        long size = x.length * 2L, chars = Sys.loadLong(Sys.address(x) + 8);
        Output.chars(chars, chars + size);
    }

    public static void println() { Output.character('\n'); }
    public static void println(boolean x) { print(x); println(); }
    public static void println(char x) { print(x); println(); }
    public static void println(int x) { print(x); println(); }
    public static void println(long x) { print(x); println(); }
    public static void println(float x) { print(x); println(); }
    public static void println(double x) { print(x); println(); }
    public static void println(char[] x) { print(x); println(); }
    public static void println(String x) { print(x); println(); }

    public static void write(int b) { Output.put(b); }
    public static void write(byte[] bytes) { write(bytes, 0, bytes.length); }
    public static void writeBytes(byte[] bytes) { write(bytes, 0, bytes.length); }

    public static void write(byte[] bytes, int offset, int count) {
        RawArrays.checkSource(Sys.address(bytes), offset, count);
        Output.bytes(Sys.loadLong(Sys.address(bytes) + 8) + offset, count);
    }

    public static void flush() { Output.flush(); }

    public static boolean checkError() {
        Output.flush();
        return Output.failed;
    }
}
