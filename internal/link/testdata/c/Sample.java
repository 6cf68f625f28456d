class Sample {
    static int calls = seed();
    static int[] kept;

    static native int seed();
    static native int back(int depth);
    static native String shout(String text, byte[] buffer);
    static native void trapInside();

    public static int count() { return ++calls; }
    public static int divide(int a, int b) { return a / b; }
    public static long sum(int[] a) { long s = 0; for (int x : a) s += x; return s; }
    public static double sum(double[] a) { double s = 0; for (double x : a) s += x; return s; }
    public static void sort(short[] a) { java.util.Arrays.sort(a); }
    public static long[] squares(int n) { long[] a = new long[n]; while (n-- > 0) a[n] = (long) n * n; return a; }
    public static void keep(int[] a) { kept = a; }
    public static int useKept() { return kept.length; }
    public static int deep(int n) { return deep(n + 1) / 3 + deep(n + 2); }
    public static void exit(int status) { System.out.println("leaving"); System.exit(status); }
    public static void raise(String message) { throw new IllegalStateException(message); }
    public static String greet(String name) {
        byte[] buffer = new byte[2];
        return name == null ? null : shout(name + name.length(), buffer) + buffer[1];
    }
    public static int nest(int depth) {
        int[] mine = {depth};
        String text = "depth " + depth;
        if (depth == 0) { System.gc(); return 0; }
        return back(depth - 1) + mine[0] + (text.equals("depth " + depth) ? 0 : 1000000);
    }
    public static int survive(int[] a) { trapInside(); return a[0]; }
    public static void main(String[] args) { System.out.println("never"); }
}
