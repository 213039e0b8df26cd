import java.io.File;
import java.lang.reflect.*;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.*;
import java.util.*;
import javax.tools.ToolProvider;

/** Runs the rows of one table on this JVM, and writes the entries that compare jbraid with it. */
public class Recorder {
  private static final Path CLASSES = Path.of("classes");

  private static ClassLoader loader;
  private static int mostCases;

  public static void main(String[] args) throws Exception {
    compile("Check.java", "Samples.java", args[0] + ".java");
    loader = new URLClassLoader(new URL[] {CLASSES.toUri().toURL()});
    StringBuilder checks = new StringBuilder("import org.sosy_lab.sv_benchmarks.Verifier;\n");
    for (Method row : loader.loadClass(args[0]).getMethods()) {
      if (Modifier.isStatic(row.getModifiers())) checks.append(check(row));
    }
    StringBuilder endings = new StringBuilder();
    for (int i = 0; i < mostCases; i++) {
      endings.append("static class Agrees" + i + " extends Exception {}\n");
      endings.append("static class Differs" + i + " extends Exception {}\n");
    }
    Path kit = Path.of("Check.java");
    Files.writeString(kit, Files.readString(kit).replaceFirst("// The recorder.*", endings.toString()));
    Files.writeString(Path.of("Checks.java"), checks);
    compile("Check.java", "Checks.java");
  }

  /** The symbolic entry calls the row once, and only then asks which case its inputs are. */
  private static String check(Method row) throws Exception {
    List<String> formals = new ArrayList<>(), names = new ArrayList<>(), cases = new ArrayList<>();
    StringBuilder concrete = new StringBuilder(), symbolic = new StringBuilder();
    for (Parameter parameter : row.getParameters()) {
      String type = parameter.getType().getSimpleName(), name = "input" + names.size();
      String draw = "Verifier.nondet" + Character.toUpperCase(type.charAt(0)) + type.substring(1);
      formals.add(type + " " + name);
      names.add(name);
      symbolic.append("%s %s = %s();\n".formatted(type, name, draw));
      symbolic.append("Verifier.assume(%s);\n".formatted(kit("Samples", "range", parameter, name)));
    }
    String call = String.join(", ", names);
    symbolic.append("Object result = attempt(" + call + ");\n");
    for (Object sample : (Collection<?>) kit("Samples", "of", row)) {
      Object[] arguments = ((List<?>) sample).toArray();
      StringJoiner literals = new StringJoiner(", "), pins = new StringJoiner(" && ").setEmptyValue("true");
      for (int i = 0; i < arguments.length; i++) {
        literals.add(literal(arguments[i]));
        pins.add(pin(names.get(i), arguments[i]));
      }
      String expected = literal(kit("Check", "plain", outcome(row, arguments)));
      String ending = "throw agrees(%s, %s) ? new Agrees%3$d() : new Differs%3$d();\n";
      concrete.append("if (which == " + cases.size() + ") ");
      concrete.append(ending.formatted("attempt(" + literals + ")", expected, cases.size()));
      symbolic.append("if (" + pins + ") " + ending.formatted("result", expected, cases.size()));
      cases.add(row.getName() + "(" + literals + "), which on the JVM is " + expected);
    }
    mostCases = Math.max(mostCases, cases.size());
    Files.write(CLASSES.resolve(row.getName() + ".cases"), cases);
    return """
        class Check_%s extends Check {
          static Object attempt(%s) {
            try { return %s.%1$s(%s); } catch (Throwable thrown) { return thrown; }
          }
          static void concrete(int which) throws Exception {
        %s}
          static void symbolic() throws Exception {
        %s}
        }
        """
        .formatted(row.getName(), String.join(", ", formals), row.getDeclaringClass().getName(), call, concrete, symbolic);
  }

  private static String pin(String name, Object value) throws Exception {
    if (value instanceof String) return name + ".equals(" + literal(value) + ")";
    if (value instanceof Float) return "Float.floatToIntBits(" + name + ") == " + Float.floatToIntBits((float) value);
    if (value instanceof Double) return "Double.doubleToLongBits(" + name + ") == " + Double.doubleToLongBits((double) value) + "L";
    return name + " == " + literal(value);
  }

  private static Object outcome(Method row, Object[] arguments) throws IllegalAccessException {
    try {
      return row.invoke(null, arguments);
    } catch (InvocationTargetException thrown) {
      return thrown.getCause();
    }
  }

  private static String literal(Object value) throws Exception {
    return (String) kit("Samples", "literal", value);
  }

  /** This file is run as source, so it sees the rest of the kit only through the table's loader. */
  private static Object kit(String owner, String name, Object... arguments) throws Exception {
    for (Method method : loader.loadClass(owner).getMethods()) {
      if (method.getName().equals(name)) return method.invoke(null, arguments);
    }
    throw new NoSuchMethodException(name);
  }

  private static void compile(String... sources) {
    List<String> options = new ArrayList<>(List.of("-g", "-nowarn", "-proc:none", "-encoding", "UTF-8"));
    options.addAll(List.of("-cp", "api" + File.pathSeparator + CLASSES, "-d", CLASSES.toString()));
    options.addAll(List.of(sources));
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, options.toArray(String[]::new)) != 0) {
      System.exit(1);
    }
  }
}
