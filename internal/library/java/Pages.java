// The heap's memory: one mapping, which holds the size classes, a table of pages, and the pages.
//
// A span is a run of pages cut into cells of one size, each for one object. A span is all zero when
// it is claimed, so each cell starts with zero or with the header of an object that fits it.
class Pages {
    static final int SIZE = 4096;
    // Memory goes back to the system in chunks, a multiple of every target's page size.
    static final int CHUNK = 65536;

    // A page's entry in the table. END is 0 if the page is free.
    static final int START = 0, END = 8, CELL = 16; // longs: the bounds and the cell size of its span
    static final int DIRTY = 24;                    // byte: it may hold something other than zeros
    static final int REACHED = 25;                  // byte, in a span's first page: a cell is marked
    static final int MARKS = 32;                    // a bit for every 16 bytes of the page
    static final int ENTRY = 64;

    static long classes, table;
    static long base, top, end; // pages from top on are free and clean
    static long used, limit;    // bytes in spans

    // Twice the limit is mapped, if the system allows, to leave room for the gaps between spans.
    static void open(long bytes) {
        limit = bytes;
        for (long size = bytes * 2; size >= CHUNK; size -= size >> 3) {
            size &= -CHUNK;
            long overhead = (size / (SIZE / ENTRY) & -CHUNK) + 2 * CHUNK;
            classes = Host.map(overhead + size);
            if (classes != 0) {
                table = classes + CHUNK;
                top = base = classes + overhead;
                end = base + size;
                return;
            }
        }
        Traps.outOfMemory();
    }

    static long entry(long address) {
        return table + (address - base >> 12 << 6);
    }

    // The address of the long with a cell's mark, which is its bit (cell >> 4) % 64.
    static long markWord(long cell) {
        return entry(cell) + MARKS + (cell >> 7 & 24);
    }

    static boolean isMarked(long cell) {
        return (Sys.loadLong(markWord(cell)) >> (cell >> 4) & 1) != 0;
    }

    static void claim(long start, long stop, long cellSize) {
        for (long page = start; page < stop; page += SIZE) {
            long entry = entry(page);
            if (Sys.loadByte(entry + DIRTY) != 0) Memory.clear(page, page + SIZE);
            Sys.storeByte(entry + DIRTY, 1);
            Sys.storeLong(entry + START, start);
            Sys.storeLong(entry + END, stop);
            Sys.storeLong(entry + CELL, cellSize);
        }
        used += stop - start;
        if (stop > top) top = stop;
    }
}
