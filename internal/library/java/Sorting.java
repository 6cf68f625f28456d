// Sorting in O(n log n). Numbers of every type become ints or longs of the same order, which are
// sorted in place by quicksort, or by heapsort where the pivots keep being bad.
class Sorting {
    static final int SHORT_RANGE = 16;

    static void integers(long array, int from, int to) {
        RawArrays.checkRange(array, from, to);
        long start = RawArrays.element(array, from);
        int shift = RawArrays.shift(array), count = to - from;
        if (shift >= 2) {
            sort(start, start + ((long) count << shift), shift);
            if (Sys.interrupted()) Traps.stackOverflow();
            return;
        }
        int[] wide = new int[count];
        int mask = RawArrays.elementType(array) == RawArrays.CHAR ? 0xffff : -1;
        for (int i = 0; i < count; i++) wide[i] = (int) Memory.load(start + ((long) i << shift), shift) & mask;
        integers(Sys.address(wide), 0, count);
        for (int i = 0; i < count; i++) Memory.store(start + ((long) i << shift), shift, wide[i]);
    }

    // -0.0 comes before 0.0, and NaNs come last.
    static void floats(long array, int from, int to) {
        RawArrays.checkRange(array, from, to);
        int shift = RawArrays.shift(array), size = 1 << shift;
        long magnitude = shift == 2 ? 0x7fffffff : -1L >>> 1, infinity = shift == 2 ? 0xffL << 23 : 0x7ffL << 52;
        long start = RawArrays.element(array, from), end = RawArrays.element(array, to);
        for (long at = end - size; at >= start; at -= size) {
            long bits = Memory.load(at, shift);
            if ((bits & magnitude) > infinity) swap(at, end -= size, shift);
            else if (bits < 0) Memory.store(at, shift, bits ^ magnitude);
        }
        sort(start, end, shift);
        for (long at = start; at < end; at += size) {
            long bits = Memory.load(at, shift);
            if (bits < 0) Memory.store(at, shift, bits ^ magnitude);
        }
        if (Sys.interrupted()) Traps.stackOverflow();
    }

    static void sort(long from, long to, int shift) {
        quicksort(from, to, shift, 2 * (64 - Long.numberOfLeadingZeros(to - from >> shift)));
    }

    // Recurses only into the smaller part. If it is interrupted, it leaves the elements in some order.
    static void quicksort(long from, long to, int shift, int depth) {
        while (to - from >> shift > SHORT_RANGE) {
            if (Sys.interrupted()) return;
            if (--depth < 0) {
                heapsort(from, to - from >> shift, shift);
                return;
            }
            long quarter = to - from >> shift + 2 << shift;
            long a = Memory.load(from + quarter, shift), b = Memory.load(from + 2 * quarter, shift), c = Memory.load(from + 3 * quarter, shift);
            long pivot = a < b == b < c ? b : a < b == a < c ? c : a;
            long split = shift == 2 ? partitionInts(from, to - 4, (int) pivot) : partitionLongs(from, to - 8, pivot);
            if (split - from < to - split) {
                quicksort(from, split, shift, depth);
                from = split;
            } else {
                quicksort(split, to, shift, depth);
                to = split;
            }
        }
        if (shift == 2) insertInts(from, to);
        else insertLongs(from, to);
    }

    // Nothing before the result is above the pivot, and nothing from it on is below. The pivot is
    // one of the elements, which stops both scans.
    static long partitionInts(long low, long high, int pivot) {
        for (; ; low += 4, high -= 4) {
            while (Sys.loadInt(low) < pivot) low += 4;
            while (Sys.loadInt(high) > pivot) high -= 4;
            if (low >= high) return low;
            int moved = Sys.loadInt(low);
            Sys.storeInt(low, Sys.loadInt(high));
            Sys.storeInt(high, moved);
        }
    }

    static long partitionLongs(long low, long high, long pivot) {
        for (; ; low += 8, high -= 8) {
            while (Sys.loadLong(low) < pivot) low += 8;
            while (Sys.loadLong(high) > pivot) high -= 8;
            if (low >= high) return low;
            long moved = Sys.loadLong(low);
            Sys.storeLong(low, Sys.loadLong(high));
            Sys.storeLong(high, moved);
        }
    }

    static void insertInts(long from, long to) {
        for (long next = from + 4; next < to; next += 4) {
            int value = Sys.loadInt(next);
            long at = next;
            for (; at > from && Sys.loadInt(at - 4) > value; at -= 4) Sys.storeInt(at, Sys.loadInt(at - 4));
            Sys.storeInt(at, value);
        }
    }

    static void insertLongs(long from, long to) {
        for (long next = from + 8; next < to; next += 8) {
            long value = Sys.loadLong(next), at = next;
            for (; at > from && Sys.loadLong(at - 8) > value; at -= 8) Sys.storeLong(at, Sys.loadLong(at - 8));
            Sys.storeLong(at, value);
        }
    }

    static void heapsort(long from, long count, int shift) {
        for (long parent = count / 2 - 1; parent >= 0; parent--) sink(from, parent, count, shift);
        while (--count > 0 && !Sys.interrupted()) {
            swap(from, from + (count << shift), shift);
            sink(from, 0, count, shift);
        }
    }

    static void sink(long from, long parent, long count, int shift) {
        for (long child = parent * 2 + 1; child < count; parent = child, child = parent * 2 + 1) {
            if (child + 1 < count && Memory.load(from + (child + 1 << shift), shift) > Memory.load(from + (child << shift), shift)) child++;
            if (Memory.load(from + (parent << shift), shift) >= Memory.load(from + (child << shift), shift)) return;
            swap(from + (parent << shift), from + (child << shift), shift);
        }
    }

    static void swap(long a, long b, int shift) {
        long moved = Memory.load(a, shift);
        Memory.store(a, shift, Memory.load(b, shift));
        Memory.store(b, shift, moved);
    }

    // Equal strings keep their order, which == can tell.
    static void strings(String[] array, int from, int to) {
        RawArrays.checkRange(Sys.address(array), from, to);
        mergeSort(array, from, to, new String[(to - from) / 2]);
    }

    static void mergeSort(String[] array, int from, int to, String[] spare) {
        int half = (to - from) / 2, right = from + half;
        if (half == 0) return;
        if (Sys.interrupted()) Traps.stackOverflow();
        mergeSort(array, from, right, spare);
        mergeSort(array, right, to, spare);
        for (int i = 0; i < half; i++) spare[i] = array[from + i];
        for (int left = 0; left < half; from++) {
            array[from] = right < to && array[right].compareTo(spare[left]) < 0 ? array[right++] : spare[left++];
        }
    }
}
