// Checks Double, Float and those results of Math that Java fixes exactly.
class Main {
    static final double INFINITY = Double.POSITIVE_INFINITY;
    static final double[] SAMPLES = {0, 0.49999999999999994, 0.5, 1, 1.5, 2, 2.5, 3, 0.1, 8388609, 0x1p31, 0x1p52 - 0.5, 0x1p52 + 1, 0x1p63,
        Double.MIN_VALUE, 0x1.8p-1060, Double.MIN_NORMAL, Float.MIN_VALUE, Float.MAX_VALUE, Double.MAX_VALUE, INFINITY};
    static long hash;

    static void mix(double value) { hash = hash * 1000003 + Double.hashCode(value); }

    static void single(double d, float f) {
        System.out.print(Double.toHexString(d) + " " + Float.toHexString(f) + " " + Math.round(d) + " " + Math.round(f) + " " + Math.getExponent(d)
                + " " + Math.getExponent(f) + " " + Double.isFinite(d) + " " + Float.isInfinite(f) + " " + Float.hashCode(f) + " ");
        for (double result : new double[] {Math.floor(d), Math.ceil(d), Math.rint(d), Math.signum(d), Math.signum(f), Math.ulp(d), Math.ulp(f),
            Math.nextUp(d), Math.nextUp(f), Math.nextDown(d), Math.nextDown(f), Math.abs(d), Math.abs(f), Math.sqrt(d), Math.toRadians(d),
            Math.toDegrees(d), Double.parseDouble(Double.toString(d)), Float.parseFloat(Float.toString(f))}) {
            mix(result);
        }
        for (int n : new int[] {0, 1, -1, -24, -150, 277, -1023, -1074, -1075, 2097, -2098, Integer.MAX_VALUE, Integer.MIN_VALUE}) {
            mix(Math.scalb(d, n));
            mix(Math.scalb(f, n));
        }
        for (double other : SAMPLES) {
            pair(d, other, f, (float) other);
            pair(d, -other, f, (float) -other);
        }
        pair(d, Double.NaN, f, Float.NaN);
        System.out.println(hash);
    }

    static void pair(double a, double b, float f, float g) {
        for (double result : new double[] {Math.min(a, b), Math.max(a, b), Math.min(f, g), Math.max(f, g), Math.nextAfter(a, b), Math.nextAfter(f, b),
            Math.copySign(a, b), Math.copySign(f, g), Double.compare(a, b), Float.compare(f, g), a % b, f % g, Math.IEEEremainder(a, b)}) {
            mix(result);
        }
    }

    // The last digits of these functions are not fixed, but those of a float taken from them are.
    static void elementary(double x) {
        for (double result : new double[] {Math.sin(x), Math.cos(x), Math.tan(x), Math.asin(x), Math.acos(x), Math.atan(x), Math.exp(x), Math.expm1(x),
            Math.log(x), Math.log10(x), Math.log1p(x), Math.cbrt(x), Math.sinh(x), Math.cosh(x), Math.tanh(x)}) {
            System.out.print(Float.toHexString((float) result) + " ");
        }
        for (double y : new double[] {0, -0.0, 1, -1, 2, 3, -3, 0.5, -0.5, 0x1p53, 0x1p52 + 1, 1e300, INFINITY, -INFINITY, Double.NaN}) {
            mix((float) Math.pow(x, y));
            mix((float) Math.atan2(x, y));
            mix((float) Math.hypot(x, y));
        }
        System.out.println(hash);
    }

    public static void main(String[] args) {
        for (double d : SAMPLES) {
            single(d, (float) d);
            single(-d, (float) -d);
        }
        single(Double.NaN, Float.NaN);
        for (double x : new double[] {0, Double.MIN_VALUE, 1e-10, 0.5, 1, 2, 50, 710, 800, 1e22, Double.MAX_VALUE, INFINITY, Double.NaN}) {
            elementary(x);
            elementary(-x);
        }
        for (String s : new String[] {" 1.5f\n", "+.5", "5.", "-0", "1E+2d", "0x1.8p1", "0X.8P-1074", "0x1.00000000000008000000001p0", "0x0p99999",
            "1e400", "-1e-400", "1e99999999999999999999", "0e99999999999", "-Infinity", "+NaN", "000.00012", "1.00000017881393432617187499"}) {
            System.out.println(Double.toHexString(Double.parseDouble(s)) + " " + Float.toHexString(Float.parseFloat(s)));
        }
        double power = 1;
        for (int n = 0; n <= 22; n++, power *= 10) System.out.print((Math.pow(10, n) == power) + " " + Math.log10(power) + " ");
        System.out.println(Math.pow(2, -1074) + " " + Math.pow(-3, 33) + " " + Math.pow(49, 0.5) + " " + Math.cbrt(-27) + " " + Math.hypot(3, 4));
        int[] tenths = new int[10];
        for (int i = 0; i < 5000; i++) tenths[(int) (Math.random() * 10)]++;
        for (int count : tenths) System.out.print(count > 300 && count < 700);
        System.out.println();
    }
}
