// One large natural number, for exact conversion between binary and decimal.
class Natural {
    static final int WORD_BITS = 31, WORD_MASK = 0x7fffffff, FIVES_PER_WORD = 13;

    static int[] words; // least significant first; room for all the digits that FloatParser keeps
    static int size;
    static int inexact; // 1 once a division has left a remainder

    static void set(long value) {
        if (words == null) words = new int[96];
        inexact = 0;
        for (size = 0; value != 0; value >>= WORD_BITS) words[size++] = (int) value & WORD_MASK;
    }

    static int bitLength() {
        return size == 0 ? 0 : (size - 1) * WORD_BITS + 64 - Long.numberOfLeadingZeros(words[size - 1]);
    }

    static void multiplyAdd(long factor, long carry) {
        for (int i = 0; i < size; i++) {
            carry += words[i] * factor;
            words[i] = (int) carry & WORD_MASK;
            carry >>= WORD_BITS;
        }
        if (carry != 0) words[size++] = (int) carry;
    }

    static void divide(long divisor) {
        long rest = 0;
        for (int i = size - 1; i >= 0; i--) {
            rest = rest << WORD_BITS | words[i];
            long quotient = rest / divisor;
            words[i] = (int) quotient;
            rest -= quotient * divisor;
        }
        if (rest != 0) inexact = 1;
        if (size > 0 && words[size - 1] == 0) size--;
    }

    // Multiplies by 2^twos * 5^fives, which must leave less than 2^62. Gives twice the whole part,
    // plus 1 if there was a fraction.
    static long scale(int twos, int fives) {
        for (int n = fives; n > 0; n -= FIVES_PER_WORD) multiplyAdd(powerOfFive(n < FIVES_PER_WORD ? n : FIVES_PER_WORD), 0);
        for (int n = twos; n > 0; n -= WORD_BITS) multiplyAdd(1L << (n < WORD_BITS ? n : WORD_BITS), 0);
        for (int n = -fives; n > 0; n -= FIVES_PER_WORD) divide(powerOfFive(n < FIVES_PER_WORD ? n : FIVES_PER_WORD));
        int dropped = twos < 0 ? -twos : 0;
        divide(1L << dropped % WORD_BITS);
        long whole = 0;
        for (int i = size - 1; i >= 0; i--) {
            if (i >= dropped / WORD_BITS) whole = whole << WORD_BITS | words[i];
            else if (words[i] != 0) inexact = 1;
        }
        return whole << 1 | inexact;
    }

    // The same for a given number. The powers of everyday values need only one wide product.
    static long scale(long value, int twos, int fives) {
        if (fives < 0 || fives > 27 || twos <= -64) {
            set(value);
            return scale(twos, fives);
        }
        long power = powerOfFive(fives), low = value * power;
        if (twos >= 0) return low << twos + 1;
        return (Math.multiplyHigh(value, power) << twos | low >>> -twos) << 1 | (low << twos != 0 ? 1 : 0);
    }

    static long powerOfFive(int n) {
        long power = 1;
        for (long square = 5; n != 0; n >>= 1, square *= square) {
            if ((n & 1) != 0) power *= square;
        }
        return power;
    }
}
