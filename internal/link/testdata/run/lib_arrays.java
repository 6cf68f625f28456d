// Checks Arrays and System.arraycopy for every element type, at every alignment.
import java.util.Arrays;

class Main {
    static long state = 1;
    static int hash;

    static long next() {
        state = state * 6364136223846793005L + 1442695040888963407L;
        return state >> (state >>> 58);
    }

    static void mix(int value) { hash = hash * 31 + value; }
    static double special() { return new double[] {0, -0.0, Double.NaN, 1 / 0.0, -1 / 0.0, 0.5, (short) next(), -2.25}[(int) next() & 7]; }

    static void booleans(int length) {
        boolean[] a = new boolean[length];
        for (int i = 0; i < length; i++) a[i] = next() < 0;
        boolean[] b = a.clone();
        for (int i = 0; i < 81 && length > 20; i++) {
            System.arraycopy(a, i / 9, b, i % 9, length - 9 - i % 7);
            System.arraycopy(b, i % 9, b, i / 9, length - 9 - i % 5);
            if (i % 4 == 0) Arrays.fill(b, i / 9, length - i % 9, a[i % 20]);
            mix(Arrays.hashCode(b) + Arrays.mismatch(a, b) + Arrays.compare(a, b));
        }
        b = Arrays.copyOf(a, length);
        mix(Arrays.equals(a, b) ? Arrays.hashCode(Arrays.copyOfRange(a, 1, length + 2)) : 0);
        System.out.println(hash + " " + Arrays.toString(Arrays.copyOf(b, Math.min(length, 20))));
    }

    static void bytes(int length) {
        byte[] a = new byte[length];
        for (int i = 0; i < length; i++) a[i] = (byte) next();
        byte[] b = a.clone();
        for (int i = 0; i < 81 && length > 20; i++) {
            System.arraycopy(a, i / 9, b, i % 9, length - 9 - i % 7);
            System.arraycopy(b, i % 9, b, i / 9, length - 9 - i % 5);
            if (i % 4 == 0) Arrays.fill(b, i / 9, length - i % 9, a[i % 20]);
            mix(Arrays.hashCode(b) + Arrays.mismatch(a, b) + Arrays.compare(a, b));
        }
        b = Arrays.copyOf(a, length);
        mix(Arrays.equals(a, b) ? Arrays.hashCode(Arrays.copyOfRange(a, 1, length + 2)) : 0);
        Arrays.sort(b, length / 4, length / 2);
        mix(Arrays.hashCode(b));
        Arrays.sort(b);
        mix(Arrays.binarySearch(b, (byte) next()) + Arrays.binarySearch(b, 1, length, a[0]));
        System.out.println(hash + " " + Arrays.toString(Arrays.copyOf(b, Math.min(length, 20))));
    }

    static void shorts(int length) {
        short[] a = new short[length];
        for (int i = 0; i < length; i++) a[i] = (short) next();
        short[] b = a.clone();
        for (int i = 0; i < 81 && length > 20; i++) {
            System.arraycopy(a, i / 9, b, i % 9, length - 9 - i % 7);
            System.arraycopy(b, i % 9, b, i / 9, length - 9 - i % 5);
            if (i % 4 == 0) Arrays.fill(b, i / 9, length - i % 9, a[i % 20]);
            mix(Arrays.hashCode(b) + Arrays.mismatch(a, b) + Arrays.compare(a, b));
        }
        b = Arrays.copyOf(a, length);
        mix(Arrays.equals(a, b) ? Arrays.hashCode(Arrays.copyOfRange(a, 1, length + 2)) : 0);
        Arrays.sort(b, length / 4, length / 2);
        mix(Arrays.hashCode(b));
        Arrays.sort(b);
        mix(Arrays.binarySearch(b, (short) next()) + Arrays.binarySearch(b, 1, length, a[0]));
        System.out.println(hash + " " + Arrays.toString(Arrays.copyOf(b, Math.min(length, 20))));
    }

