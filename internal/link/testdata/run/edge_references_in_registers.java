// Deep recursion in which each call has the only references to its arrays, in registers,
// while collections run at every depth.
public class Main {
    static int[] garbage;

    static int[] filled(int value) {
        int[] array = new int[6];
        for (int i = 0; i < array.length; i++) array[i] = value + i;
        return array;
    }

    static void churn(int arrays) {
        for (int i = 0; i < arrays; i++) garbage = filled(-1);
    }

    static long descend(int depth, int[] given, int churnEvery) {
        int[] first = filled(depth), second = filled(2 * depth);
        String text = "at " + depth;
        if (depth % churnEvery == 0) churn(120000);
        long below = depth == 0 ? 0 : descend(depth - 1, filled(3 * depth), churnEvery);
        return below * 31 + first[0] + second[5] + given[2] + text.hashCode();
    }

    public static void main(String[] args) {
        System.out.println(descend(3, filled(0), 1));
        System.out.println(descend(12, filled(1), 12));
        System.out.println(descend(2000, filled(2), 999));
    }
}
