// Floating point: escape times of the Mandelbrot set fill a grid, which a five-point stencil then relaxes.
class Main {
    static int escape(double cr, double ci, int limit) {
        double r = 0, i = 0;
        int steps = 0;
        while (steps < limit && r * r + i * i <= 4.0) {
            double t = r * r - i * i + cr;
            i = 2.0 * r * i + ci;
            r = t;
            steps++;
        }
        return steps;
    }

    static void relax(double[] from, double[] to, int n) {
        for (int y = 1; y < n - 1; y++) {
            for (int x = 1; x < n - 1; x++) {
                int at = y * n + x;
                to[at] = 0.5 * from[at] + 0.125 * (from[at - 1] + from[at + 1] + from[at - n] + from[at + n]);
            }
        }
    }

    public static void main(String[] args) {
        int n = 200, limit = 5000, rounds = 1500;
        double[] grid = new double[n * n], other = new double[n * n];
        for (int y = 0; y < n; y++) {
            for (int x = 0; x < n; x++) grid[y * n + x] = escape(2.5 * x / n - 2.0, 2.5 * y / n - 1.25, limit);
        }
        for (int round = 0; round < rounds; round++) {
            relax(grid, other, n);
            relax(other, grid, n);
        }
        double sum = 0;
        for (int i = 0; i < n * n; i++) sum += grid[i] / (1 + i % 7);
        System.out.println((long) (sum * 1000));
    }
}
