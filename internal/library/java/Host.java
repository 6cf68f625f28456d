// Everything that the library asks of the process that it runs in, or of the host of a plugin.
class Host {
    // The workspace is memory outside the heap, so that printing and traps need no allocation.
    // It has room for the arguments of system calls, the text of one number, two buffers, and the text of a trap.
    static final int NUMBER = 128, NUMBER_END = 256;
    static final int BUFFER_SIZE = 32768, OUTPUT = 256, INPUT = OUTPUT + BUFFER_SIZE;
    static final int TRAP = INPUT + BUFFER_SIZE, TRAP_SIZE = 4095;
    static long workspace;
    static long trapEnd; // while a library reports a trap, where its output goes

    static final int EINTR = 4, EAGAIN = 11, SIGPIPE = 13, POLLIN = 1, POLLOUT = 4;
    static final int PROT_READ_WRITE = 3, MADV_DONTNEED = 4;

    static void open() {
        workspace = map(131072);
        if (workspace == 0) exit(1);
        if (Sys.isPlugin()) return;
        Sys.storeLong(workspace, 1L << SIGPIPE - 1);
        Sys.sigprocmask(Sys.sigBlock(), workspace, 0, 8);
    }

    static boolean isTerminal(int descriptor) {
        return Sys.ioctl(descriptor, Sys.tcgets(), workspace) == 0;
    }

    static long physicalMemory() {
        if (Sys.sysinfo(workspace) < 0) return 1L << 32;
        return Sys.loadLong(workspace + 32) * Sys.loadInt(workspace + 104); // totalram * mem_unit
    }

    // Gives zeroed memory that costs nothing until it is touched, or 0.
    static long map(long size) {
        if (Sys.isPlugin()) return Sys.request(Plugin.MAP, size, 0, 0);
        long address = Sys.mmap(0, size, PROT_READ_WRITE, Sys.mapFlags(), -1, 0);
        return address < 0 && address > -4096 ? 0 : address;
    }

    // Gives memory back to the system. If that succeeds, it reads as zero from now on.
    static boolean release(long address, long size) {
        return Sys.madvise(address, size, MADV_DONTNEED) == 0;
    }

    // Writes all the bytes, or as many as come before an error.
    static boolean write(int descriptor, long from, long to) {
        if (Sys.isPlugin()) return from == to || Sys.request(Plugin.WRITE, descriptor, from, to - from) != 0;
        if (Sys.isLibrary() && trapEnd != 0) {
            while (from < to && trapEnd < workspace + TRAP + TRAP_SIZE) Sys.storeByte(trapEnd++, Sys.loadByte(from++));
            return true;
        }
        while (from < to) {
            long result = Sys.write(descriptor, from, to - from);
            if (result > 0) from += result;
            else if (!retry(result, descriptor, POLLOUT)) return false;
        }
        return true;
    }

    // Waits for standard input. Gives the number of bytes, 0 at the end, or a negated error number.
    static int read(long address, int count) {
        if (Sys.isPlugin()) return (int) Sys.request(Plugin.READ, address, count, 0);
        while (true) {
            long result = Sys.read(0, address, count);
            if (!retry(result, 0, POLLIN)) return (int) result;
        }
    }

    // Says whether a call is to be made again, having waited for the descriptor if it was not ready.
    static boolean retry(long result, int descriptor, int event) {
        if (result != -EAGAIN) return result == -EINTR;
        poll(descriptor, event, -1);
        return true;
    }

    static boolean inputIsReady() {
        return !Sys.isPlugin() && poll(0, POLLIN, 0) > 0;
    }

    static long poll(int descriptor, int event, int timeout) {
        Sys.storeInt(workspace, descriptor);
        Sys.storeChar(workspace + 4, event);
        return Sys.poll(workspace, 1, timeout);
    }

    static long nanoseconds(int clock) {
        Sys.clockGettime(clock, workspace);
        return Sys.loadLong(workspace) * 1000000000 + Sys.loadLong(workspace + 8);
    }

    static void exit(int status) {
        if (Sys.isPlugin()) Sys.abandon(Plugin.EXIT, status, 0);
        if (Sys.isLibrary()) Traps.exit(status);
        Sys.exitGroup(status);
    }

    // Ends the program, or a library's call, after a trap has been reported.
    static void trapped() {
        if (Sys.isLibrary()) {
            Sys.storeByte(trapEnd, 0);
            trapEnd = 0;
            Foreign.end(workspace + TRAP);
            Sys.unwind();
        }
        exit(1);
    }
}
