// Data that the linker lays out, and values that are narrower than their places, in either byte order.
public class Main {
    static byte smallest = -2;
    static short small = -259;
    static char letter = '\u20ac';
    static int whole = 0x01020304;
    static float single = 1.5f;
    static boolean flag = true;

    static long last(int a, int b, int c, int d, int e, int f, byte g, short h, char i, int j, float k, boolean l) {
        return a + b + c + d + e + f + g * 3L + h * 5L + i * 7L + j * 11L + (long) k + (l ? 1 : 0);
    }

    public static void main(String[] args) {
        System.out.println(smallest + " " + small + " " + (int) letter + " " + whole + " " + single + " " + flag);
        for (byte v : new byte[] {1, -2, 3, -4, 5, -6, 127, -128, 9}) System.out.print(v + " ");
        for (short v : new short[] {0x0102, -0x0304, 1, 256, -1, -256, 32767, -32768, 9}) System.out.print(v + " ");
        for (char v : new char[] {0x0102, 0xfffe, 1, 256, 'a', 'b', 0x8000, 0x80, 9}) System.out.print((int) v + " ");
        for (int v : new int[] {0x01020304, -0x01020304, 1, 1 << 8, 1 << 16, 1 << 24, 1 << 31, -1, 9}) System.out.print(v + " ");
        for (long v : new long[] {0x0102030405060708L, 1, 1L << 32, 1L << 63, -1, -2, 255, 1L << 56, 9}) System.out.print(v + " ");
        for (float v : new float[] {1, -2.5f, 1e-45f, 3e38f, 0.1f, -0f, 7, 8, 9}) System.out.print(v + " ");
        for (double v : new double[] {1, -2.5, 4.9e-324, 1e308, 0.1, -0.0, 7, 8, 9}) System.out.print(v + " ");
        System.out.println();
        String text = "a\u0100\u20ac\u00ff";
        for (int i = 0; i < text.length(); i++) System.out.print((int) text.charAt(i) + " ");
        System.out.println(text.hashCode() + " " + "ab\u0100d".compareTo("ab\u00ffd") + " " + "abcdefgh".compareTo("bacdefga"));
        System.out.println(Float.floatToRawIntBits(-single) + " " + Double.doubleToRawLongBits(single) + " " + Float.intBitsToFloat(whole));
        byte[] bytes = new byte[21];
        for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) (i * 13);
        System.arraycopy(bytes, 1, bytes, 4, 17);
        System.out.println(java.util.Arrays.toString(bytes));
        System.out.println(last(1, 2, 3, 4, 5, 6, smallest, small, letter, -whole, single * 100, flag));
    }
}
