// Checks the ways of reading standard input, mixed, up to its end and beyond.
import java.io.IOException;

class Main {
    public static void main(String[] args) throws IOException {
        byte[] bytes = new byte[6];
        System.out.println(System.in.read() + " " + (System.in.available() >= 0) + " " + System.in.read());
        System.out.println(System.in.read(bytes) + " " + System.in.read(bytes, 1, 3) + " " + System.in.read(bytes, 6, 0));
        System.out.write(bytes);
        System.out.println(System.in.readNBytes(bytes, 2, 4) + new String(bytes) + new String(System.in.readNBytes(5)));
        System.out.println(new String(System.in.readAllBytes()));
        System.out.println(System.in.read() + " " + System.in.read(bytes) + " " + System.in.readAllBytes().length + " " + System.in.available());
        System.out.println(System.out.checkError() + System.lineSeparator() + (System.currentTimeMillis() > 1600000000000L));
        long before = System.nanoTime();
        System.out.println(System.nanoTime() >= before);
        System.exit(0);
        System.out.println("not reached");
    }
}
