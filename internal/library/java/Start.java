// The life of an executable: set-up, the program, and the exit.
class Start {
    // argc is the address of the argument count, which the arguments' addresses follow.
    static void main(long argc) {
        Host.open();
        Output.byLine = Host.isTerminal(1);
        Pages.open(Host.physicalMemory() >> 2);
        int count = (int) Sys.loadLong(argc) - 1;
        String[] args = new String[count < 0 ? 0 : count];
        for (int i = 0; i < count; i++) {
            long text = Sys.loadLong(argc + 16 + i * 8L), end = text;
            while (Sys.loadByte(end) != 0) end++;
            args[i] = Utf8.decode(text, end);
        }
        Sys.runProgram(args);
        Output.flush();
        Host.exit(0);
    }
}
