// Powers and roots.
class Powers {
    static double pow(double x, double y) {
        if (y == 2) return x * x;
        if (y == 0) return 1;
        if (x != x || y != y) return Double.NaN;
        double base = Math.abs(x), result;
        boolean whole = Math.abs(y) >= 0x1p53 || (long) y == y, odd = Math.abs(y) < 0x1p53 && whole && ((long) y & 1) != 0;
        if (base == 0 || base == Double.POSITIVE_INFINITY) {
            result = base > 1 == y > 0 ? Double.POSITIVE_INFINITY : 0;
        } else if (x < 0 && !whole) {
            return Double.NaN;
        } else if (base == 1) {
            result = y - y + 1; // NaN if y is infinite
        } else {
            double log = Logarithm.log(base), power = log * y;
            if (Math.abs(power) < 1000) power = Wide.product(log, Wide.tail, y, 0);
            result = Exponential.exp(power, Wide.tail);
        }
        return odd && Sys.doubleBits(x) < 0 ? -result : result;
    }

    static double cbrt(double x) {
        if (x == 0 || x - x != 0) return x;
        double log = Logarithm.log(Math.abs(x)), third = Wide.quotient(log, Wide.tail, 3, 0);
        return Math.copySign(Exponential.exp(third, Wide.tail), x);
    }

    static double hypot(double x, double y) {
        if (Double.isInfinite(x) || Double.isInfinite(y)) return Double.POSITIVE_INFINITY;
        double large = Math.max(Math.abs(x), Math.abs(y)), small = Math.min(Math.abs(x), Math.abs(y));
        if (!(small > large * 0x1p-60)) return large;
        double scale = large > 0x1p300 ? 0x1p-700 : large < 0x1p-300 ? 0x1p700 : 1;
        double first = Wide.product(large * scale, large * scale), firstTail = Wide.tail;
        double second = Wide.product(small * scale, small * scale), sum = Wide.sum(first, second, firstTail + Wide.tail);
        return Wide.sqrt(sum, Wide.tail) / scale;
    }
}
