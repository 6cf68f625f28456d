// Reports of traps, in the JDK's words. None of these returns, and none allocates.
// A plugin leaves the writing to its host.
class Traps {
    static void index(int index, int length) {
        if (Sys.isPlugin()) Sys.abandon(Plugin.INDEX, index, length);
        begin("java.lang.ArrayIndexOutOfBoundsException: Index ");
        Output.number(index);
        Output.string(" out of bounds for length ");
        Output.number(length);
        end();
    }

    static void stringIndex(int index, int length) {
        if (Sys.isPlugin()) Sys.abandon(Plugin.STRING_INDEX, index, length);
        begin("java.lang.StringIndexOutOfBoundsException: String index out of range: ");
        Output.number(index);
        end();
    }

    static void negativeSize(int length) {
        if (Sys.isPlugin()) Sys.abandon(Plugin.NEGATIVE_SIZE, length, 0);
        begin("java.lang.NegativeArraySizeException: ");
        Output.number(length);
        end();
    }

    static void nullPointer() {
        thrown("java.lang.NullPointerException", null);
    }

    static void divide() {
        thrown("java.lang.ArithmeticException", "/ by zero");
    }

    static void stackOverflow() {
        thrown("java.lang.StackOverflowError", null);
    }

    static void outOfMemory() {
        thrown("java.lang.OutOfMemoryError", "Java heap space");
    }

    static void endedLoan() {
        thrown("java.lang.IllegalStateException", "the array was lent to a call that has returned");
    }

    static void exit(int status) {
        begin("System.exit: status ");
        Output.number(status);
        end();
    }

    static void thrown(String className, String message) {
        if (Sys.isPlugin()) Sys.abandon(Plugin.THROWN, Sys.address(className), Sys.address(message));
        begin(className);
        if (message != null) {
            Output.string(": ");
            Output.string(message);
        }
        end();
    }

    static void begin(String text) {
        Output.select(true);
        if (Sys.isLibrary()) {
            Output.flush();
            Host.trapEnd = Host.workspace + Host.TRAP;
        } else {
            Output.string("Exception in thread \"main\" ");
        }
        Output.string(text);
    }

    static void end() {
        if (Sys.site() != 0) position(Sys.site());
        if (!Sys.isLibrary()) Output.character('\n');
        Output.flush();
        Host.trapped();
    }

    static void position(int site) {
        long at = Sys.address(Sys.sourceFiles()) + Strings.CHARS, name = 0, nameEnd = 0;
        int line = 0;
        for (; Sys.loadChar(at) != 0; at += 2) {
            int before = 0;
            for (; Sys.loadChar(at) != ' '; at += 2) before = before * 10 + Sys.loadChar(at) - '0';
            if (before >= site) break;
            line = site - before;
            name = at + 2;
            while (Sys.loadChar(at) != '\n') at += 2;
            nameEnd = at;
        }
        Output.string(Sys.isLibrary() ? " at " : "\n\tat ");
        Output.chars(name, nameEnd);
        Output.character(':');
        Output.number(line);
    }
}
