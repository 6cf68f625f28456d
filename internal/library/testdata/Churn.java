// Keeps 10 MB of arrays, replacing the oldest. The arguments are the megabytes to allocate in
// each phase, then for each phase the least and the greatest size of an array. The program waits
// for its input to end, so that its memory can be measured.
class Main {
    static final int LIVE = 10 << 20;
    static long state = 1;

    static int next(int bound) {
        state = state * 6364136223846793005L + 1442695040888963407L;
        return (int) ((state >>> 32) * bound >>> 32);
    }

    // Sizes are spread evenly over the powers of two between the bounds.
    static int size(int least, int most) {
        return least + (next(most - least + 1) >> next(32 - Integer.numberOfLeadingZeros(most / least)));
    }

    static void phase(long total, int least, int most) {
        int[][] ring = new int[Math.min(LIVE / (least + 24) + 2, 200000)][];
        int oldest = 0, newest = 0, live = 0;
        for (long done = 0; done < total; ) {
            int[] array = new int[size(least, most) / 4];
            for (int i = 0; i < array.length; i += 1024) {
                if (array[i] != 0) throw new IllegalStateException("a new array is not zero");
                array[i] = array.length;
            }
            int size = array.length * 4 + 16;
            done += size;
            if (size < 4096 && next(8) != 0) continue; // survivors lie scattered among garbage
            ring[newest] = array;
            newest = (newest + 1) % ring.length;
            for (live += size; live > LIVE || newest == oldest; oldest = (oldest + 1) % ring.length) {
                if (ring[oldest][0] != ring[oldest].length) throw new IllegalStateException("a live array has changed");
                live -= ring[oldest].length * 4 + 16;
                ring[oldest] = null;
            }
        }
    }

    public static void main(String[] args) throws Exception {
        for (int i = 1; i < args.length; i += 2) {
            phase(Long.parseLong(args[0]) << 20, Integer.parseInt(args[i]), Integer.parseInt(args[i + 1]));
        }
        System.out.println("done");
        System.in.read();
    }
}
