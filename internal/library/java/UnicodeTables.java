// Look-up in the tables of character data. A table is a string of 30-bit numbers, two chars to each,
// in rows of one width. Rows are sorted by their first number: a code point, above nine other bits.
class UnicodeTables {
    static final int KEY_SHIFT = 9;

    static int number(String table, int index) { return table.charAt(index * 2) << 15 | table.charAt(index * 2 + 1); }

    // The index of the first number in the last row whose code point is at most c, or a negative number.
    static int find(String table, int width, int c) {
        int low = 0, high = table.length() / (2 * width);
        while (low < high) {
            int middle = low + high >> 1;
            if (number(table, middle * width) >> KEY_SHIFT <= c) low = middle + 1;
            else high = middle;
        }
        return (low - 1) * width;
    }
}
