// Constants on each side of every width that an instruction can hold, as operands, offsets and keys.
public class Main {
    static int ints(int x) {
        int h = (x + 4095) ^ (x + 4096) ^ (x - 4096) * 3 ^ (x - 4097) * 5;
        h = h * 4095 + (x & 0xfff) + (x & 0x1000) + (x | -4096) + (x ^ -4097) + x * 4096 + x / 4096 + x % -4097;
        h = h * 31 + (x < 4096 ? 1 : 0) + (x >= -4097 ? 2 : 0) + (x == Integer.MIN_VALUE ? 4 : 0) + (x > 0x7ffffc00 ? 8 : 0);
        return h + 0x7fffffff - 0x3ff * x + 0x80000400;
    }

    static long longs(long x) {
        long h = x + 0x7fffffffL ^ x + 0x80000000L ^ x - 0x80000001L ^ x & 0xffffffffL;
        h = h * 0x100000000L + (x | -0x100000000L) + (x ^ -0x100000001L) + x / 0x1ffffffffL;
        h = h * 0x123456789abcdef1L + (x & 0xfff0000000000000L) + (x | 0x7fffffff00000fffL) + (x ^ 0x8000000080000000L);
        return h + (x < 0x80000000L ? 1 : 0) + (x == Long.MIN_VALUE ? 2 : 0);
    }

    static int key(int x) {
        switch (x) {
            case 4094: return 1;
            case 4095: return 2;
            case 4096: return 3;
            case 4097: return 4;
            case Integer.MIN_VALUE: return 5;
            case Integer.MIN_VALUE + 1: return 6;
            case Integer.MIN_VALUE + 2: return 7;
            case Integer.MIN_VALUE + 3: return 8;
            default: return 0;
        }
    }

    public static void main(String[] args) {
        for (int x : new int[] {0, -1, 4095, 4096, 4098, -4096, -4097, Integer.MAX_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE + 3}) {
            System.out.println(ints(x) + " " + longs(x) + " " + longs((long) x << 32) + " " + key(x));
        }
        long[] wide = new long[70000];
        wide[511] = 1;
        wide[512] = 2;
        wide[69999] = 3;
        for (int i = 0; i < wide.length; i++) {
            if (wide[i] != 0) System.out.println(i + " " + wide[i]);
        }
        System.out.println(wide[511] + wide[512] * 10 + wide[69999] * 100);
    }
}
