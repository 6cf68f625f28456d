// Operations on raw memory, each by the widest accesses that its alignment allows.
class Memory {
    // Both bounds are multiples of 8.
    static void clear(long from, long to) {
        for (long last = to - 32; from <= last; from += 32) {
            Sys.storeLong(from, 0);
            Sys.storeLong(from + 8, 0);
            Sys.storeLong(from + 16, 0);
            Sys.storeLong(from + 24, 0);
        }
        for (; from < to; from += 8) Sys.storeLong(from, 0);
    }

    // Copies upwards, so the target must not start within the source.
    static void copy(long source, long target, long size) {
        long end = source + size, skew = source ^ target;
        if ((skew & 1) == 0 && size > 1) {
            if ((source & 1) != 0) Sys.storeByte(target++, Sys.loadByte(source++));
            if ((skew & 2) == 0 && size >= 8) {
                for (; (source & 7) != 0; source += 2, target += 2) Sys.storeChar(target, Sys.loadChar(source));
                if ((skew & 4) == 0) {
                    for (long last = end - 32; source <= last; source += 32, target += 32) {
                        Sys.storeLong(target, Sys.loadLong(source));
                        Sys.storeLong(target + 8, Sys.loadLong(source + 8));
                        Sys.storeLong(target + 16, Sys.loadLong(source + 16));
                        Sys.storeLong(target + 24, Sys.loadLong(source + 24));
                    }
                }
                for (long last = end - 4; source <= last; source += 4, target += 4) Sys.storeInt(target, Sys.loadInt(source));
            }
            for (long last = end - 2; source <= last; source += 2, target += 2) Sys.storeChar(target, Sys.loadChar(source));
        }
        for (; source < end; source++, target++) Sys.storeByte(target, Sys.loadByte(source));
    }

    // Copies between ranges that may overlap.
    static void move(long source, long target, long size) {
        if (target <= source || target >= source + size) {
            copy(source, target, size);
            return;
        }
        long alignment = source | target | size;
        if ((alignment & 7) == 0) {
            while ((size -= 8) >= 0) Sys.storeLong(target + size, Sys.loadLong(source + size));
        } else if ((alignment & 3) == 0) {
            while ((size -= 4) >= 0) Sys.storeInt(target + size, Sys.loadInt(source + size));
        } else if ((alignment & 1) == 0) {
            while ((size -= 2) >= 0) Sys.storeChar(target + size, Sys.loadChar(source + size));
        } else {
            while (--size >= 0) Sys.storeByte(target + size, Sys.loadByte(source + size));
        }
    }

    // The number of bytes that are the same at the start of both ranges.
    static long commonPrefix(long a, long b, long size) {
        long at = 0;
        if (((a | b) & 7) == 0) {
            while (at + 8 <= size && Sys.loadLong(a + at) == Sys.loadLong(b + at)) at += 8;
        }
        if (((a | b) & 1) == 0) {
            while (at + 2 <= size && Sys.loadChar(a + at) == Sys.loadChar(b + at)) at += 2;
        }
        while (at < size && Sys.loadByte(a + at) == Sys.loadByte(b + at)) at++;
        return at;
    }

    // The element of 1 << shift bytes at an address, extended with its sign.
    static long load(long address, int shift) {
        if (shift == 2) return Sys.loadInt(address);
        if (shift == 3) return Sys.loadLong(address);
        if (shift == 1) return (short) Sys.loadChar(address);
        return Sys.loadByte(address);
    }

    static void store(long address, int shift, long value) {
        if (shift == 2) Sys.storeInt(address, (int) value);
        else if (shift == 3) Sys.storeLong(address, value);
        else if (shift == 1) Sys.storeChar(address, (int) value);
        else Sys.storeByte(address, (int) value);
    }

    // Fills a range with elements of 1 << shift bytes.
    static void fill(long from, long to, int shift, long value) {
        for (int bits = 8 << shift; bits < 64; bits *= 2) value = value << bits | value & (1L << bits) - 1;
        for (; from < to && (from & 7) != 0; from += 1 << shift) store(from, shift, value);
        for (long last = to - 32; from <= last; from += 32) {
            Sys.storeLong(from, value);
            Sys.storeLong(from + 8, value);
            Sys.storeLong(from + 16, value);
            Sys.storeLong(from + 24, value);
        }
        for (long last = to - 8; from <= last; from += 8) Sys.storeLong(from, value);
        for (; from < to; from += 1 << shift) store(from, shift, value);
    }
}
