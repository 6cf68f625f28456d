// java.util.Arrays: typed entries to methods that serve arrays of every type.
public class Arrays {
    public static boolean[] copyOf(boolean[] a, int length) { return Sys.as(a, RawArrays.copyOf(Sys.address(a), length)); }
    public static byte[] copyOf(byte[] a, int length) { return Sys.as(a, RawArrays.copyOf(Sys.address(a), length)); }
    public static short[] copyOf(short[] a, int length) { return Sys.as(a, RawArrays.copyOf(Sys.address(a), length)); }
    public static char[] copyOf(char[] a, int length) { return Sys.as(a, RawArrays.copyOf(Sys.address(a), length)); }
    public static int[] copyOf(int[] a, int length) { return Sys.as(a, RawArrays.copyOf(Sys.address(a), length)); }
    public static long[] copyOf(long[] a, int length) { return Sys.as(a, RawArrays.copyOf(Sys.address(a), length)); }
    public static float[] copyOf(float[] a, int length) { return Sys.as(a, RawArrays.copyOf(Sys.address(a), length)); }
    public static double[] copyOf(double[] a, int length) { return Sys.as(a, RawArrays.copyOf(Sys.address(a), length)); }
    public static T[] copyOf(T[] a, int length) { return Sys.as(a, RawArrays.copyOf(Sys.address(a), length)); }

    public static boolean[] copyOfRange(boolean[] a, int from, int to) { return Sys.as(a, RawArrays.copyOfRange(Sys.address(a), from, to)); }
    public static byte[] copyOfRange(byte[] a, int from, int to) { return Sys.as(a, RawArrays.copyOfRange(Sys.address(a), from, to)); }
    public static short[] copyOfRange(short[] a, int from, int to) { return Sys.as(a, RawArrays.copyOfRange(Sys.address(a), from, to)); }
    public static char[] copyOfRange(char[] a, int from, int to) { return Sys.as(a, RawArrays.copyOfRange(Sys.address(a), from, to)); }
    public static int[] copyOfRange(int[] a, int from, int to) { return Sys.as(a, RawArrays.copyOfRange(Sys.address(a), from, to)); }
    public static long[] copyOfRange(long[] a, int from, int to) { return Sys.as(a, RawArrays.copyOfRange(Sys.address(a), from, to)); }
    public static float[] copyOfRange(float[] a, int from, int to) { return Sys.as(a, RawArrays.copyOfRange(Sys.address(a), from, to)); }
    public static double[] copyOfRange(double[] a, int from, int to) { return Sys.as(a, RawArrays.copyOfRange(Sys.address(a), from, to)); }
    public static T[] copyOfRange(T[] a, int from, int to) { return Sys.as(a, RawArrays.copyOfRange(Sys.address(a), from, to)); }

    public static void fill(boolean[] a, boolean value) { RawArrays.fill(Sys.address(a), value ? 1 : 0); }
    public static void fill(byte[] a, byte value) { RawArrays.fill(Sys.address(a), value); }
    public static void fill(short[] a, short value) { RawArrays.fill(Sys.address(a), value); }
    public static void fill(char[] a, char value) { RawArrays.fill(Sys.address(a), value); }
    public static void fill(int[] a, int value) { RawArrays.fill(Sys.address(a), value); }
    public static void fill(long[] a, long value) { RawArrays.fill(Sys.address(a), value); }
    public static void fill(float[] a, float value) { RawArrays.fill(Sys.address(a), Sys.floatBits(value)); }
    public static void fill(double[] a, double value) { RawArrays.fill(Sys.address(a), Sys.doubleBits(value)); }
    public static void fill(T[] a, T value) { RawArrays.fill(Sys.address(a), Sys.address(value)); }

    public static void fill(boolean[] a, int from, int to, boolean value) { RawArrays.fill(Sys.address(a), from, to, value ? 1 : 0); }
    public static void fill(byte[] a, int from, int to, byte value) { RawArrays.fill(Sys.address(a), from, to, value); }
    public static void fill(short[] a, int from, int to, short value) { RawArrays.fill(Sys.address(a), from, to, value); }
    public static void fill(char[] a, int from, int to, char value) { RawArrays.fill(Sys.address(a), from, to, value); }
    public static void fill(int[] a, int from, int to, int value) { RawArrays.fill(Sys.address(a), from, to, value); }
    public static void fill(long[] a, int from, int to, long value) { RawArrays.fill(Sys.address(a), from, to, value); }
    public static void fill(float[] a, int from, int to, float value) { RawArrays.fill(Sys.address(a), from, to, Sys.floatBits(value)); }
    public static void fill(double[] a, int from, int to, double value) { RawArrays.fill(Sys.address(a), from, to, Sys.doubleBits(value)); }
    public static void fill(T[] a, int from, int to, T value) { RawArrays.fill(Sys.address(a), from, to, Sys.address(value)); }

