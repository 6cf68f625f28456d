// Writes integers as chars that end at the workspace's NUMBER_END. Each method gives their start.
class Digits {
    static long decimal(long value) {
        long at = Host.workspace + Host.NUMBER_END;
        long rest = value < 0 ? value : -value; // every magnitude has a negative
        do {
            long tens = rest / 10;
            at -= 2;
            Sys.storeChar(at, '0' + (int) (tens * 10 - rest));
            rest = tens;
        } while (rest != 0);
        if (value < 0) Sys.storeChar(at -= 2, '-');
        return at;
    }

    static String toString(long start) {
        return Strings.of(start, (int) (Host.workspace + Host.NUMBER_END - start >> 1));
    }
}
