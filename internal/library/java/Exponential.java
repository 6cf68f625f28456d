// The exponential function, and the hyperbolic ones.
//
// With x = n * ln(2) / 64 + r, e^x is a power of two, times an entry of a table, times e^r, whose
// Taylor series is short. Results are wide before their one rounding.
class Exponential {
    // ln(2) / 64. The first part is so short that its product with any n is exact.
    static final double STEP = 0x1.62e42fefcp-7, STEP_TAIL = -0x1.c610ca86c3899p-43;
    static final double ROUNDER = 0x1.8p52; // adding this rounds to an integer

    static double[] table;
    static int twos;
    static double growth, growthTail;

    // Splits e^(x + xTail) into 2^twos * (result + growth + growthTail).
    static double split(double x, double xTail) {
        if (table == null) table = powers();
        double steps = x * 0x1.71547652b82fep6 + ROUNDER - ROUNDER;
        int n = (int) steps;
        double near = x - steps * STEP, far = xTail - steps * STEP_TAIL, r = near + far;
        double rHead = (float) r, head = table[(n & 63) * 2], rest = table[(n & 63) * 2 + 1];
        double curve = r * r * (1.0 / 2 + r * (1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120 + r * (1.0 / 720 + r * 1.0 / 5040)))));
        twos = n >> 6;
        growth = head * rHead;
        growthTail = head * (near - rHead + far + curve) + rest * (1 + r + curve);
        return head;
    }

    static double exp(double x, double xTail) { return scaledExp(x, xTail, 0); }

    // e^(x + xTail) * 2^extraTwos.
    static double scaledExp(double x, double xTail, int extraTwos) {
        if (!(x > -750 && x < 750)) return x < 0 ? 0 : x * Double.POSITIVE_INFINITY;
        double head = split(x, xTail), result = Wide.sum(head, growth, growthTail);
        int n = twos + extraTwos;
        return result * Wide.powerOfTwo(n >> 1) * Wide.powerOfTwo(n - (n >> 1));
    }

    // The result is wide, if x is of moderate size.
    static double expm1(double x) {
        if (!(x < 80)) return exp(x, 0);
        if (x < -40) return -1;
        if (Math.abs(x) < 0x1p-60) return x;
        double head = split(x, 0), scale = Wide.powerOfTwo(twos), less = Wide.sum(head * scale, -1);
        return Wide.sum(less, growth * scale, Wide.tail + growthTail * scale);
    }

    // With m = e^x - 1, sinh(x) is (m + m / (m + 1)) / 2, in which nothing cancels.
    static double sinh(double x) {
        double size = Math.abs(x);
        if (size < 0x1p-30) return x;
        if (!(size < 40)) return Math.copySign(scaledExp(size, 0, -1), x);
        double m = expm1(size), mTail = Wide.tail, ratio = ratio(m, mTail, 1);
        return Math.copySign(Wide.sum(m, ratio, mTail + Wide.tail) / 2, x);
    }

    // cosh(x) is 1 + m * (m / (m + 1)) / 2.
    static double cosh(double x) {
        double size = Math.abs(x);
        if (size < 0x1p-30) return 1;
        if (!(size < 40)) return scaledExp(size, 0, -1);
        double m = expm1(size), mTail = Wide.tail, ratio = ratio(m, mTail, 1), excess = Wide.product(m, mTail, ratio, Wide.tail);
        return Wide.sum(2, excess, Wide.tail) / 2;
    }

    static double tanh(double x) {
        double size = Math.abs(x);
        if (!(size >= 0x1p-30)) return x;
        if (size > 20) return Math.copySign(1, x);
        double m = expm1(2 * size);
        return Math.copySign(ratio(m, Wide.tail, 2), x);
    }

    // m / (m + addend), wide.
    static double ratio(double m, double mTail, double addend) {
        double sum = Wide.sum(m, addend, mTail);
        return Wide.quotient(m, mTail, sum, Wide.tail);
    }

    // 2^(i / 64) for i from 0 to 63, each as the nearest float and the rest.
    static double[] powers() {
        return new double[] {
            0x1p0, 0, 0x1.02c9a4p0, -0x1.887f9f1190835p-28, 0x1.059b0ep0, -0x1.9d4f5178a3075p-25,
            0x1.087452p0, -0x1.e2990dfdcf283p-26, 0x1.0b5586p0, 0x1.9f3121ec53172p-25, 0x1.0e3ec4p0, -0x1.a585cbbfbf17ap-25,
            0x1.11301ep0, -0x1.fdb495eb62882p-25, 0x1.1429aap0, 0x1.d525bbf668203p-25, 0x1.172b84p0, -0x1.c15742919041cp-27,
            0x1.1a35bep0, 0x1.6df96ea796d32p-25, 0x1.1d4874p0, -0x1.d2e8cab0ff49p-25, 0x1.2063b8p0, 0x1.0c519ac771dd6p-25,
            0x1.2387a6p0, 0x1.ceac470cd83f6p-25, 0x1.26b456p0, 0x1.789f37495e99dp-26, 0x1.29e9ep0, -0x1.5c0423da7b45dp-25,
            0x1.2d285ap0, 0x1.b900c2d002475p-26, 0x1.306fep0, 0x1.4636e2a5bd1abp-25, 0x1.33c08cp0, -0x1.b37d20166c6f4p-25,
            0x1.371a74p0, -0x1.18aac6ab1d756p-25, 0x1.3a7db4p0, -0x1.634c0122bc86ep-25, 0x1.3dea64p0, 0x1.82468446b6824p-25,
            0x1.4160a2p0, 0x1.f72e29f84325cp-28, 0x1.44e086p0, 0x1.8624b40c4dbdp-30, 0x1.486a2cp0, -0x1.47d865fd87cb9p-25,
            0x1.4bfdaep0, -0x1.593abb1c578d1p-25, 0x1.4f9b28p0, -0x1.2c5a6b2a5984fp-25, 0x1.5342b6p0, -0x1.2c560fc41eaf8p-25,
            0x1.56f474p0, -0x1.295b04b3226ap-25, 0x1.5ab07ep0, -0x1.5bd5eb539b67fp-27, 0x1.5e76f2p0, -0x1.4a5bd6f22c836p-25,
            0x1.6247ecp0, -0x1.f8b54f69c1e0cp-25, 0x1.662388p0, 0x1.2a91124893ecfp-27, 0x1.6a09e6p0, 0x1.9fcef32422cbfp-26,
            0x1.6dfb24p0, -0x1.cd72e886ef8eap-27, 0x1.71f75ep0, 0x1.1d8bee7ba46e2p-25, 0x1.75feb6p0, -0x1.37b306e8122cbp-25,
            0x1.7a1148p0, -0x1.829fcf25055ep-25, 0x1.7e2f34p0, -0x1.261633bdf45fbp-25, 0x1.82589ap0, -0x1.accc7b5d4c1ddp-26,
            0x1.868d9ap0, -0x1.2edb44dfc6f8ap-26, 0x1.8ace54p0, 0x1.15506dadd3e2bp-27, 0x1.8f1aeap0, -0x1.baa2327519f63p-26,
            0x1.93737cp0, -0x1.e647436175fc8p-25, 0x1.97d82ap0, -0x1.0d8d83a30b6f8p-31, 0x1.9c4918p0, 0x1.51f8480e3e236p-27,
            0x1.a0c668p0, -0x1.2886a6d359496p-26, 0x1.a5503cp0, -0x1.b83b546e97b77p-25, 0x1.a9e6b6p0, -0x1.50c04817829b8p-25,
            0x1.ae89fap0, -0x1.a94b14a85e32dp-26, 0x1.b33a2cp0, -0x1.ec3a8142500bcp-26, 0x1.b7f77p0, -0x1.a0943722ab09fp-25,
            0x1.bcc1eap0, -0x1.f687c5bb708bep-25, 0x1.c199bep0, -0x1.3d56b1eeef9a7p-27, 0x1.c67f12p0, 0x1.cafa29694427p-25,
            0x1.cb720ep0, -0x1.8837cb757e1a1p-27, 0x1.d072d4p0, 0x1.40f12f71a1e46p-25, 0x1.d5818ep0, -0x1.822dbc6d12fd3p-27,
            0x1.da9e6p0, 0x1.ed9942b84600dp-27, 0x1.dfc974p0, -0x1.908c9428d2e6ap-25, 0x1.e502eep0, 0x1.e2cffd89cf44cp-26,
            0x1.ea4afap0, 0x1.52486cc2c7b9dp-27, 0x1.efa1bep0, 0x1.cc2b44eee3fa4p-25, 0x1.f50766p0, -0x1.246eafe62c1edp-26,
            0x1.fa7c18p0, 0x1.9e90d82e90a7ep-28,
        };
    }
}
