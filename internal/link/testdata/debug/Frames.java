// Every shape of frame, and every instruction sequence that moves the stack pointer or lies out of line.
public class Frames {
    static int[] cells = {1, 2, 3};
    static int minusOne = -1;
    static double huge = 1e30;

    static int fib(int n) {
        return n < 2 ? n : fib(n - 1) + fib(n - 2);
    }

    static long many(int a, int b, int c, int d, int e, int f, int g, long h) {
        if (a == 0) return h;
        return many(a - 1, c, d, e, f, g, b, h + 1) * b + c + d + e + f + g;
    }

    static int crowded(int a, int b, int c, int d, int e, int f) {
        int g = a * b, h = b * c, i = c * d, j = d * e, k = e * f, l = f * a, m = a - f;
        int quotient = a / c + b % minusOne + (int) huge;
        switch (a) {
            case 1: g++; break;
            case 2: h++; break;
            case 3: i++; break;
            case 4: j++; break;
        }
        return quotient + a + b + c + d + e + f + g + h + i + j + k + l + m;
    }

    static int leaf(int[] a, int i) {
        int sum = 0;
        while (i >= -1) sum += a[i--] * sum + i / 7 + i % 9;
        return sum;
    }

    static void shapes(int n) {
        cells[0] = fib(n + 2) + (int) many(n + 1, 2, 3, 4, 5, 6, 7, 8) + crowded(n + 1, n, minusOne, n + 3, n + 4, n + 5);
        if (n > 0) shapes(n - 1);
    }

    static int endless(int n) {
        return n == -1 ? 0 : endless(n + 1) ^ endless(n + 2);
    }

    // The test puts statements with many variables here.
    static int large(int n) {
        /*LARGE*/
    }

    public static void main(String[] args) {
        int n = args.length;
        shapes(n);
        if (n == 1) cells[1] = leaf(cells, n);
        if (n == 2) cells[1] = endless(n);
        if (n == 3) cells[1] = large(n);
    }
}
