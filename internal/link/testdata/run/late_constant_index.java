// An index that is found to be constant late, in a read that is out of range and never runs.
public class Main {
    static int after1(int n, int[] a) {
        int c0 = 0;
        int c1 = 0; for (int i = 0; i < n; i++) if (c0 != 0) c1 += i;
        int s = n > 9 ? "abc".charAt((c1 & 1023) - 20) : 1;
        for (int i = 0; i < n; i++) s += a[i];
        return s + n / 7;
    }

    static int after2(int n, int[] a) {
        int c0 = 0;
        int c1 = 0; for (int i = 0; i < n; i++) if (c0 != 0) c1 += i;
        int c2 = 0; for (int i = 0; i < n; i++) if (c1 != 0) c2 += i;
        int s = n > 9 ? "abc".charAt((c2 & 1023) - 20) : 2;
        for (int i = 0; i < n; i++) s += a[i];
        return s + n / 7;
    }

    static int after3(int n, int[] a) {
        int c0 = 0;
        int c1 = 0; for (int i = 0; i < n; i++) if (c0 != 0) c1 += i;
        int c2 = 0; for (int i = 0; i < n; i++) if (c1 != 0) c2 += i;
        int c3 = 0; for (int i = 0; i < n; i++) if (c2 != 0) c3 += i;
        int s = n > 9 ? "abc".charAt((c3 & 1023) - 20) : 3;
        for (int i = 0; i < n; i++) s += a[i];
        return s + n / 7;
    }

    static int after4(int n, int[] a) {
        int c0 = 0;
        int c1 = 0; for (int i = 0; i < n; i++) if (c0 != 0) c1 += i;
        int c2 = 0; for (int i = 0; i < n; i++) if (c1 != 0) c2 += i;
        int c3 = 0; for (int i = 0; i < n; i++) if (c2 != 0) c3 += i;
        int c4 = 0; for (int i = 0; i < n; i++) if (c3 != 0) c4 += i;
        int s = n > 9 ? "abc".charAt((c4 & 1023) - 20) : 4;
        for (int i = 0; i < n; i++) s += a[i];
        return s + n / 7;
    }

    static int after5(int n, int[] a) {
        int c0 = 0;
        int c1 = 0; for (int i = 0; i < n; i++) if (c0 != 0) c1 += i;
        int c2 = 0; for (int i = 0; i < n; i++) if (c1 != 0) c2 += i;
        int c3 = 0; for (int i = 0; i < n; i++) if (c2 != 0) c3 += i;
        int c4 = 0; for (int i = 0; i < n; i++) if (c3 != 0) c4 += i;
        int c5 = 0; for (int i = 0; i < n; i++) if (c4 != 0) c5 += i;
        int s = n > 9 ? "abc".charAt((c5 & 1023) - 20) : 5;
        for (int i = 0; i < n; i++) s += a[i];
        return s + n / 7;
    }

    static int after6(int n, int[] a) {
        int c0 = 0;
        int c1 = 0; for (int i = 0; i < n; i++) if (c0 != 0) c1 += i;
        int c2 = 0; for (int i = 0; i < n; i++) if (c1 != 0) c2 += i;
        int c3 = 0; for (int i = 0; i < n; i++) if (c2 != 0) c3 += i;
        int c4 = 0; for (int i = 0; i < n; i++) if (c3 != 0) c4 += i;
        int c5 = 0; for (int i = 0; i < n; i++) if (c4 != 0) c5 += i;
        int c6 = 0; for (int i = 0; i < n; i++) if (c5 != 0) c6 += i;
        int s = n > 9 ? "abc".charAt((c6 & 1023) - 20) : 6;
        for (int i = 0; i < n; i++) s += a[i];
        return s + n / 7;
    }

    static int after7(int n, int[] a) {
        int c0 = 0;
        int c1 = 0; for (int i = 0; i < n; i++) if (c0 != 0) c1 += i;
        int c2 = 0; for (int i = 0; i < n; i++) if (c1 != 0) c2 += i;
        int c3 = 0; for (int i = 0; i < n; i++) if (c2 != 0) c3 += i;
        int c4 = 0; for (int i = 0; i < n; i++) if (c3 != 0) c4 += i;
        int c5 = 0; for (int i = 0; i < n; i++) if (c4 != 0) c5 += i;
        int c6 = 0; for (int i = 0; i < n; i++) if (c5 != 0) c6 += i;
        int c7 = 0; for (int i = 0; i < n; i++) if (c6 != 0) c7 += i;
        int s = n > 9 ? "abc".charAt((c7 & 1023) - 20) : 7;
        for (int i = 0; i < n; i++) s += a[i];
        return s + n / 7;
    }

    static int after8(int n, int[] a) {
        int c0 = 0;
        int c1 = 0; for (int i = 0; i < n; i++) if (c0 != 0) c1 += i;
        int c2 = 0; for (int i = 0; i < n; i++) if (c1 != 0) c2 += i;
        int c3 = 0; for (int i = 0; i < n; i++) if (c2 != 0) c3 += i;
        int c4 = 0; for (int i = 0; i < n; i++) if (c3 != 0) c4 += i;
        int c5 = 0; for (int i = 0; i < n; i++) if (c4 != 0) c5 += i;
        int c6 = 0; for (int i = 0; i < n; i++) if (c5 != 0) c6 += i;
        int c7 = 0; for (int i = 0; i < n; i++) if (c6 != 0) c7 += i;
        int c8 = 0; for (int i = 0; i < n; i++) if (c7 != 0) c8 += i;
        int s = n > 9 ? "abc".charAt((c8 & 1023) - 20) : 8;
        for (int i = 0; i < n; i++) s += a[i];
        return s + n / 7;
    }

