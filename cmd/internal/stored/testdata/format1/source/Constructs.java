import java.util.*;
import static java.lang.Math.max;

/** Every combinator, operator, base type and flag that a file of Java can hold. */
public class Constructs {
    private static final int SEVEN = 7;
    protected static long counter;
    static { counter = 0x1_0000_0000L; }

    static class Inner { static String name() { return "in\u00e9\uD83D\uDE00"; } }

    static native int never(int n);

    static int sum(final int first, int... rest) {
        int total = first;
        for (int n : rest) total += n;
        return total;
    }

    static void operators(int a, int b, boolean p, boolean q) {
        System.out.println(Arrays.toString(new int[] {a + b, a - b, a * b, a / b, a % b, a << b, a >> b, a >>> b, a & b, a | b, a ^ b, +a, -a, ~a}));
        System.out.println(Arrays.toString(new boolean[] {a == b, a != b, a < b, a <= b, a > b, a >= b, a < a, a <= a, a > a, a >= a, p && q, p || q, !p}));
        int c = 1000;
        int[] steps = {c += 9, c -= b, c *= 5, c /= b, c %= 97, c <<= b, c = -c, c >>= 1, c >>>= 20, c &= 0xf0f, c |= 48, c ^= 5, ++c, --c, c++, c--, c};
        System.out.println(Arrays.toString(steps));
    }

    static String kind(int n) {
        return switch (n) {
            case 0, 1 -> "small";
            case SEVEN -> { yield "lucky"; }
            default -> n < 0 ? "negative" : "large";
        };
    }

    public static void main(String[] args) {
        operators(-29, 3, true, false);
        byte b = (byte) 200; short s = (short) 70000; char c = 'x'; float f = 1.1f; double d = 1e-3; String none = null;
        System.out.println(b + " " + s + " " + c + " " + f + " " + d + " " + none + " " + counter + " " + Inner.name().length());
        var grid = new long[2][3];
        grid[1][2] = max(sum(1, 2, 3), SEVEN - 2);
        System.out.println(grid[1][2] + new String(new char[] {'!'}) + grid[0].length);
        int i = 0;;
        outer:
        while (true) {
            do i++; while (i % 3 != 0);
            for (int j = 0; j < 5; j++) {
                if (j == 1) continue;
                else if (i == 3) continue outer;
                if (i > 6) break outer;
                switch (j) {
                    case 0: System.out.print("zero ");
                    case 2: System.out.print("two "); break;
                    default: System.out.print(kind(i + j - 3) + " ");
                }
            }
        }
        System.out.println(kind(1) + kind(-1));
        if (args.length > 0) throw new IllegalStateException(args[0]);
        return;
    }
}
