// Checks UTF-8 in both directions, well formed or not, and arguments outside ASCII.
import java.util.Arrays;

class Main {
    public static void main(String[] args) {
        for (String arg : args) System.out.println(arg + " " + arg.length());
        int[] edges = {0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xe1, 0xed, 0xf0, 0xf4, 0xf5};
        for (int a : edges) {
            int hash = 0;
            for (int b : edges) {
                for (int c : edges) {
                    byte[] bytes = {(byte) a, (byte) b, (byte) c, (byte) 0x80, 'z'};
                    for (int count = 2; count <= 5; count++) hash = hash * 31 + new String(bytes, 0, count).hashCode();
                }
            }
            System.out.println(hash);
        }
        String lone = "a\ud83db\ude00\ud83d\ud83d\ude00\u007f\u0080\u07ff\u0800\uffff\udbff\udfff\ud83d";
        System.out.println(lone);
        System.out.println(Arrays.toString(lone.getBytes()));
        System.out.print('\ud83d');
        System.out.print('\ude00');
        System.out.print('\ud83d');
        System.out.println(7);
        System.out.println(new char[] {'é', '\ud83d', '\ude00'});
        System.out.write("-é\n-".getBytes(), 1, 3);
    }
}