    static int after9(int n, int[] a) {
        int c0 = 0;
        int c1 = 0; for (int i = 0; i < n; i++) if (c0 != 0) c1 += i;
        int c2 = 0; for (int i = 0; i < n; i++) if (c1 != 0) c2 += i;
        int c3 = 0; for (int i = 0; i < n; i++) if (c2 != 0) c3 += i;
        int c4 = 0; for (int i = 0; i < n; i++) if (c3 != 0) c4 += i;
        int c5 = 0; for (int i = 0; i < n; i++) if (c4 != 0) c5 += i;
        int c6 = 0; for (int i = 0; i < n; i++) if (c5 != 0) c6 += i;
        int c7 = 0; for (int i = 0; i < n; i++) if (c6 != 0) c7 += i;
        int c8 = 0; for (int i = 0; i < n; i++) if (c7 != 0) c8 += i;
        int c9 = 0; for (int i = 0; i < n; i++) if (c8 != 0) c9 += i;
        int s = n > 9 ? "abc".charAt((c9 & 1023) - 20) : 9;
        for (int i = 0; i < n; i++) s += a[i];
        return s + n / 7;
    }

    static int after10(int n, int[] a) {
        int c0 = 0;
        int c1 = 0; for (int i = 0; i < n; i++) if (c0 != 0) c1 += i;
        int c2 = 0; for (int i = 0; i < n; i++) if (c1 != 0) c2 += i;
        int c3 = 0; for (int i = 0; i < n; i++) if (c2 != 0) c3 += i;
        int c4 = 0; for (int i = 0; i < n; i++) if (c3 != 0) c4 += i;
        int c5 = 0; for (int i = 0; i < n; i++) if (c4 != 0) c5 += i;
        int c6 = 0; for (int i = 0; i < n; i++) if (c5 != 0) c6 += i;
        int c7 = 0; for (int i = 0; i < n; i++) if (c6 != 0) c7 += i;
        int c8 = 0; for (int i = 0; i < n; i++) if (c7 != 0) c8 += i;
        int c9 = 0; for (int i = 0; i < n; i++) if (c8 != 0) c9 += i;
        int c10 = 0; for (int i = 0; i < n; i++) if (c9 != 0) c10 += i;
        int s = n > 9 ? "abc".charAt((c10 & 1023) - 20) : 10;
        for (int i = 0; i < n; i++) s += a[i];
        return s + n / 7;
    }

    static int after11(int n, int[] a) {
        int c0 = 0;
        int c1 = 0; for (int i = 0; i < n; i++) if (c0 != 0) c1 += i;
        int c2 = 0; for (int i = 0; i < n; i++) if (c1 != 0) c2 += i;
        int c3 = 0; for (int i = 0; i < n; i++) if (c2 != 0) c3 += i;
        int c4 = 0; for (int i = 0; i < n; i++) if (c3 != 0) c4 += i;
        int c5 = 0; for (int i = 0; i < n; i++) if (c4 != 0) c5 += i;
        int c6 = 0; for (int i = 0; i < n; i++) if (c5 != 0) c6 += i;
        int c7 = 0; for (int i = 0; i < n; i++) if (c6 != 0) c7 += i;
        int c8 = 0; for (int i = 0; i < n; i++) if (c7 != 0) c8 += i;
        int c9 = 0; for (int i = 0; i < n; i++) if (c8 != 0) c9 += i;
        int c10 = 0; for (int i = 0; i < n; i++) if (c9 != 0) c10 += i;
        int c11 = 0; for (int i = 0; i < n; i++) if (c10 != 0) c11 += i;
        int s = n > 9 ? "abc".charAt((c11 & 1023) - 20) : 11;
        for (int i = 0; i < n; i++) s += a[i];
        return s + n / 7;
    }

    static int after12(int n, int[] a) {
        int c0 = 0;
        int c1 = 0; for (int i = 0; i < n; i++) if (c0 != 0) c1 += i;
        int c2 = 0; for (int i = 0; i < n; i++) if (c1 != 0) c2 += i;
        int c3 = 0; for (int i = 0; i < n; i++) if (c2 != 0) c3 += i;
        int c4 = 0; for (int i = 0; i < n; i++) if (c3 != 0) c4 += i;
        int c5 = 0; for (int i = 0; i < n; i++) if (c4 != 0) c5 += i;
        int c6 = 0; for (int i = 0; i < n; i++) if (c5 != 0) c6 += i;
        int c7 = 0; for (int i = 0; i < n; i++) if (c6 != 0) c7 += i;
        int c8 = 0; for (int i = 0; i < n; i++) if (c7 != 0) c8 += i;
        int c9 = 0; for (int i = 0; i < n; i++) if (c8 != 0) c9 += i;
        int c10 = 0; for (int i = 0; i < n; i++) if (c9 != 0) c10 += i;
        int c11 = 0; for (int i = 0; i < n; i++) if (c10 != 0) c11 += i;
        int c12 = 0; for (int i = 0; i < n; i++) if (c11 != 0) c12 += i;
        int s = n > 9 ? "abc".charAt((c12 & 1023) - 20) : 12;
        for (int i = 0; i < n; i++) s += a[i];
        return s + n / 7;
    }

    public static void main(String[] args) {
        int n = args.length + 3;
        int[] a = {1, 2, 3};
        System.out.println(after1(n, a));
        System.out.println(after2(n, a));
        System.out.println(after3(n, a));
        System.out.println(after4(n, a));
        System.out.println(after5(n, a));
        System.out.println(after6(n, a));
        System.out.println(after7(n, a));
        System.out.println(after8(n, a));
        System.out.println(after9(n, a));
        System.out.println(after10(n, a));
        System.out.println(after11(n, a));
        System.out.println(after12(n, a));
    }
}
