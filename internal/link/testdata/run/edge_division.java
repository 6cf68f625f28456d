// Division at the ends of each type, by variables and by constants, and the use of its results.
public class Main {
    public static void main(String[] args) {
        int[] ints = {Integer.MIN_VALUE, Integer.MAX_VALUE, -7, -1, 1, 4096};
        for (int x : ints) {
            for (int y : ints) System.out.print((long) (x / y) + ":" + x % y + ":" + (x / y < 0) + " ");
            System.out.println((long) (x / -1) + " " + x % -1 + " " + x / 2 + " " + x % 8 + " " + x / -4096 + " " + x / Integer.MIN_VALUE);
        }
        long[] longs = {Long.MIN_VALUE, Long.MAX_VALUE, Integer.MIN_VALUE, 1L << 32, -7, -1};
        for (long x : longs) {
            for (long y : longs) System.out.print(x / y + ":" + x % y + " ");
            System.out.println(x / -1 + " " + x % -1 + " " + x / 2 + " " + x % 4095 + " " + x / Long.MIN_VALUE);
        }
        // Only the upper half of this divisor is not zero, and then only the lower half is kept.
        System.out.println(longs[1] / longs[3]);
        System.out.println(ints[1] / (int) longs[3]);
    }
}
