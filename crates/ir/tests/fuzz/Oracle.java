import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Links each class file in a list, running none of its code, and prints the JVM's opinion. */
public class Oracle extends ClassLoader {
    private final Path mutants;
    private final Path originals;

    private Oracle(Path mutants, Path originals) {
        super(null);
        this.mutants = mutants;
        this.originals = originals;
    }

    public static void main(String[] arguments) throws IOException {
        for (String line : Files.readAllLines(Path.of(arguments[1]))) {
            Path file = Path.of(line);
            String name = file.getFileName().toString().replace(".class", "");
            try {
                Oracle loader = new Oracle(file.getParent(), Path.of(arguments[0]));
                // Reflection on fields links the class without initializing it.
                Class.forName(name, false, loader).getDeclaredFields();
                System.out.println("accepted");
            } catch (VerifyError | ClassFormatError refusal) {
                System.out.println("refused " + refusal.toString().replaceAll("[^ -~]+", " "));
            } catch (LinkageError | ClassNotFoundException | SecurityException other) {
                System.out.println("unlinked");
            }
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        try {
            Path mutant = mutants.resolve(name + ".class");
            Path file = Files.exists(mutant) ? mutant : originals.resolve(name + ".class");
            byte[] bytes = Files.readAllBytes(file);
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException | IllegalArgumentException missing) {
            throw new ClassNotFoundException(name);
        }
    }
}
