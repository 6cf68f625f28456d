// What the host of a plugin calls, besides the program's methods and the heap's.
class Plugin {
    // The kinds of Sys.request and Sys.abandon, as in lower/plugin.go.
    static final int MAP = 2, WRITE = 3, READ = 4, EXIT = 5, THROWN = 6, INDEX = 7, STRING_INDEX = 8, NEGATIVE_SIZE = 9;
    static final int BATCH = 64;

    // An array of BATCH headers for the host to lend through, and then the batch before it.
    static long headers;

    static long newHeaders() {
        long batch = Heap.newArray(BATCH + 1, 2 * Heap.DIMENSION + RawArrays.BYTE), at = batch + Heap.ARRAY_HEADER;
        for (int i = 0; i < BATCH; i++, at += 8) Sys.storeLong(at, Heap.newArray(0, Heap.DIMENSION + RawArrays.BYTE));
        Sys.storeLong(at, headers);
        return headers = batch;
    }

    // A trap may have come while System.err was selected.
    static void settle() {
        Output.select(false);
        Output.flush();
    }
}
