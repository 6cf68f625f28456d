public class Math {
    public static final double E = 2.718281828459045, PI = 3.141592653589793;

    static final double INTEGRAL = 0x1p52; // no double from here on has a fraction
    static long seed;

    public static int abs(int a) { return a < 0 ? -a : a; }
    public static long abs(long a) { return a < 0 ? -a : a; }
    public static float abs(float a) { return Sys.floatFromBits(Sys.floatBits(a) << 1 >>> 1); }
    public static double abs(double a) { return Sys.doubleFromBits(Sys.doubleBits(a) << 1 >>> 1); }

    public static int min(int a, int b) { return a < b ? a : b; }
    public static long min(long a, long b) { return a < b ? a : b; }
    public static float min(float a, float b) { return a < b || a != a || a == b && Sys.floatBits(a) < 0 ? a : b; }
    public static double min(double a, double b) { return a < b || a != a || a == b && Sys.doubleBits(a) < 0 ? a : b; }
    public static int max(int a, int b) { return a > b ? a : b; }
    public static long max(long a, long b) { return a > b ? a : b; }
    public static float max(float a, float b) { return a > b || a != a || a == b && Sys.floatBits(b) < 0 ? a : b; }
    public static double max(double a, double b) { return a > b || a != a || a == b && Sys.doubleBits(b) < 0 ? a : b; }

    public static int floorDiv(int a, int b) { return (a ^ b) < 0 && a % b != 0 ? a / b - 1 : a / b; }
    public static long floorDiv(long a, long b) { return (a ^ b) < 0 && a % b != 0 ? a / b - 1 : a / b; }
    public static int floorMod(long a, int b) { return (int) floorMod(a, (long) b); }

    public static int floorMod(int a, int b) {
        int rest = a % b;
        return rest != 0 && (rest ^ b) < 0 ? rest + b : rest;
    }

    public static long floorMod(long a, long b) {
        long rest = a % b;
        return rest != 0 && (rest ^ b) < 0 ? rest + b : rest;
    }

    public static int toIntExact(long a) {
        if ((int) a != a) throw new ArithmeticException("integer overflow");
        return (int) a;
    }

    static long exact(long result, boolean overflow) {
        if (overflow) throw new ArithmeticException("long overflow");
        return result;
    }

    public static int addExact(int a, int b) { return toIntExact((long) a + b); }
    public static int subtractExact(int a, int b) { return toIntExact((long) a - b); }
    public static int multiplyExact(int a, int b) { return toIntExact((long) a * b); }
    public static int incrementExact(int a) { return addExact(a, 1); }
    public static int decrementExact(int a) { return subtractExact(a, 1); }
    public static int negateExact(int a) { return subtractExact(0, a); }
    public static long addExact(long a, long b) { return exact(a + b, a + b < a != b < 0); }
    public static long subtractExact(long a, long b) { return exact(a - b, a - b > a != b < 0); }
    public static long multiplyExact(long a, long b) { return exact(a * b, Math.multiplyHigh(a, b) != a * b >> 63); }
    public static long incrementExact(long a) { return addExact(a, 1); }
    public static long decrementExact(long a) { return subtractExact(a, 1); }
    public static long negateExact(long a) { return subtractExact(0, a); }
    public static long multiplyFull(int a, int b) { return (long) a * b; }

    public static int absExact(int a) {
        if (a == 1 << 31) throw new ArithmeticException("Overflow to represent absolute value of Integer.MIN_VALUE");
        return abs(a);
    }

    public static long absExact(long a) {
        if (a == 1L << 63) throw new ArithmeticException("Overflow to represent absolute value of Long.MIN_VALUE");
        return abs(a);
    }

    public static long multiplyHigh(long a, long b) {
        long aLow = a & 0xffffffffL, bLow = b & 0xffffffffL;
        long first = (a >> 32) * bLow + (aLow * bLow >>> 32), second = aLow * (b >> 32) + (first & 0xffffffffL);
        return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
    }

    public static double rint(double a) { return abs(a) < INTEGRAL ? copySign(abs(a) + INTEGRAL - INTEGRAL, a) : a; }
    public static double ceil(double a) { return -floor(-a); }
    public static int round(float a) { return (int) floor(a + 0.5); }

    public static double floor(double a) {
        if (!(a < INTEGRAL && a > -INTEGRAL)) return a;
        double whole = (long) a;
        return whole == a ? a : whole > a ? whole - 1 : whole;
    }

    public static long round(double a) {
        double whole = floor(a);
        return a - whole >= 0.5 ? (long) whole + 1 : (long) whole;
    }

    public static float signum(float a) { return a > 0 ? 1 : a < 0 ? -1 : a; }
    public static double signum(double a) { return a > 0 ? 1 : a < 0 ? -1 : a; }
    public static float copySign(float a, float sign) { return Sys.floatFromBits(Sys.floatBits(a) << 1 >>> 1 | Sys.floatBits(sign) & 1 << 31); }
    public static double copySign(double a, double sign) { return Sys.doubleFromBits(Sys.doubleBits(a) << 1 >>> 1 | Sys.doubleBits(sign) & 1L << 63); }
    public static int getExponent(float a) { return (Sys.floatBits(a) >> 23 & 0xff) - 127; }
    public static int getExponent(double a) { return (int) (Sys.doubleBits(a) >> 52 & 0x7ff) - 1023; }
    public static float ulp(float a) { return a - a != 0 ? abs(a) : scalb(1f, max(getExponent(a), -126) - 23); }
    public static double ulp(double a) { return a - a != 0 ? abs(a) : scalb(1.0, max(getExponent(a), -1022) - 52); }

    public static float nextUp(float a) { return a < 1f / 0 ? Sys.floatFromBits(Sys.floatBits(a + 0f) + (a < 0 ? -1 : 1)) : a; }
    public static double nextUp(double a) { return a < 1.0 / 0 ? Sys.doubleFromBits(Sys.doubleBits(a + 0.0) + (a < 0 ? -1 : 1)) : a; }
    public static float nextDown(float a) { return -nextUp(-a); }
    public static double nextDown(double a) { return -nextUp(-a); }
    public static float nextAfter(float a, double to) { return a < to ? nextUp(a) : a > to ? nextDown(a) : a != a ? a : (float) to; }
    public static double nextAfter(double a, double to) { return a < to ? nextUp(a) : a > to ? nextDown(a) : a != a ? a : to; }

    public static float scalb(float a, int n) { return (float) (a * Wide.powerOfTwo(max(-300, min(n, 300)))); }

    // The smallest step comes first: if any but the last step rounds, the result is zero anyway.
    public static double scalb(double a, int n) {
        n = max(-2200, min(n, 2200));
        a *= Wide.powerOfTwo(n % 1000);
        for (; n >= 1000; n -= 1000) a *= 0x1p1000;
        for (; n <= -1000; n += 1000) a *= 0x1p-1000;
        return a;
    }

    public static double IEEEremainder(double a, double b) {
        double divisor = abs(b), rest = abs(a) % (divisor * 2);
        if (rest * 2 > divisor) {
            rest -= divisor;
            if (rest * 2 >= divisor) rest -= divisor;
        }
        return Sys.doubleBits(a) < 0 ? -rest : rest;
    }

    public static double toRadians(double degrees) { return degrees * (PI / 180); }
    public static double toDegrees(double radians) { return radians * (180 / PI); }

    public static double sqrt(double a) { return Sys.sqrt(a); }
    public static double cbrt(double a) { return Powers.cbrt(a); }
    public static double hypot(double a, double b) { return Powers.hypot(a, b); }
    public static double pow(double a, double b) { return Powers.pow(a, b); }
    public static double exp(double a) { return Exponential.exp(a, 0); }
    public static double expm1(double a) { return Exponential.expm1(a); }
    public static double sinh(double a) { return Exponential.sinh(a); }
    public static double cosh(double a) { return Exponential.cosh(a); }
    public static double tanh(double a) { return Exponential.tanh(a); }
    public static double log(double a) { return Logarithm.log(a); }
    public static double log10(double a) { return Logarithm.log10(a); }
    public static double log1p(double a) { return Logarithm.log1p(a); }
    public static double sin(double a) { return Trigonometry.sin(a); }
    public static double cos(double a) { return Trigonometry.cos(a); }
    public static double tan(double a) { return Trigonometry.tan(a); }
    public static double asin(double a) { return Angles.asin(a); }
    public static double acos(double a) { return Angles.acos(a); }
    public static double atan(double a) { return Angles.atan2(a, 1); }
    public static double atan2(double y, double x) { return Angles.atan2(y, x); }

    // A counter, seeded by the clock, whose bits are mixed by folding a wide product twice.
    public static double random() {
        final long golden = 0x9e3779b97f4a7c15L;
        if (seed == 0) seed = Host.nanoseconds(System.CLOCK_REALTIME);
        long bits = seed += golden;
        for (int i = 0; i < 2; i++) bits = Math.multiplyHigh(bits, golden) ^ bits * golden;
        return (bits >>> 11) * 0x1p-53;
    }
}
