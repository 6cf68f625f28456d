import java.io.*;
import java.lang.reflect.*;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import javax.tools.*;

// Compiles and runs the programs 0.java, 1.java ... of a folder, given the folder and their
// number. For each it writes N.out: a line with the exception that ended it, if any, and then
// its output. Each Main is put in a package of its own, so that one compilation takes many.
public class Judge {
    static final int BATCH = 100;

    public static void main(String[] args) throws Exception {
        Path folder = Path.of(args[0]);
        int count = Integer.parseInt(args[1]);
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        JavaFileManager platform = javac.getStandardFileManager(null, null, null);
        for (int first = 0; first < count; first += BATCH) {
            int end = Math.min(count, first + BATCH);
            List<JavaFileObject> sources = new ArrayList<>();
            for (int i = first; i < end; i++) sources.add(source(folder, i));
            ClassLoader classes = compile(javac, platform, sources);
            for (int i = first; i < end; i++) run(classes.loadClass("p" + i + ".Main"), folder.resolve(i + ".out"));
        }
    }

    static JavaFileObject source(Path folder, int i) throws IOException {
        String text = "package p" + i + "; " + Files.readString(folder.resolve(i + ".java"));
        return new SimpleJavaFileObject(URI.create("program:///" + i + "/Main.java"), JavaFileObject.Kind.SOURCE) {
            public CharSequence getCharContent(boolean ignoreErrors) { return text; }
        };
    }

    static ClassLoader compile(JavaCompiler javac, JavaFileManager platform, List<JavaFileObject> sources) {
        Map<String, ByteArrayOutputStream> compiled = new HashMap<>();
        JavaFileManager files = new ForwardingJavaFileManager<>(platform) {
            public JavaFileObject getJavaFileForOutput(Location where, String name, JavaFileObject.Kind kind, FileObject from) {
                return new SimpleJavaFileObject(URI.create("class:///" + name), kind) {
                    public OutputStream openOutputStream() { return compiled.computeIfAbsent(name, n -> new ByteArrayOutputStream()); }
                };
            }
        };
        // Concatenation by StringBuilder means the same, and needs no bootstrap method at each site.
        List<String> options = List.of("-proc:none", "-Xlint:none", "-nowarn", "-Xmaxerrs", "3", "-XDstringConcat=inline");
        if (!javac.getTask(null, files, null, options, null, sources).call()) System.exit(1);
        return new ClassLoader() {
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                if (!compiled.containsKey(name)) throw new ClassNotFoundException(name);
                byte[] bytes = compiled.get(name).toByteArray();
                return defineClass(name, bytes, 0, bytes.length);
            }
        };
    }

    static void run(Class<?> program, Path result) throws Exception {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        System.setOut(new PrintStream(output, true, StandardCharsets.UTF_8));
        String trap = "";
        try {
            Method main = program.getDeclaredMethod("main", String[].class);
            main.setAccessible(true);
            main.invoke(null, (Object) new String[0]);
        } catch (InvocationTargetException | ExceptionInInitializerError e) {
            trap = e.getCause().toString().replace('\n', ' ');
        } catch (VerifyError e) {
            trap = e.getClass().getName(); // javac 17 miscompiles about one program in ten thousand
        }
        Files.writeString(result, trap + "\n" + output.toString(StandardCharsets.UTF_8));
    }
}
