// Counts words in an open-addressed table: FNV-1a over bytes, a mixing function and linear probing.
class Main {
    static long hash(byte[] text, int from, int length) {
        long h = 0xcbf29ce484222325L;
        for (int i = from; i < from + length; i++) h = (h ^ (text[i] & 0xff)) * 0x100000001b3L;
        h ^= h >>> 32;
        h *= 0x9e3779b97f4a7c15L;
        return (h ^ (h >>> 29)) | 1;
    }

    static int count(long[] keys, int[] counts, long key) {
        int mask = keys.length - 1, slot = (int) (key >>> 20) & mask;
        while (keys[slot] != 0 && keys[slot] != key) slot = (slot + 1) & mask;
        keys[slot] = key;
        return ++counts[slot];
    }

    public static void main(String[] args) {
        int size = 20000, slots = 1 << 15, rounds = 900;
        byte[] text = new byte[size];
        int seed = 12345;
        for (int i = 0; i < size; i++) {
            seed = seed * 1103515245 + 12345;
            text[i] = (byte) ('a' + (seed >>> 16) % 6);
        }
        long[] keys = new long[slots];
        int[] counts = new int[slots];
        long checksum = 0;
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < slots; i++) {
                keys[i] = 0;
                counts[i] = 0;
            }
            int length = 3 + round % 10;
            for (int i = round; i + length <= size; i++) checksum += count(keys, counts, hash(text, i, length));
        }
        System.out.println(checksum);
    }
}
