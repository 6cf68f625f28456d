// Comparing, hashing, searching and printing arrays of any type by their elements' values.
// Arrays of arrays are followed down, which recurses once for each dimension.
class ArrayContents {
    // An element as a number. Those of primitive types are equal and ordered as their boxes are.
    static long key(long array, int index) {
        long bits = Memory.load(RawArrays.element(array, index), RawArrays.shift(array));
        switch (RawArrays.elementType(array)) {
            case RawArrays.CHAR: return (char) bits;
            case RawArrays.FLOAT: return Float.key(Sys.floatFromBits((int) bits));
            case RawArrays.DOUBLE: return Double.key(Sys.doubleFromBits(bits));
            default: return bits;
        }
    }

    static int search(long array, int from, int to, long key) {
        RawArrays.checkRange(array, from, to);
        boolean strings = RawArrays.elementType(array) == RawArrays.STRING;
        for (int last = to - 1; from <= last; ) {
            int middle = from + last >>> 1;
            long found = key(array, middle);
            int order = strings ? Sys.asString(found).compareTo(Sys.asString(key)) : Long.compare(found, key);
            if (order == 0) return middle;
            if (order < 0) from = middle + 1;
            else last = middle - 1;
        }
        return ~from;
    }

    // The first index at which two arrays differ, or -1. Unless deep, rows are compared by identity.
    static int mismatch(long a, long b, boolean deep) {
        int aLength = RawArrays.length(a), bLength = RawArrays.length(b), length = aLength < bLength ? aLength : bLength;
        int type = RawArrays.elementType(a), shift = RawArrays.shift(a);
        for (int i = 0; ; i++) {
            i += (int) (Memory.commonPrefix(RawArrays.element(a, i), RawArrays.element(b, i), (long) (length - i) << shift) >> shift);
            if (i == length) return aLength == bLength ? -1 : length;
            long x = key(a, i), y = key(b, i);
            if (type == RawArrays.STRING) {
                if (x == 0 || !Sys.asString(x).equals(Sys.asString(y))) return i;
            } else if (deep && type > RawArrays.STRING ? !equal(x, y, true) : x != y) {
                return i;
            }
        }
    }

    static boolean equal(long a, long b, boolean deep) {
        return a == b || a != 0 && b != 0 && RawArrays.length(a) == RawArrays.length(b) && mismatch(a, b, deep) < 0;
    }

    static int compare(long a, long b) {
        if (a == 0 || b == 0) return a == b ? 0 : a == 0 ? -1 : 1;
        int i = mismatch(a, b, false), aLength = RawArrays.length(a), bLength = RawArrays.length(b);
        if (i < 0 || i == aLength || i == bLength) return aLength - bLength;
        long x = key(a, i), y = key(b, i);
        int type = RawArrays.elementType(a);
        if (type == RawArrays.STRING && x != 0 && y != 0) return Sys.asString(x).compareTo(Sys.asString(y));
        return type < RawArrays.INT ? (int) (x - y) : Long.compare(x, y);
    }

    static int hash(long array) {
        if (array == 0) return 0;
        int hash = 1, type = RawArrays.elementType(array), shift = RawArrays.shift(array);
        for (long at = RawArrays.element(array, 0), end = RawArrays.element(array, RawArrays.length(array)); at < end; at += 1 << shift) {
            hash = hash * 31 + hash(Memory.load(at, shift), type);
        }
        return hash;
    }

    static int hash(long bits, int type) {
        switch (type) {
            case RawArrays.BOOLEAN: return Boolean.hashCode(bits != 0);
            case RawArrays.BYTE, RawArrays.SHORT, RawArrays.INT: return (int) bits;
            case RawArrays.CHAR: return (char) bits;
            case RawArrays.LONG: return Long.hashCode(bits);
            case RawArrays.FLOAT: return Float.hashCode(Sys.floatFromBits((int) bits));
            case RawArrays.DOUBLE: return Double.hashCode(Sys.doubleFromBits(bits));
            case RawArrays.STRING: return bits == 0 ? 0 : Sys.asString(bits).hashCode();
            default: return hash(bits);
        }
    }

    // The text of an array of any type. The others are apart so that they link no floating-point printing.
    static String text(long array) {
        if (array == 0 || RawArrays.elementType(array) < RawArrays.FLOAT) return integralText(array);
        int type = RawArrays.elementType(array), shift = RawArrays.shift(array);
        String[] parts = new String[RawArrays.length(array)];
        for (int i = 0; i < parts.length; i++) {
            long bits = Memory.load(RawArrays.element(array, i), shift);
            if (type == RawArrays.FLOAT) parts[i] = String.valueOf(Sys.floatFromBits((int) bits));
            else if (type == RawArrays.DOUBLE) parts[i] = String.valueOf(Sys.doubleFromBits(bits));
            else parts[i] = type == RawArrays.STRING ? Sys.asString(bits) : text(bits);
        }
        return list(parts);
    }

    static String integralText(long array) {
        if (array == 0) return "null";
        int type = RawArrays.elementType(array), shift = RawArrays.shift(array);
        String[] parts = new String[RawArrays.length(array)];
        for (int i = 0; i < parts.length; i++) {
            long bits = Memory.load(RawArrays.element(array, i), shift);
            if (type == RawArrays.BOOLEAN) parts[i] = String.valueOf(bits != 0);
            else parts[i] = type == RawArrays.CHAR ? String.valueOf((char) bits) : String.valueOf(bits);
        }
        return list(parts);
    }

    static String list(String[] parts) {
        return parts == null ? "null" : "[" + String.join(", ", parts) + "]";
    }
}
