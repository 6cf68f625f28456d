// Everything that the library asks of the process that it runs in.
class Host {
    // The workspace is memory outside the heap, so that printing and traps need no allocation.
    // It has room for the arguments of system calls, the text of one number, and two buffers.
    static final int NUMBER = 128, NUMBER_END = 256;
    static final int BUFFER_SIZE = 32768, OUTPUT = 256, INPUT = OUTPUT + BUFFER_SIZE;
    static long workspace;

    static final int EINTR = 4, EAGAIN = 11, SIGPIPE = 13, POLLIN = 1, POLLOUT = 4;
    static final int PROT_READ_WRITE = 3, MADV_DONTNEED = 4;

    static void open() {
        workspace = map(131072);
        if (workspace == 0) exit(1);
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
        long address = Sys.mmap(0, size, PROT_READ_WRITE, Sys.mapFlags(), -1, 0);
        return address < 0 && address > -4096 ? 0 : address;
    }

    // Gives memory back to the system. If that succeeds, it reads as zero from now on.
    static boolean release(long address, long size) {
        return Sys.madvise(address, size, MADV_DONTNEED) == 0;
    }

    // Writes all the bytes, or as many as come before an error.
    static boolean write(int descriptor, long from, long to) {
        while (from < to) {
            long result = Sys.write(descriptor, from, to - from);
            if (result > 0) from += result;
            else if (!retry(result, descriptor, POLLOUT)) return false;
        }
        return true;
    }

    // Waits for standard input. Gives the number of bytes, 0 at the end, or a negated error number.
    static int read(long address, int count) {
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
        return poll(0, POLLIN, 0) > 0;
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
        Sys.exitGroup(status);
    }

    // Ends the program after a trap has been reported.
    static void trapped() {
        exit(1);
    }
}
