// What arrays of every type have in common. Each is given by its address; its header has its type.
class RawArrays {
    static final int BOOLEAN = 2, BYTE = 3, SHORT = 4, CHAR = 5, INT = 6, LONG = 7, FLOAT = 8, DOUBLE = 9, STRING = 10;

    static int length(long array) {
        if (array == 0) Traps.nullPointer();
        return Sys.loadInt(array);
    }

    static int type(long array) { return Sys.loadInt(array + 4); }
    static int elementType(long array) { return type(array) - Heap.DIMENSION; }
    static int shift(long array) { return Heap.elementShift(type(array)); }
    static long element(long array, long index) { return Sys.loadLong(array + 8) + (index << shift(array)); }

    static void checkRange(long array, int from, int to) {
        int length = length(array);
        if (from > to) throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
        if (from < 0 || to > length) throw new ArrayIndexOutOfBoundsException("Array index out of range: " + (from < 0 ? from : to));
    }

    static void copy(long source, int from, long target, int to, int count) {
        if (source == 0 || target == 0) Traps.nullPointer();
        if ((from | to | count) < 0 || count > Sys.loadInt(source) - from || count > Sys.loadInt(target) - to) {
            if (from >= 0 && to < 0) outOfBounds("destination", to, target);
            checkSource(source, from, count);
            outOfBounds("last destination", (long) to + count, target);
        }
        int shift = shift(source);
        Memory.move(Sys.loadLong(source + 8) + ((long) from << shift), Sys.loadLong(target + 8) + ((long) to << shift), (long) count << shift);
    }

    static void checkSource(long source, int from, int count) {
        int length = length(source);
        if (from < 0) outOfBounds("source", from, source);
        if (count < 0) throw new ArrayIndexOutOfBoundsException("arraycopy: length " + count + " is negative");
        if (count > length - from) outOfBounds("last source", (long) from + count, source);
    }

    static void outOfBounds(String which, long index, long array) {
        throw new ArrayIndexOutOfBoundsException("arraycopy: " + which + " index " + index + " out of bounds for "
                + elementName(array) + "[" + length(array) + "]");
    }

    static String elementName(long array) {
        switch (elementType(array)) {
            case BOOLEAN: return "boolean";
            case BYTE: return "byte";
            case SHORT: return "short";
            case CHAR: return "char";
            case INT: return "int";
            case LONG: return "long";
            case FLOAT: return "float";
            case DOUBLE: return "double";
            default: return "object array";
        }
    }

    static long copyOf(long array, int length) {
        if (length < 0) Traps.negativeSize(length);
        return copyOfRange(array, 0, length);
    }

    static long copyOfRange(long array, int from, int to) {
        int length = to - from;
        if (length < 0) throw new IllegalArgumentException(from + " > " + to);
        int rest = length(array) - from;
        long copy = Heap.newArray(length, type(array));
        copy(array, from, copy, 0, rest < length ? rest : length);
        return copy;
    }

    static void fill(long array, long value) {
        int length = length(array);
        Memory.fill(element(array, 0), element(array, length), shift(array), value);
    }

    static void fill(long array, int from, int to, long value) {
        checkRange(array, from, to);
        Memory.fill(element(array, from), element(array, to), shift(array), value);
    }
}
