// Arithmetic at about twice the precision of a double, on which the elementary functions rest.
// A wide number is a sum of two doubles. A method with a wide result returns it rounded, and leaves
// the rest in tail. Nothing here may overflow or underflow.
class Wide {
    static double tail;

    static double sum(double a, double b) {
        double sum = a + b, part = sum - a;
        tail = (a - (sum - part)) + (b - part);
        return sum;
    }

    // c is small beside a + b.
    static double sum(double a, double b, double c) {
        double rough = a + b, part = rough - a;
        c += (a - (rough - part)) + (b - part);
        double sum = rough + c;
        tail = c - (sum - rough);
        return sum;
    }

    static double product(double a, double b) {
        double aHigh = a * 0x8000001p0, bHigh = b * 0x8000001p0, product = a * b;
        aHigh -= aHigh - a;
        bHigh -= bHigh - b;
        double aLow = a - aHigh, bLow = b - bHigh;
        tail = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
        return product;
    }

    static double product(double a, double aTail, double b, double bTail) {
        double rough = product(a, b);
        return sum(rough, tail + (a * bTail + aTail * b));
    }

    static double quotient(double a, double aTail, double b, double bTail) {
        double rough = a / b, back = product(rough, b);
        return sum(rough, (a - back - tail + aTail - rough * bTail) / b);
    }

    // a is positive.
    static double sqrt(double a, double aTail) {
        double rough = Sys.sqrt(a), back = product(rough, rough);
        return sum(rough, (a - back - tail + aTail) / (2 * rough));
    }

    // n is from -1022 to 1023.
    static double powerOfTwo(int n) { return Sys.doubleFromBits(n + 1023L << 52); }
}
