// The inverse trigonometric functions, each as the angle of a point.
//
// With t the smaller coordinate over the larger, and c the multiple of 1/16 nearest to it,
// atan(t) is atan(c) + atan(u), where u = (t - c) / (1 + t c) is small.
class Angles {
    static final double HALF_PI = 0x1.921fb54442d18p0, HALF_PI_TAIL = 0x1.1a62633145c07p-54;

    static double[] table;

    static double asin(double x) {
        double size = Math.abs(x);
        if (!(size <= 1)) return Double.NaN;
        if (size < 0x1p-27) return x;
        double other = otherSide(size);
        return Math.copySign(angle(size, 0, other, Wide.tail, false), x);
    }

    static double acos(double x) {
        double size = Math.abs(x);
        if (!(size <= 1)) return Double.NaN;
        double other = otherSide(size);
        return angle(other, Wide.tail, size, 0, x < 0);
    }

    // sqrt(1 - x^2), wide.
    static double otherSide(double x) {
        double square = Wide.product(x, x), rest = Wide.sum(1, -square, -Wide.tail);
        return rest == 0 ? 0 : Wide.sqrt(rest, Wide.tail);
    }

    static double atan2(double y, double x) {
        if (x != x || y != y) return Double.NaN;
        double height = Math.abs(y), width = Math.abs(x), large = Math.max(height, width);
        boolean left = Sys.doubleBits(x) < 0;
        if (large == Double.POSITIVE_INFINITY) {
            height = height == large ? 1 : 0;
            width = width == large ? 1 : 0;
        } else if (height <= width * 0x1p-60) {
            return Math.copySign(left ? 2 * HALF_PI : height == 0 ? 0 : height / width, y);
        } else if (large > 0x1p300 || large < 0x1p-300) {
            double scale = large > 1 ? 0x1p-700 : 0x1p700;
            height *= scale;
            width *= scale;
        }
        return Math.copySign(angle(height, 0, width, 0, left), y);
    }

    // The angle of (x, y), or of (-x, y) if left. Neither is negative.
    static double angle(double y, double yTail, double x, double xTail, boolean left) {
        boolean steep = y > x;
        double t = steep ? Wide.quotient(x, xTail, y, yTail) : Wide.quotient(y, yTail, x, xTail), small = atan(t, Wide.tail);
        double quarters = steep ? 1 : left ? 2 : 0, sign = steep == left ? 1 : -1;
        return Wide.sum(quarters * HALF_PI, sign * small, quarters * HALF_PI_TAIL + sign * Wide.tail);
    }

    // t is from 0 to 1, and the result is wide.
    static double atan(double t, double tTail) {
        if (table == null) table = arctangents();
        int i = (int) (t * 16 + 0.5);
        double c = i * 0x1p-4, product = Wide.product(t, c), below = Wide.sum(1, product, Wide.tail + tTail * c), belowTail = Wide.tail;
        double above = Wide.sum(t - c, tTail), u = Wide.quotient(above, Wide.tail, below, belowTail), square = u * u;
        double curve = u * square * (-1.0 / 3 + square * (1.0 / 5 + square * (-1.0 / 7 + square * (1.0 / 9 + square * (-1.0 / 11 + square * 1.0 / 13)))));
        return Wide.sum(table[i * 2], u, table[i * 2 + 1] + Wide.tail * (1 - square) + curve);
    }

    // atan(i / 16) for i from 0 to 16, each in two parts.
    static double[] arctangents() {
        return new double[] {
            0, 0, 0x1.ff55bb72cfdeap-5, -0x1.c934d86d23f1dp-60,
            0x1.fd5ba9aac2f6ep-4, -0x1.cd37686760c17p-59, 0x1.7b97b4bce5b02p-3, 0x1.347b0b4f881cap-58,
            0x1.f5b75f92c80ddp-3, 0x1.8ab6e3cf7afbdp-57, 0x1.362773707ebccp-2, -0x1.963a544b672d8p-57,
            0x1.6f61941e4def1p-2, -0x1.c63aae6f6e918p-56, 0x1.a64eec3cc23fdp-2, -0x1.24dec1b50b7ffp-56,
            0x1.dac670561bb4fp-2, 0x1.a2b7f222f65e2p-56, 0x1.0657e94db30dp-1, -0x1.d5b495f6349e6p-56,
            0x1.1e00babdefeb4p-1, -0x1.928df287a668fp-58, 0x1.345f01cce37bbp-1, 0x1.1021137c71102p-55,
            0x1.4978fa3269ee1p-1, 0x1.2419a87f2a458p-56, 0x1.5d58987169b18p-1, 0x1.0028e4bc5e7cap-57,
            0x1.700a7c5784634p-1, -0x1.8c34d25aadef6p-56, 0x1.819d0b7158a4dp-1, -0x1.bf76229d3b917p-56,
            0x1.921fb54442d18p-1, 0x1.1a62633145c07p-55,
        };
    }
}
