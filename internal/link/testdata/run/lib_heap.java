// Checks that objects of every size come zeroed and survive collections.
class Main {
    static int seed = 1;

    static int next(int bound) {
        seed = seed * 1103515245 + 12345;
        return (seed >>> 8) % bound;
    }

    static byte[] stamped(int length, int stamp) {
        byte[] bytes = new byte[length];
        for (int i = length - 1; i >= 0; i -= 1 + length / 16) {
            if (bytes[i] != 0) throw new IllegalStateException("a new array is not zero");
            bytes[i] = (byte) (stamp + i | 1);
        }
        return bytes;
    }

    static int sum(byte[] bytes) {
        int sum = bytes.length;
        for (int i = bytes.length - 1; i >= 0; i -= 1 + bytes.length / 16) sum = sum * 31 + bytes[i];
        return sum;
    }

    public static void main(String[] args) {
        byte[][][] kept = new byte[12][12][0];
        String[] names = new String[64];
        int hash = 0;
        for (int step = 1; step <= 3000; step++) {
            byte[][] row = kept[next(12)];
            int slot = next(12);
            hash = hash * 31 + sum(row[slot]);
            row[slot] = stamped(next(1 << next(18)), step);
            if (step % 7 == 0) kept[next(12)] = row.clone();
            names[step % 64] = "n" + step;
            if (step % 500 == 0) System.out.println(hash + " " + String.join("", names).hashCode());
        }
    }
}
