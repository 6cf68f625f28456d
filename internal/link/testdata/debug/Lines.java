public class Lines {
    static int total;

    static int factorial(int n) {
        if (n == 0)
            return 1;
        int product = factorial(n - 1) * n;
        return product;
    }

    static void add(int n) {
        total += n;
    }

    public static void main(String[] args) {
        for (int i = 0; i < 2; i++) {
            add(i);
            if (total == 0)
                System.out.println("none");
            else
                total = factorial(3);
        }
        total /= args.length;
    }
}
