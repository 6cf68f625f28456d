class Nested {
    static native int visit(int depth, int a, int b, int c, int d, int e, int f);

    public static int descend(int depth) {
        if (depth == 0) return 1 / depth;
        return visit(depth - 1, 1, 2, 3, 4, 5, 6) + 1;
    }

    public static void start() {}
}
