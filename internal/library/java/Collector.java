// A marking collector that moves nothing. Any word in the stack, the registers or the static fields
// that points into an object keeps it alive; within the heap, only arrays of references are scanned.
class Collector {
    static final long LEAST_ALLOWANCE = 4 << 20;

    static long live; // the bytes of stack and of objects that the last collection found
    // The marked arrays that are yet to be scanned. They are linked through their pointers to their
    // elements, which are restored afterwards, so no shape of graph needs memory or recursion.
    static long pending;

    // How much may be allocated between collections.
    static long allowance() {
        return LEAST_ALLOWANCE + live - (live >> 2);
    }

    static void collect() {
        long stack = Sys.spillRegisters();
        for (long entry = Pages.table, stop = Pages.entry(Pages.top); entry < stop; entry += Pages.ENTRY) {
            Sys.storeByte(entry + Pages.REACHED, 0);
            Memory.clear(entry + Pages.MARKS, entry + Pages.ENTRY);
        }
        live = Sys.stackTop() - stack;
        scan(stack, Sys.stackTop());
        scan(Sys.statics(), Sys.staticsEnd());
        while (pending != 0) {
            long array = pending, elements = array + Heap.ARRAY_HEADER;
            pending = Sys.loadLong(array + 8);
            Sys.storeLong(array + 8, elements);
            scan(elements, elements + Sys.loadInt(array) * 8L);
        }
        if (Sys.collectAlways()) Poison.deadCells();
        freePages();
        Memory.clear(Pages.classes, Pages.classes + Heap.CLASSES * Heap.CLASS);
        Heap.allocated = 0;
    }

    static void scan(long from, long to) {
        for (; from < to; from += 8) {
            long word = Sys.loadLong(from);
            if (word >= Pages.base && word < Pages.top) mark(word);
        }
    }

    static void mark(long address) {
        long entry = Pages.entry(address), spanEnd = Sys.loadLong(entry + Pages.END);
        if (spanEnd == 0) return;
        long span = Sys.loadLong(entry + Pages.START), cellSize = Sys.loadLong(entry + Pages.CELL);
        long cell = address - (address - span) % cellSize;
        long word = Pages.markWord(cell), marks = Sys.loadLong(word), bit = 1L << (cell >> 4);
        if ((marks & bit) != 0 || cell + cellSize > spanEnd) return;
        Sys.storeLong(word, marks | bit);
        Sys.storeByte(Pages.entry(span) + Pages.REACHED, 1);
        live += cellSize;
        if (Sys.loadInt(cell + 4) >= Heap.DIMENSION + Heap.STRING) {
            Sys.storeLong(cell + 8, pending);
            pending = cell;
        }
    }

    // Frees the spans in which nothing is marked. The lowest free pages, as many as the allowance,
    // are about to be used again; whole chunks above them go back to the system.
    static void freePages() {
        long keep = allowance(), top = Pages.base;
        for (long chunk = top; chunk < Pages.top; chunk += Pages.CHUNK) {
            long first = Pages.entry(chunk), stop = Pages.entry(chunk + Pages.CHUNK);
            int dirty = 0;
            boolean empty = keep < 0;
            for (long entry = first; entry < stop; entry += Pages.ENTRY) {
                dirty |= Sys.loadByte(entry + Pages.DIRTY);
                if (freePage(entry)) keep -= Pages.SIZE;
                else empty = false;
            }
            if (dirty == 0) continue;
            if (empty && Host.release(chunk, Pages.CHUNK)) Memory.clear(first, stop);
            else top = chunk + Pages.CHUNK;
        }
        Pages.top = top;
    }

    // Frees a page unless its span is alive, and says whether it is free.
    static boolean freePage(long entry) {
        if (Sys.loadLong(entry + Pages.END) == 0) return true;
        if (Sys.loadByte(Pages.entry(Sys.loadLong(entry + Pages.START)) + Pages.REACHED) != 0) return false;
        Sys.storeLong(entry + Pages.END, 0);
        Pages.used -= Pages.SIZE;
        return true;
    }
}
