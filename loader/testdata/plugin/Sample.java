import java.util.Arrays;

class Sample {
    static int calls = 100;
    static int[] kept;
    static String remembered;
    static long[][] hoard = new long[1000][];

    static native int twice(int x);
    static native String greet(String name, double weight);
    static native void fill(byte[] buffer);
    static native float[][] grid(String[] names, boolean flag, short s, char c, byte b, long l, float f);
    static native int back(int depth);
    static native void fail(int how);

    static int count() { return ++calls; }
    static int divide(int a, int b) { return a / b; }
    static int at(int[] a, int i) { return a[i]; }
    static char charAt(String s, int i) { return s[i]; }
    static int[] make(int n) { return new int[n]; }
    static void raise(String message) { throw new IllegalArgumentException(message); }
    static int parse(String s) { return Integer.parseInt(s); }
    static int nothing() { int[] a = null; return a.length; }
    static int deep(int n) { return deep(n + 1) / 3 + deep(n + 2); }
    static void hog() { for (int i = 0; ; i++) hoard[i] = new long[1 << 18]; }
    static void drop() { Arrays.fill(hoard, null); }
    static long[][] repeated() { long[][] all = new long[100000][]; Arrays.fill(all, new long[1 << 18]); return all; }

    static long sum(int[] a) { long s = 0; for (int x : a) s += x; return s; }
    static long sum(long[] a) { long s = 0; for (long x : a) s += x; return s; }
    static void scale(double[] a, double by) { for (int i = 0; i < a.length; i++) a[i] *= by; }
    static void sort(double[] a) { Arrays.sort(a); }
    static double[] same(double[] a) { return a; }
    static void keep(int[] a) { kept = a; }
    static void keepAndTrap(int[] a) { kept = a; a[-1] = 0; }
    static void keepRow(int[][] a) { System.gc(); kept = a[0]; for (int[] row : a) row[0]++; }
    static int useKept(int how) {
        return switch (how) {
            case 0 -> kept[0];
            case 1 -> kept[0] = 1;
            case 2 -> kept.length;
            case 3 -> (int) sum(kept);
            case 4 -> kept.clone()[0];
            default -> Arrays.hashCode(kept);
        };
    }
    static int[] giveKept() { return kept; }
    static String remember(String s) { String old = remembered; remembered = s; System.gc(); return old; }
    static String[] split(String s, String[] more) { return (s + "," + String.join(",", more)).split(","); }
    static String many(boolean z, byte b, short s, char c, int i, long l, float f, double d, int j, String t,
            double d1, double d2, double d3, double d4, double d5, double d6, float g, double d7, byte[] bytes, short last) {
        return z + " " + b + " " + s + " " + (int) c + " " + i + " " + l + " " + f + " " + d + " " + j + " " + t + " "
            + (d1 + d2 + d3 + d4 + d5 + d6) + " " + g + " " + d7 + " " + bytes[0] + " " + last;
    }

    static String useHosts() {
        byte[] buffer = new byte[3];
        fill(buffer);
        return twice(-21) + greet("é", 1.5) + Arrays.toString(buffer)
            + Arrays.deepToString(grid(new String[] {"a", null}, true, (short) -2, '\uffff', (byte) -3, 1L << 40, 0.5f));
    }
    static int nest(int depth) {
        int[] mine = {depth};
        String text = "depth " + depth;
        if (depth == 0) { System.gc(); return 0; }
        return back(depth - 1) + mine[0] + (text.equals("depth " + depth) ? 0 : 1000000);
    }
    static void callFail(int how) { fail(how); }

    static void echo() { for (int c; (c = System.in.read()) >= 0; ) System.out.write(c); System.err.print("done"); }
    static void exit(int status) { System.out.print("bye"); System.exit(status); }
    static void printNull() { System.err.print((char[]) null); }

    static void spin() { while (true) {} }
    static long fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
    static void churn() { while (true) remembered = "x" + calls++; }
    static void search() { "a".repeat(4000000).indexOf("a".repeat(2000000) + "b"); }
    static void backtrack() { "a".repeat(200).split("a*a*a*a*a*a*a*a*a*a*a*a*b"); }
    static void signalAndSpin() { fail(-1); spin(); }
    private static int hidden() { return 1; }
}
