// Buffered output in UTF-8. Both streams share one buffer, which keeps what they print in order.
class Output {
    static int size;
    static boolean toError;
    static boolean byLine; // whether someone is watching, who should see each line as it ends
    // Each of these has a twin for the stream that is not selected.
    static int high, otherHigh; // a high surrogate that waits for the next char, or 0
    static boolean failed, otherFailed;

    static void select(boolean error) {
        if (error == toError) return;
        flush();
        toError = error;
        int h = high;
        high = otherHigh;
        otherHigh = h;
        boolean f = failed;
        failed = otherFailed;
        otherFailed = f;
    }

    static void flush() {
        long buffer = Host.workspace + Host.OUTPUT;
        if (!Host.write(toError ? 2 : 1, buffer, buffer + size)) failed = true;
        size = 0;
    }

    static void put(int b) {
        if (size == Host.BUFFER_SIZE) flush();
        Sys.storeByte(Host.workspace + Host.OUTPUT + size++, b);
        if (byLine && (byte) b == '\n') flush();
    }

    static void bytes(long from, int count) {
        if (count > Host.BUFFER_SIZE - size) flush();
        if (count <= Host.BUFFER_SIZE) {
            Memory.copy(from, Host.workspace + Host.OUTPUT + size, count);
            size += count;
            if (byLine) flush();
        } else if (!Host.write(toError ? 2 : 1, from, from + count)) {
            failed = true;
        }
    }

    static void character(int c) {
        if (high != 0) {
            if (c >> 10 == Utf8.LOW >> 10) c += (high << 10) + Utf8.PAIR_OFFSET;
            else put('?');
            high = 0;
        }
        if (c < 0x80) {
            put(c);
        } else if (c >> 10 == Utf8.HIGH >> 10) {
            high = c;
        } else {
            if (size > Host.BUFFER_SIZE - 4) flush();
            size += Utf8.encode(c, Host.workspace + Host.OUTPUT + size);
        }
    }

    static void chars(long from, long to) {
        long buffer = Host.workspace + Host.OUTPUT;
        for (; from < to; from += 2) {
            int c = Sys.loadChar(from);
            if (c != '\n' && (c | high) < 0x80 && size < Host.BUFFER_SIZE) Sys.storeByte(buffer + size++, c);
            else character(c);
        }
    }

    static void string(String s) {
        if (s == null) s = "null";
        long chars = Sys.address(s) + Strings.CHARS;
        chars(chars, chars + s.length() * 2L);
    }

    static void number(long value) {
        chars(Digits.decimal(value), Host.workspace + Host.NUMBER_END);
    }
}
