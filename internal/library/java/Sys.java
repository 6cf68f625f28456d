// The intrinsics. Each becomes a few instructions, and only the library can name them.
//
// An array is the address of:   0 int length, 4 int type, 8 long address of the elements
// A String is the address of:   0 int length, 4 int unused, 8 the chars, then one '\0'
// null is 0. A type is dimensions * 16 + base, where the bases are: 2 boolean, 3 byte, 4 short,
// 5 char, 6 int, 7 long, 8 float, 9 double, 10 String. The elements of an array on the heap
// follow its header, but those of a lent array are elsewhere. String literals are not on the heap.
// Memory has the machine's byte order, and every access must be aligned.
class Sys {
    static native byte loadByte(long address);
    static native char loadChar(long address);
    static native int loadInt(long address);
    static native long loadLong(long address);
    static native void storeByte(long address, int value);
    static native void storeChar(long address, int value);
    static native void storeInt(long address, int value);
    static native void storeLong(long address, long value);

    static native long address(T reference);
    static native String asString(long address);
    // The address as a reference of the same type as model.
    static native T as(T model, long address);

    static native long doubleBits(double value);
    static native double doubleFromBits(long bits);
    static native int floatBits(float value);
    static native float floatFromBits(int bits);
    static native double sqrt(double value);

    // The static fields of the program and the library lie in [statics(), staticsEnd()).
    static native long statics();
    static native long staticsEnd();
    // Puts every register that may hold a caller's reference on the stack. Until the calling
    // method returns, all such references lie in [result, stackTop()).
    static native long spillRegisters();
    static native long stackTop();
    // A constant: whether this link is to test the collector by running it at every allocation.
    static native boolean collectAlways();

    // The source position of the program's check that failed, or of its latest call of the library.
    static native int site();
    // The program's source files. Sites are numbered from 1 through all their lines: for each file,
    // in rising order, this has the site before its first line in decimal, ' ', its name and '\n'.
    static native String sourceFiles();

    // Linux system calls. A failure gives the negated error number.
    static native long read(long descriptor, long address, long count);
    static native long write(long descriptor, long address, long count);
    static native long poll(long address, long count, long timeout);
    static native long mmap(long address, long size, long protection, long flags, long descriptor, long offset);
    static native long munmap(long address, long size);
    static native long madvise(long address, long size, long advice);
    static native long clockGettime(long clock, long address);
    static native long sysinfo(long address);
    static native long sigprocmask(long how, long set, long old, long size);
    static native long ioctl(long descriptor, long request, long address);
    static native long exitGroup(long status);
    // The constants that differ between targets: MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, SIG_BLOCK and TCGETS.
    static native long mapFlags();
    static native long sigBlock();
    static native long tcgets();

    // Constants: whether the program is called by Go, or by C, and so is not a process.
    static native boolean isPlugin();
    static native boolean isLibrary();
    // A plugin asks its host for something, and waits for the answer.
    static native long request(long kind, long a, long b, long c);
    // A plugin ends its call, and gives its host the reason and the site.
    static native void abandon(long kind, long a, long b);
    // Whether the host wants the call to end. Traps.stackOverflow does that.
    static native boolean interrupted();
    // A library sets the C string that tells how its call ended, or 0.
    static native void setTrap(long text);
    // A library returns to C from any depth.
    static native void unwind();

    // Initialises the program's classes, then runs its top-level statements and, in a process, its main method.
    static native void runProgram(String[] args);
}
