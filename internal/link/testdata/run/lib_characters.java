// Checks Character: every code point below 0x600, and a sample of the others.
class Main {
    static int hash;

    static void mix(int value) { hash = hash * 31 + value; }
    static void mix(boolean value) { mix(value ? 1 : 0); }

    public static void main(String[] args) {
        for (int c = -1, count = 0; c < 0x110100; c += c < 0x600 ? 1 : c < 0x20000 ? 37 : 9973) {
            for (boolean b : new boolean[] {Character.isLetter(c), Character.isDigit(c), Character.isLetterOrDigit(c), Character.isAlphabetic(c),
                Character.isUpperCase(c), Character.isLowerCase(c), Character.isTitleCase(c), Character.isWhitespace(c), Character.isSpaceChar(c),
                Character.isISOControl(c), Character.isDefined(c), Character.isJavaIdentifierStart(c), Character.isJavaIdentifierPart(c),
                Character.isSurrogate((char) c), Character.isSupplementaryCodePoint(c), Character.isBmpCodePoint(c)}) {
                mix(b);
            }
            mix(Character.getType(c));
            mix(Character.toUpperCase(c));
            mix(Character.toLowerCase(c));
            mix(Character.digit(c, 16));
            mix(Character.getNumericValue(c));
            if (Character.isValidCodePoint(c)) mix((Character.toString(c).toUpperCase() + Character.toString(c).toLowerCase()).hashCode());
            if (++count % 256 == 0) System.out.println(Integer.toHexString(c) + " " + hash);
        }
        System.out.println(hash);
        System.out.println(Character.toUpperCase('é') + " " + Character.toLowerCase((int) 'Q') + " " + Character.forDigit(11, 16) + " "
                + (int) Character.forDigit(16, 16) + " " + Character.compare('a', 'z') + " " + Character.getNumericValue('Ⅻ'));
        char[] pair = Character.toChars(0x1f600);
        System.out.println(Character.isSurrogatePair(pair[0], pair[1]) + " " + Character.toCodePoint(pair[0], pair[1]));
    }
}
