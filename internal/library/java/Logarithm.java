// Logarithms.
//
// With x = 2^k * m, and c the multiple of 1/64 nearest to m, ln(x) is k ln(2) + ln(c) + 2 artanh(u),
// where u = (m - c) / (m + c) is small. The sum is good to about 66 bits, which pow needs.
class Logarithm {
    // The first parts of ln(2) and of the table's entries are multiples of 2^-40, so their sums are exact.
    static final double LN2 = 0x1.62e42fefa4p-1, LN2_TAIL = -0x1.8432a1b0e2634p-43;
    static final double LOG10_E = 0x1.bcb7b1526e50ep-2, LOG10_E_TAIL = 0x1.95355baaafad3p-57;

    static double[] table;

    // The result is wide, if it is finite.
    static double log(double x) {
        if (!(x > 0 && x < Double.POSITIVE_INFINITY)) return x == 0 ? Double.NEGATIVE_INFINITY : x < 0 ? Double.NaN : x;
        if (table == null) table = logarithms();
        int lift = x < Double.MIN_NORMAL ? 54 : 0;
        long bits = Sys.doubleBits(lift == 0 ? x : x * 0x1p54), twos = bits - Sys.doubleBits(0.75) >> 52;
        double m = Sys.doubleFromBits(bits - (twos << 52)), k = twos - lift;
        int i = (int) (m * 64 + 0.5);
        double c = i * 0x1p-6, f = m - c, inverse = 1 / (m + c), u = f * inverse;
        // Products of floats are exact, which gives what uHead lacks.
        double uHead = (float) u, fHead = (float) f;
        double uRest = (f - uHead * 2 * c - uHead * fHead - uHead * (f - fHead)) * inverse;
        u = uHead + uRest;
        double square = u * u, curve = u * square * (2.0 / 3 + square * (2.0 / 5 + square * (2.0 / 7 + square * 2.0 / 9)));
        return Wide.sum(k * LN2 + table[i * 2 - 96], 2 * uHead, k * LN2_TAIL + table[i * 2 - 95] + 2 * uRest + curve);
    }

    static double log10(double x) {
        double log = log(x);
        return log - log != 0 ? log : Wide.product(log, Wide.tail, LOG10_E, LOG10_E_TAIL);
    }

    static double log1p(double x) {
        if (Math.abs(x) < 0x1p-20) return x - x * x * (0.5 - x * (1.0 / 3 - x / 4));
        double sum = Wide.sum(1, x), lost = Wide.tail, log = log(sum);
        return log - log != 0 ? log : log + (Wide.tail + lost / sum);
    }

    // ln(i / 64) for i from 48 to 96, each in two parts.
    static double[] logarithms() {
        return new double[] {
            -0x1.269621134cp-2, -0x1.b92783beb7677p-42, -0x1.1178e8228p-2, 0x1.b8421cc74be04p-42, -0x1.f991c6cb38p-3, -0x1.9bcbecca0cdf3p-42,
            -0x1.d1037f2658p-3, 0x1.0c253f3adb7b7p-42, -0x1.a93ed3c8bp-3, 0x1.30e486a0ac42dp-42, -0x1.823c165518p-3, -0x1.1e0ddb9a631e8p-42,
            -0x1.5bf406b54p-3, -0x1.ed8fdc149767ep-42, -0x1.365fcb0158p-3, -0x1.0162fa8234b73p-43, -0x1.1178e8228p-3, 0x1.b8421cc74be04p-43,
            -0x1.da7276384p-4, -0x1.1a89401fa7173p-42, -0x1.9335e5d59p-4, -0x1.2622b8757a8fbp-42, -0x1.4d3115d2p-4, -0x1.fab1769f42c78p-42,
            -0x1.08598b59ep-4, -0x1.d034451fecdfbp-43, -0x1.894aa14ap-5, 0x1.32f32ba0b44dp-43, -0x1.0415d89e8p-5, 0x1.77771fd187145p-42,
            -0x1.020565894p-6, 0x1.4f716c1b8bdf5p-43, 0, 0, 0x1.fc0a8b1p-7, -0x1.fe0e183092c59p-42,
            0x1.f829b0e78p-6, 0x1.980267c7e09e4p-45, 0x1.77458f632p-5, 0x1.b9f88c69e543ep-42, 0x1.f0a30c012p-5, -0x1.3ab33d066d1d2p-42,
            0x1.341d7961cp-4, -0x1.717b6b33e44f8p-43, 0x1.6f0d28ae5p-4, 0x1.ad2e6f9266e7bp-42, 0x1.a926d3a4bp-4, -0x1.54e4d7a16eab2p-43,
            0x1.e27076e2bp-4, -0x1.a342c2af0003cp-45, 0x1.0d77e7cd08p-3, 0x1.cb2cd2ee2f482p-44, 0x1.29552f82p-3, -0x1.5b967f4471dfcp-44,
            0x1.44d2b6ccb8p-3, -0x1.70cc16135783cp-46, 0x1.5ff3070a78p-3, 0x1.3d3c873e20a07p-43, 0x1.7ab890211p-3, -0x1.37b720e4a694bp-42,
            0x1.9525a9cf48p-3, -0x1.4a5c4df67c564p-42, 0x1.af3c94e808p-3, 0x1.ff96c67300c9cp-42, 0x1.c8ff7c79a8p-3, 0x1.a21ac25d81ef3p-43,
            0x1.e27076e2bp-3, -0x1.a342c2af0003cp-44, 0x1.fb9186d5ep-3, 0x1.f1546aaa3361cp-42, 0x1.0a324e2738p-2, 0x1.0e35f73f7a018p-42,
            0x1.1675cababcp-2, -0x1.9f1fc63382a8fp-42, 0x1.22941fbcf8p-2, -0x1.a6976f5eb0963p-44, 0x1.2e8e2bae1p-2, 0x1.d309c2cc91a85p-42,
            0x1.3a64c55694p-2, 0x1.7a71cbcd735dp-44, 0x1.4618bc21c4p-2, 0x1.ec27d0b7b37b3p-42, 0x1.51aad872ep-2, -0x1.f4bd8db0a7cc1p-44,
            0x1.5d1bdbf58p-2, 0x1.394a11b1c1ee4p-43, 0x1.686c81e9bp-2, 0x1.4aec442be1015p-42, 0x1.739d7f6bbcp-2, 0x1.0069ce24c53fbp-42,
            0x1.7eaf83b82cp-2, -0x1.03c9b4c5a184bp-42, 0x1.89a3386c14p-2, 0x1.2d5ad38c40882p-45, 0x1.947941c21p-2, 0x1.6faba4cdd147dp-42,
            0x1.9f323ecbf8p-2, 0x1.84bf2b68d766fp-42,
        };
    }
}
