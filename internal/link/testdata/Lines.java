import com.sun.source.util.JavacTask;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import javax.tools.*;

// Checks each of the files 0.java, 1.java ... by itself, given their folder and number, and
// prints "FILE LINE MESSAGE" for each of javac's errors.
public class Lines {
    public static void main(String[] args) throws Exception {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager files = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        files.setLocation(StandardLocation.CLASS_PATH, List.of());
        List<String> options = List.of("-proc:none", "-nowarn", "-Xmaxerrs", "100000", "--limit-modules", "java.base");
        for (int i = 0; i < Integer.parseInt(args[1]); i++) {
            DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
            JavacTask task = (JavacTask) javac.getTask(null, files, found, options, null, files.getJavaFileObjects(Path.of(args[0], i + ".java")));
            task.parse();
            if (found.getDiagnostics().isEmpty()) task.analyze();
            for (Diagnostic<?> d : found.getDiagnostics()) {
                if (d.getKind() == Diagnostic.Kind.ERROR) System.out.println(i + " " + d.getLineNumber() + " " + d.getMessage(null).replace('\n', ' '));
            }
        }
    }
}