    static void chars(int length) {
        char[] a = new char[length];
        for (int i = 0; i < length; i++) a[i] = (char) (next() & 0x80ff | 0x100);
        char[] b = a.clone();
        for (int i = 0; i < 81 && length > 20; i++) {
            System.arraycopy(a, i / 9, b, i % 9, length - 9 - i % 7);
            System.arraycopy(b, i % 9, b, i / 9, length - 9 - i % 5);
            if (i % 4 == 0) Arrays.fill(b, i / 9, length - i % 9, a[i % 20]);
            mix(Arrays.hashCode(b) + Arrays.mismatch(a, b) + Arrays.compare(a, b));
        }
        b = Arrays.copyOf(a, length);
        mix(Arrays.equals(a, b) ? Arrays.hashCode(Arrays.copyOfRange(a, 1, length + 2)) : 0);
        Arrays.sort(b, length / 4, length / 2);
        mix(Arrays.hashCode(b));
        Arrays.sort(b);
        mix(Arrays.binarySearch(b, (char) (next() & 0x80ff | 0x100)) + Arrays.binarySearch(b, 1, length, a[0]));
        System.out.println(hash + " " + Arrays.toString(Arrays.copyOf(b, Math.min(length, 20))));
    }

    static void ints(int length) {
        int[] a = new int[length];
        for (int i = 0; i < length; i++) a[i] = (int) next();
        int[] b = a.clone();
        for (int i = 0; i < 81 && length > 20; i++) {
            System.arraycopy(a, i / 9, b, i % 9, length - 9 - i % 7);
            System.arraycopy(b, i % 9, b, i / 9, length - 9 - i % 5);
            if (i % 4 == 0) Arrays.fill(b, i / 9, length - i % 9, a[i % 20]);
            mix(Arrays.hashCode(b) + Arrays.mismatch(a, b) + Arrays.compare(a, b));
        }
        b = Arrays.copyOf(a, length);
        mix(Arrays.equals(a, b) ? Arrays.hashCode(Arrays.copyOfRange(a, 1, length + 2)) : 0);
        Arrays.sort(b, length / 4, length / 2);
        mix(Arrays.hashCode(b));
        Arrays.sort(b);
        mix(Arrays.binarySearch(b, (int) next()) + Arrays.binarySearch(b, 1, length, a[0]));
        System.out.println(hash + " " + Arrays.toString(Arrays.copyOf(b, Math.min(length, 20))));
    }

    static void longs(int length) {
        long[] a = new long[length];
        for (int i = 0; i < length; i++) a[i] = next();
        long[] b = a.clone();
        for (int i = 0; i < 81 && length > 20; i++) {
            System.arraycopy(a, i / 9, b, i % 9, length - 9 - i % 7);
            System.arraycopy(b, i % 9, b, i / 9, length - 9 - i % 5);
            if (i % 4 == 0) Arrays.fill(b, i / 9, length - i % 9, a[i % 20]);
            mix(Arrays.hashCode(b) + Arrays.mismatch(a, b) + Arrays.compare(a, b));
        }
        b = Arrays.copyOf(a, length);
        mix(Arrays.equals(a, b) ? Arrays.hashCode(Arrays.copyOfRange(a, 1, length + 2)) : 0);
        Arrays.sort(b, length / 4, length / 2);
        mix(Arrays.hashCode(b));
        Arrays.sort(b);
        mix(Arrays.binarySearch(b, next()) + Arrays.binarySearch(b, 1, length, a[0]));
        System.out.println(hash + " " + Arrays.toString(Arrays.copyOf(b, Math.min(length, 20))));
    }

    static void floats(int length) {
        float[] a = new float[length];
        for (int i = 0; i < length; i++) a[i] = (float) special();
        float[] b = a.clone();
        for (int i = 0; i < 81 && length > 20; i++) {
            System.arraycopy(a, i / 9, b, i % 9, length - 9 - i % 7);
            System.arraycopy(b, i % 9, b, i / 9, length - 9 - i % 5);
            if (i % 4 == 0) Arrays.fill(b, i / 9, length - i % 9, a[i % 20]);
            mix(Arrays.hashCode(b) + Arrays.mismatch(a, b) + Arrays.compare(a, b));
        }
        b = Arrays.copyOf(a, length);
        mix(Arrays.equals(a, b) ? Arrays.hashCode(Arrays.copyOfRange(a, 1, length + 2)) : 0);
        Arrays.sort(b, length / 4, length / 2);
        mix(Arrays.hashCode(b));
        Arrays.sort(b);
        mix(Arrays.binarySearch(b, (float) special()) + Arrays.binarySearch(b, 1, length, a[0]));
        System.out.println(hash + " " + Arrays.toString(Arrays.copyOf(b, Math.min(length, 20))));
    }

