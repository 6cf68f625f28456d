// System.in.
class SystemIn {
    static long next, end; // the bytes in the buffer that are yet to be read

    public static int read() {
        if (next == end && !refill()) return -1;
        return Sys.loadByte(next++) & 0xff;
    }

    public static int read(byte[] bytes) { return read(bytes, 0, bytes.length); }

    // As in Java, this waits only for the first byte, and takes all that is ready: the whole of a file.
    public static int read(byte[] bytes, int offset, int count) {
        checkRange(bytes, offset, count);
        if (count == 0) return 0;
        long target = Sys.loadLong(Sys.address(bytes) + 8) + offset;
        int size = 0;
        while (size < count && (next < end || (size == 0 || Host.inputIsReady()) && refill())) {
            int part = end - next < count - size ? (int) (end - next) : count - size;
            Memory.copy(next, target + size, part);
            next += part;
            size += part;
        }
        return size == 0 ? -1 : size;
    }

    public static int readNBytes(byte[] bytes, int offset, int count) {
        checkRange(bytes, offset, count);
        int size = 0;
        while (size < count) {
            int more = read(bytes, offset + size, count - size);
            if (more < 0) break;
            size += more;
        }
        return size;
    }

    public static byte[] readNBytes(int count) {
        if (count < 0) throw new IllegalArgumentException("len < 0");
        byte[] bytes = new byte[count < 8192 ? count : 8192];
        int size = readNBytes(bytes, 0, bytes.length);
        while (size == bytes.length && size < count) {
            bytes = Sys.as(bytes, RawArrays.copyOf(Sys.address(bytes), size < count - size ? size * 2 : count));
            size += readNBytes(bytes, size, bytes.length - size);
        }
        return size == bytes.length ? bytes : Sys.as(bytes, RawArrays.copyOf(Sys.address(bytes), size));
    }

    public static byte[] readAllBytes() {
        byte[] bytes = readNBytes(0x7fffffff);
        if (bytes.length == 0x7fffffff) Traps.outOfMemory();
        return bytes;
    }

    // A lower bound, as in Java: what can be had from the buffer without waiting.
    public static int available() {
        if (next == end && Host.inputIsReady()) refill();
        return (int) (end - next);
    }

    static void checkRange(byte[] bytes, int offset, int count) {
        if (count > bytes.length - offset || (offset | count) < 0) throw new IndexOutOfBoundsException();
    }

    static boolean refill() {
        Output.flush(); // the input may be the answer to a prompt
        int size = Host.read(Host.workspace + Host.INPUT, Host.BUFFER_SIZE);
        if (size < 0) Traps.thrown("java.io.IOException", describe(-size));
        next = Host.workspace + Host.INPUT;
        end = next + size;
        return size > 0;
    }

    static String describe(int error) {
        if (error == 9) return "Bad file descriptor";
        if (error == 21) return "Is a directory";
        return "Input/output error";
    }
}
