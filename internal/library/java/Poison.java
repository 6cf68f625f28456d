// For testing the collector: spoils dead objects, so that a use of one cannot go unnoticed.
class Poison {
    // As a header this is a negative length and type, and as a pointer it is outside any mapping.
    static final long PATTERN = 0xdbdbdbdbdbdbdbdbL;

    static void deadCells() {
        long span = Pages.base;
        while (span < Pages.top) {
            long entry = Pages.entry(span), spanEnd = Sys.loadLong(entry + Pages.END);
            if (spanEnd == 0) {
                span += Pages.SIZE;
                continue;
            }
            long cellSize = Sys.loadLong(entry + Pages.CELL);
            for (long cell = span; cell + cellSize <= spanEnd; cell += cellSize) {
                long header = Sys.loadLong(cell);
                if (header == 0 || header == PATTERN || Pages.isMarked(cell)) continue;
                for (long at = cell; at < cell + cellSize; at += 8) Sys.storeLong(at, PATTERN);
            }
            span = spanEnd;
        }
    }
}