    public static void sort(byte[] a) { sort(a, 0, a.length); }
    public static void sort(short[] a) { sort(a, 0, a.length); }
    public static void sort(char[] a) { sort(a, 0, a.length); }
    public static void sort(int[] a) { sort(a, 0, a.length); }
    public static void sort(long[] a) { sort(a, 0, a.length); }
    public static void sort(float[] a) { sort(a, 0, a.length); }
    public static void sort(double[] a) { sort(a, 0, a.length); }
    public static void sort(String[] a) { sort(a, 0, a.length); }

    public static void sort(byte[] a, int from, int to) { Sorting.integers(Sys.address(a), from, to); }
    public static void sort(short[] a, int from, int to) { Sorting.integers(Sys.address(a), from, to); }
    public static void sort(char[] a, int from, int to) { Sorting.integers(Sys.address(a), from, to); }
    public static void sort(int[] a, int from, int to) { Sorting.integers(Sys.address(a), from, to); }
    public static void sort(long[] a, int from, int to) { Sorting.integers(Sys.address(a), from, to); }
    public static void sort(float[] a, int from, int to) { Sorting.floats(Sys.address(a), from, to); }
    public static void sort(double[] a, int from, int to) { Sorting.floats(Sys.address(a), from, to); }
    public static void sort(String[] a, int from, int to) { Sorting.strings(a, from, to); }