    static void doubles(int length) {
        double[] a = new double[length];
        for (int i = 0; i < length; i++) a[i] = special();
        double[] b = a.clone();
        for (int i = 0; i < 81 && length > 20; i++) {
            System.arraycopy(a, i / 9, b, i % 9, length - 9 - i % 7);
            System.arraycopy(b, i % 9, b, i / 9, length - 9 - i % 5);
            if (i % 4 == 0) Arrays.fill(b, i / 9, length - i % 9, a[i % 20]);
            mix(Arrays.hashCode(b) + Arrays.mismatch(a, b) + Arrays.compare(a, b));
        }
        b = Arrays.copyOf(a, length);
        mix(Arrays.equals(a, b) ? Arrays.hashCode(Arrays.copyOfRange(a, 1, length + 2)) : 0);
        Arrays.sort(b, length / 4, length / 2);
        mix(Arrays.hashCode(b));
        Arrays.sort(b);
        mix(Arrays.binarySearch(b, special()) + Arrays.binarySearch(b, 1, length, a[0]));
        System.out.println(hash + " " + Arrays.toString(Arrays.copyOf(b, Math.min(length, 20))));
    }

    static void strings(int length) {
        String[] a = new String[length];
        for (int i = 0; i < length; i++) a[i] = "s" + next() % 50;
        String[] b = a.clone();
        for (int i = 0; i < 81 && length > 20; i++) {
            System.arraycopy(a, i / 9, b, i % 9, length - 9 - i % 7);
            System.arraycopy(b, i % 9, b, i / 9, length - 9 - i % 5);
            if (i % 4 == 0) Arrays.fill(b, i / 9, length - i % 9, a[i % 20]);
            mix(Arrays.hashCode(b) + Arrays.mismatch(a, b) + Arrays.compare(a, b));
        }
        b = Arrays.copyOf(a, length);
        mix(Arrays.equals(a, b) ? Arrays.hashCode(Arrays.copyOfRange(a, 1, length + 2)) : 0);
        Arrays.sort(b, length / 4, length / 2);
        mix(Arrays.hashCode(b));
        Arrays.sort(b);
        mix(Arrays.binarySearch(b, "s" + next() % 50) + Arrays.binarySearch(b, 1, length, a[0]));
        System.out.println(hash + " " + Arrays.toString(Arrays.copyOf(b, Math.min(length, 20))));
    }

    public static void main(String[] args) {
        for (int length : new int[] {1, 17, 90}) {
            booleans(length);
            bytes(length);
            shorts(length);
            chars(length);
            ints(length);
            longs(length);
            floats(length);
            doubles(length);
            strings(length);
        }
        for (int shape = 0; shape < 5; shape++) {
            int[] a = new int[3000];
            for (int i = 0; i < a.length; i++) a[i] = new int[] {i, -i, 7, Math.min(i, 3000 - i), i % 3}[shape];
            Arrays.sort(a);
            System.out.println(Arrays.hashCode(a));
        }
        double[][][] cube = {{{1.5, Double.NaN}, null}, {}}, twin = {{{1.5, 0.0 / 0}, null}, {}};
        System.out.println(Arrays.deepToString(cube) + Arrays.deepEquals(cube, twin) + Arrays.equals(cube, twin) + Arrays.deepHashCode(cube));
        String[][] names = new String[3][];
        Arrays.fill(names, new String[] {"x", null});
        System.out.println(Arrays.deepToString(Arrays.copyOfRange(names, 2, 4)) + Arrays.equals(names, names.clone()));
        int[] none = null;
        System.out.println(Arrays.toString(none) + Arrays.hashCode(none) + Arrays.equals(none, none) + Arrays.equals(none, new int[0])
                + Arrays.toString(new char[0]) + Arrays.equals(new float[] {0f}, new float[] {-0f}) + Arrays.compare(none, new int[0]));
        String first = new String("same"), second = new String("same");
        String[] stable = {"z", first, second, "a"};
        Arrays.sort(stable);
        System.out.println((stable[1] == first) + " " + (stable[2] == second));
    }
}
