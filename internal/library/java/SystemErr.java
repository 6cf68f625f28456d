// System.err. Selecting a stream flushes the other, so nothing printed here stays in the buffer.
class SystemErr {
    public static void print(boolean x) { Output.select(true); SystemOut.print(x); Output.select(false); }
    public static void print(char x) { Output.select(true); SystemOut.print(x); Output.select(false); }
    public static void print(int x) { Output.select(true); SystemOut.print(x); Output.select(false); }
    public static void print(long x) { Output.select(true); SystemOut.print(x); Output.select(false); }
    public static void print(float x) { Output.select(true); SystemOut.print(x); Output.select(false); }
    public static void print(double x) { Output.select(true); SystemOut.print(x); Output.select(false); }
    public static void print(char[] x) { Output.select(true); SystemOut.print(x); Output.select(false); }
    public static void print(String x) { Output.select(true); SystemOut.print(x); Output.select(false); }

    public static void println() { Output.select(true); SystemOut.println(); Output.select(false); }
    public static void println(boolean x) { Output.select(true); SystemOut.println(x); Output.select(false); }
    public static void println(char x) { Output.select(true); SystemOut.println(x); Output.select(false); }
    public static void println(int x) { Output.select(true); SystemOut.println(x); Output.select(false); }
    public static void println(long x) { Output.select(true); SystemOut.println(x); Output.select(false); }
    public static void println(float x) { Output.select(true); SystemOut.println(x); Output.select(false); }
    public static void println(double x) { Output.select(true); SystemOut.println(x); Output.select(false); }
    public static void println(char[] x) { Output.select(true); SystemOut.println(x); Output.select(false); }
    public static void println(String x) { Output.select(true); SystemOut.println(x); Output.select(false); }

    public static void write(int b) { Output.select(true); SystemOut.write(b); Output.select(false); }
    public static void write(byte[] bytes) { write(bytes, 0, bytes.length); }
    public static void writeBytes(byte[] bytes) { write(bytes, 0, bytes.length); }
    public static void flush() {}
    public static boolean checkError() { return Output.otherFailed; }

    public static void write(byte[] bytes, int offset, int count) {
        Output.select(true);
        SystemOut.write(bytes, offset, count);
        Output.select(false);
    }
}