    public static int binarySearch(byte[] a, byte key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(short[] a, short key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(char[] a, char key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(int[] a, int key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(long[] a, long key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(float[] a, float key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(double[] a, double key) { return binarySearch(a, 0, a.length, key); }
    public static int binarySearch(String[] a, String key) { return binarySearch(a, 0, a.length, key); }

    public static int binarySearch(byte[] a, int from, int to, byte key) { return ArrayContents.search(Sys.address(a), from, to, key); }
    public static int binarySearch(short[] a, int from, int to, short key) { return ArrayContents.search(Sys.address(a), from, to, key); }
    public static int binarySearch(char[] a, int from, int to, char key) { return ArrayContents.search(Sys.address(a), from, to, key); }
    public static int binarySearch(int[] a, int from, int to, int key) { return ArrayContents.search(Sys.address(a), from, to, key); }
    public static int binarySearch(long[] a, int from, int to, long key) { return ArrayContents.search(Sys.address(a), from, to, key); }
    public static int binarySearch(float[] a, int from, int to, float key) { return ArrayContents.search(Sys.address(a), from, to, Float.key(key)); }
    public static int binarySearch(double[] a, int from, int to, double key) { return ArrayContents.search(Sys.address(a), from, to, Double.key(key)); }
    public static int binarySearch(String[] a, int from, int to, String key) { return ArrayContents.search(Sys.address(a), from, to, Sys.address(key)); }

    public static boolean equals(boolean[] a, boolean[] b) { return ArrayContents.equal(Sys.address(a), Sys.address(b), false); }
    public static boolean equals(byte[] a, byte[] b) { return ArrayContents.equal(Sys.address(a), Sys.address(b), false); }
    public static boolean equals(short[] a, short[] b) { return ArrayContents.equal(Sys.address(a), Sys.address(b), false); }
    public static boolean equals(char[] a, char[] b) { return ArrayContents.equal(Sys.address(a), Sys.address(b), false); }
    public static boolean equals(int[] a, int[] b) { return ArrayContents.equal(Sys.address(a), Sys.address(b), false); }
    public static boolean equals(long[] a, long[] b) { return ArrayContents.equal(Sys.address(a), Sys.address(b), false); }
    public static boolean equals(float[] a, float[] b) { return ArrayContents.equal(Sys.address(a), Sys.address(b), false); }
    public static boolean equals(double[] a, double[] b) { return ArrayContents.equal(Sys.address(a), Sys.address(b), false); }
    public static boolean equals(T[] a, T[] b) { return ArrayContents.equal(Sys.address(a), Sys.address(b), false); }

    public static int mismatch(boolean[] a, boolean[] b) { return ArrayContents.mismatch(Sys.address(a), Sys.address(b), false); }
    public static int mismatch(byte[] a, byte[] b) { return ArrayContents.mismatch(Sys.address(a), Sys.address(b), false); }
    public static int mismatch(short[] a, short[] b) { return ArrayContents.mismatch(Sys.address(a), Sys.address(b), false); }
    public static int mismatch(char[] a, char[] b) { return ArrayContents.mismatch(Sys.address(a), Sys.address(b), false); }
    public static int mismatch(int[] a, int[] b) { return ArrayContents.mismatch(Sys.address(a), Sys.address(b), false); }
    public static int mismatch(long[] a, long[] b) { return ArrayContents.mismatch(Sys.address(a), Sys.address(b), false); }
    public static int mismatch(float[] a, float[] b) { return ArrayContents.mismatch(Sys.address(a), Sys.address(b), false); }
    public static int mismatch(double[] a, double[] b) { return ArrayContents.mismatch(Sys.address(a), Sys.address(b), false); }
    public static int mismatch(T[] a, T[] b) { return ArrayContents.mismatch(Sys.address(a), Sys.address(b), false); }

    public static int compare(boolean[] a, boolean[] b) { return ArrayContents.compare(Sys.address(a), Sys.address(b)); }
    public static int compare(byte[] a, byte[] b) { return ArrayContents.compare(Sys.address(a), Sys.address(b)); }
    public static int compare(short[] a, short[] b) { return ArrayContents.compare(Sys.address(a), Sys.address(b)); }
    public static int compare(char[] a, char[] b) { return ArrayContents.compare(Sys.address(a), Sys.address(b)); }
    public static int compare(int[] a, int[] b) { return ArrayContents.compare(Sys.address(a), Sys.address(b)); }
    public static int compare(long[] a, long[] b) { return ArrayContents.compare(Sys.address(a), Sys.address(b)); }
    public static int compare(float[] a, float[] b) { return ArrayContents.compare(Sys.address(a), Sys.address(b)); }
    public static int compare(double[] a, double[] b) { return ArrayContents.compare(Sys.address(a), Sys.address(b)); }
    public static int compare(String[] a, String[] b) { return ArrayContents.compare(Sys.address(a), Sys.address(b)); }

    public static int hashCode(boolean[] a) { return ArrayContents.hash(Sys.address(a)); }
    public static int hashCode(byte[] a) { return ArrayContents.hash(Sys.address(a)); }
    public static int hashCode(short[] a) { return ArrayContents.hash(Sys.address(a)); }
    public static int hashCode(char[] a) { return ArrayContents.hash(Sys.address(a)); }
    public static int hashCode(int[] a) { return ArrayContents.hash(Sys.address(a)); }
    public static int hashCode(long[] a) { return ArrayContents.hash(Sys.address(a)); }
    public static int hashCode(float[] a) { return ArrayContents.hash(Sys.address(a)); }
    public static int hashCode(double[] a) { return ArrayContents.hash(Sys.address(a)); }
    public static int hashCode(String[] a) { return ArrayContents.hash(Sys.address(a)); }

    public static String toString(boolean[] a) { return ArrayContents.integralText(Sys.address(a)); }
    public static String toString(byte[] a) { return ArrayContents.integralText(Sys.address(a)); }
    public static String toString(short[] a) { return ArrayContents.integralText(Sys.address(a)); }
    public static String toString(char[] a) { return ArrayContents.integralText(Sys.address(a)); }
    public static String toString(int[] a) { return ArrayContents.integralText(Sys.address(a)); }
    public static String toString(long[] a) { return ArrayContents.integralText(Sys.address(a)); }
    public static String toString(float[] a) { return ArrayContents.text(Sys.address(a)); }
    public static String toString(double[] a) { return ArrayContents.text(Sys.address(a)); }
    public static String toString(String[] a) { return ArrayContents.list(a); }

    public static boolean deepEquals(T[] a, T[] b) { return ArrayContents.equal(Sys.address(a), Sys.address(b), true); }
    public static int deepHashCode(T[] a) { return ArrayContents.hash(Sys.address(a)); }
    public static String deepToString(T[] a) { return ArrayContents.text(Sys.address(a)); }
}
