public class System {
    static final int CLOCK_REALTIME = 0, CLOCK_MONOTONIC = 1;

    public static void exit(int status) {
        Output.flush();
        Host.exit(status);
    }

    public static long nanoTime() { return Host.nanoseconds(CLOCK_MONOTONIC); }
    public static long currentTimeMillis() { return Host.nanoseconds(CLOCK_REALTIME) / 1000000; }
    public static String lineSeparator() { return "\n"; }
    public static void gc() { Collector.collect(); }

    public static void arraycopy(boolean[] source, int from, boolean[] target, int to, int length) {
        RawArrays.copy(Sys.address(source), from, Sys.address(target), to, length);
    }

    public static void arraycopy(byte[] source, int from, byte[] target, int to, int length) {
        RawArrays.copy(Sys.address(source), from, Sys.address(target), to, length);
    }

    public static void arraycopy(short[] source, int from, short[] target, int to, int length) {
        RawArrays.copy(Sys.address(source), from, Sys.address(target), to, length);
    }

    public static void arraycopy(char[] source, int from, char[] target, int to, int length) {
        RawArrays.copy(Sys.address(source), from, Sys.address(target), to, length);
    }

    public static void arraycopy(int[] source, int from, int[] target, int to, int length) {
        RawArrays.copy(Sys.address(source), from, Sys.address(target), to, length);
    }

    public static void arraycopy(long[] source, int from, long[] target, int to, int length) {
        RawArrays.copy(Sys.address(source), from, Sys.address(target), to, length);
    }

    public static void arraycopy(float[] source, int from, float[] target, int to, int length) {
        RawArrays.copy(Sys.address(source), from, Sys.address(target), to, length);
    }

    public static void arraycopy(double[] source, int from, double[] target, int to, int length) {
        RawArrays.copy(Sys.address(source), from, Sys.address(target), to, length);
    }

    public static void arraycopy(T[] source, int from, T[] target, int to, int length) {
        RawArrays.copy(Sys.address(source), from, Sys.address(target), to, length);
    }
}
