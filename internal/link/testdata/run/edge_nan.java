// NaN of either sign, and values out of range, in every conversion and comparison.
public class Main {
    static String relations(double x, double y) {
        String branches = (x < y ? "<" : "") + (x <= y ? "l" : "") + (x > y ? ">" : "") + (x >= y ? "g" : "") + (x == y ? "=" : "") + (x != y ? "!" : "");
        boolean less = !(x < y), most = !(x <= y), more = !(x > y), least = !(x >= y), same = x == y;
        return branches + " " + less + most + more + least + same;
    }

    static String relations(float x, float y) {
        String branches = (!(x < y) ? "<" : "") + (!(x <= y) ? "l" : "") + (!(x > y) ? ">" : "") + (!(x >= y) ? "g" : "") + (x == y ? "=" : "");
        boolean less = x < y, most = x <= y, more = x > y, least = x >= y, other = x != y;
        return branches + " " + less + most + more + least + other;
    }

    public static void main(String[] args) {
        double zero = args.length;
        double[] values = {zero / zero, -(zero / zero), Double.longBitsToDouble(0xfff8000000000001L), 1 / zero, -1 / zero, -zero,
            2147483647.5, 2147483648.0, -2147483648.5, -2147483649.0, 9223372036854775807.0, -9223372036854777856.0, -0.99};
        for (double d : values) {
            float f = (float) d;
            System.out.println(d + " " + (int) d + " " + (long) d + " " + (short) d + " " + (int) (char) d + " " + (byte) d);
            System.out.println(Float.floatToIntBits(f) + " " + (int) f + " " + (long) f + " " + (double) f + " " + Double.doubleToLongBits(d + 1) + " " + Float.floatToIntBits(f * 2));
            System.out.println(relations(d, 0.0) + " " + relations(0.0, d) + " " + relations(d, d) + " " + relations(f, 0f) + " " + relations(f, f));
            System.out.println(Math.min(d, 0.0) + " " + (double) Math.max(f, 0f) + " " + Math.round(d) + " " + Math.sqrt(d) + " " + (double) Math.abs(f) + " " + d % 7);
        }
    }
}
