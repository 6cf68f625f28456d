// Allocation. Sizes are rounded up to one of eight classes per doubling, however large.
//
// Each class hands out cells from a zeroed run. When that is used up, it walks on through the pages
// to the next unmarked cells in a span of its own, or to enough free pages for a new span. A walk
// starts again only after a collection, so it never meets a cell that it has already handed out,
// and dead objects need no sweeping.
class Heap {
    // A size class is two longs, the bounds of its run.
    static final int NEXT = 0, STOP = 8, CLASS = 16, CLASSES = 272;
    static final int ARRAY_HEADER = 16, DIMENSION = 16, STRING = 10;

    static long allocated; // bytes since the last collection

    static long newArray(int length, int type) {
        if (length < 0) Traps.negativeSize(length);
        long array = allocate(ARRAY_HEADER + ((long) length << elementShift(type)));
        Sys.storeInt(array, length);
        Sys.storeInt(array + 4, type);
        Sys.storeLong(array + 8, array + ARRAY_HEADER);
        return array;
    }

    static long newArrays(int[] lengths, int type) {
        for (int length : lengths) {
            if (length < 0) Traps.negativeSize(length);
        }
        return newLevel(lengths, 0, type);
    }

    static long newLevel(int[] lengths, int level, int type) {
        int length = lengths[level];
        long array = newArray(length, type);
        if (level + 1 < lengths.length) {
            for (long i = 0; i < length; i++) {
                long row = newLevel(lengths, level + 1, type - DIMENSION);
                Sys.storeLong(array + ARRAY_HEADER + i * 8, row);
            }
        }
        return array;
    }

    static long newFilled(int length, int type, long data) {
        long array = newArray(length, type);
        Memory.copy(data, array + ARRAY_HEADER, (long) length << elementShift(type));
        return array;
    }

    static long cloneArray(long array) {
        if (array == 0) Traps.nullPointer();
        return newFilled(Sys.loadInt(array), Sys.loadInt(array + 4), Sys.loadLong(array + 8));
    }

    static long newString(long length) {
        if (length > 0x7fffffff) Traps.outOfMemory();
        long string = allocate(length * 2 + 10);
        Sys.storeInt(string, (int) length);
        return string;
    }

    // The logarithm of the size of an array's elements. The constant has a digit for each base type.
    static int elementShift(int type) {
        return type >= 2 * DIMENSION ? 3 : (int) (0x33232110000L >> type * 4) & 3;
    }

    // Gives zeroed memory. The cell is larger than size, so that a pointer just past an object keeps it alive.
    static long allocate(long size) {
        if (Sys.collectAlways()) Collector.collect();
        int shift = 3;
        while (size >> shift >= 16) shift++;
        long units = (size >> shift) + 1, cellSize = units << shift;
        // With an odd number of cache lines to a cell, a column of a matrix spreads over the whole cache.
        if (shift >= 7) cellSize += 64;
        long sizeClass = Pages.classes + (shift * 8 - 24 + units) * CLASS;
        long cell = Sys.loadLong(sizeClass + NEXT);
        if (cell + cellSize > Sys.loadLong(sizeClass + STOP)) cell = refill(sizeClass, cellSize);
        Sys.storeLong(sizeClass + NEXT, cell + cellSize);
        return cell;
    }

    static long refill(long sizeClass, long cellSize) {
        long run = allocated + cellSize > Collector.allowance() ? 0 : findRun(sizeClass, cellSize);
        if (run == 0) {
            Collector.collect();
            run = findRun(sizeClass, cellSize);
            if (run == 0) Traps.outOfMemory();
        }
        allocated += Sys.loadLong(sizeClass + STOP) - run;
        return run;
    }

    // Gives the start of the class's next run and sets its STOP, or gives 0.
    static long findRun(long sizeClass, long cellSize) {
        long spanSize = (cellSize < 4096 ? cellSize * 32 : cellSize < 32768 ? cellSize * 4 : cellSize) + Pages.SIZE - 1 & -Pages.SIZE;
        boolean mayClaim = Pages.used + spanSize <= Pages.limit;
        long at = Sys.loadLong(sizeClass + STOP);
        if (at == 0) at = Pages.base;
        long run = at;
        while (at < (mayClaim ? Pages.end : Pages.top)) {
            long entry = Pages.entry(at), spanEnd = Sys.loadLong(entry + Pages.END);
            if (spanEnd == 0) {
                at += Pages.SIZE;
                if (at - run < spanSize || !mayClaim) continue;
                Pages.claim(run, at, cellSize);
            } else {
                if (Sys.loadLong(entry + Pages.CELL) != cellSize) at = spanEnd;
                long last = spanEnd - cellSize;
                while (at <= last && Pages.isMarked(at)) at += cellSize;
                if (at > last) {
                    run = at = spanEnd;
                    continue;
                }
                run = at;
                while (at <= last && !Pages.isMarked(at)) at += cellSize;
                Memory.clear(run, at);
            }
            Sys.storeLong(sizeClass + STOP, at);
            return run;
        }
        return 0;
    }
}
