// The calls that C makes of a library, which may nest.
class Foreign {
    static int depth;
    static boolean opened, initialised;

    // The arrays that are lent: a list of arrays of references, each with these three elements.
    static final int ARRAY = 16, DEPTH = 24, PREVIOUS = 32;
    static long loans;

    static void begin() {
        depth++;
        if (!initialised) initialise();
    }

    static void initialise() {
        if (opened) {
            if (depth == 1) Traps.thrown("java.lang.NoClassDefFoundError", "initialisation failed in an earlier call");
            return;
        }
        opened = true;
        Host.workspace = Sys.staticsEnd();
        Output.byLine = Host.isTerminal(1);
        Pages.open(Host.physicalMemory() >> 2);
        Sys.runProgram(new String[0]);
        initialised = true;
    }

    static void end(long trap) {
        for (; loans != 0 && Sys.loadLong(loans + DEPTH) == depth; loans = Sys.loadLong(loans + PREVIOUS)) {
            long array = Sys.loadLong(loans + ARRAY);
            Sys.storeInt(array, 0);
            Sys.storeLong(array + 8, 0);
        }
        depth--;
        Plugin.settle();
        Sys.setTrap(trap);
    }

    static long lend(long elements, long length, int type) {
        if (length >>> 31 != 0) throw new IllegalArgumentException("an array is longer than 2147483647");
        if (elements == 0 && length != 0) return 0;
        long loan = Heap.newArray(3, 2 * Heap.DIMENSION + RawArrays.BYTE), array = Heap.newArray(0, type);
        Sys.storeLong(loan + ARRAY, array);
        Sys.storeLong(loan + DEPTH, depth);
        Sys.storeLong(loan + PREVIOUS, loans);
        loans = loan;
        Sys.storeInt(array, (int) length);
        if (length != 0) Sys.storeLong(array + 8, elements);
        return array;
    }

    static long elements(long array) { return array == 0 ? 0 : Sys.loadLong(array + 8); }
    static long length(long array) { return array == 0 ? 0 : Sys.loadInt(array); }

    static String fromC(long text) {
        if (text == 0) return null;
        long end = text;
        while (Sys.loadByte(end) != 0) end++;
        return Utf8.decode(text, end);
    }

    static long toC(String s) {
        if (s == null) return 0;
        long size = StringMethods.encode(s, Host.workspace + Host.NUMBER, 0);
        long text = Heap.newString(size + 1 >> 1) + Strings.CHARS;
        StringMethods.encode(s, text, 1);
        return text;
    }
}
