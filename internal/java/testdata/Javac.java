import java.io.File;
import java.util.*;
import javax.tools.*;

// Compiles each file on its own, and prints a line for each: the numbers of the lines with errors.
public class Javac {
    public static void main(String[] files) {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager manager = javac.getStandardFileManager(null, null, java.nio.charset.StandardCharsets.UTF_8);
        for (String file : files) {
            SortedSet<Long> lines = new TreeSet<>();
            DiagnosticListener<JavaFileObject> listener = d -> {
                if (d.getKind() == Diagnostic.Kind.ERROR) lines.add(d.getLineNumber());
            };
            List<String> options = List.of("-proc:none", "-d", new File(file).getParent());
            javac.getTask(null, manager, listener, options, null, manager.getJavaFileObjects(file)).call();
            System.out.println(lines.toString().replace(",", ""));
        }
    }
}
