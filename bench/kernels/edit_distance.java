// Dynamic programming: edit distance over a full table, then a knapsack over one row.
class Main {
    static int seed = 7;

    static int next(int bound) {
        seed = seed * 1103515245 + 12345;
        return (seed >>> 16) % bound;
    }

    static int distance(char[] a, char[] b, int[][] d) {
        for (int i = 0; i <= a.length; i++) d[i][0] = i;
        for (int j = 0; j <= b.length; j++) d[0][j] = j;
        for (int i = 1; i <= a.length; i++) {
            for (int j = 1; j <= b.length; j++) {
                int replace = d[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
            }
        }
        return d[a.length][b.length];
    }

    static int knapsack(int[] best, int items) {
        for (int room = 0; room < best.length; room++) best[room] = 0;
        for (int item = 0; item < items; item++) {
            int weight = 1 + next(200), value = next(1000);
            for (int room = best.length - 1; room >= weight; room--) {
                best[room] = Math.max(best[room], best[room - weight] + value);
            }
        }
        return best[best.length - 1];
    }

    public static void main(String[] args) {
        int n = 400, capacity = 2000, rounds = 600;
        char[] a = new char[n], b = new char[n];
        int[][] d = new int[n + 1][n + 1];
        int[] best = new int[capacity + 1];
        long checksum = 0;
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < n; i++) {
                a[i] = (char) ('a' + next(4));
                b[i] = (char) ('a' + next(4));
            }
            checksum = (checksum * 31 + distance(a, b, d)) % 1000000007;
            checksum += knapsack(best, 100);
        }
        System.out.println(checksum);
    }
}
