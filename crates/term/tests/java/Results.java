import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Takes a count, and a name and an arity for each function. Writes records of five doubles: the
 * function's position, both arguments, and the results of Math and of StrictMath.
 */
public class Results {
  private static final double[] EDGES = {
    0, Double.MIN_VALUE, Double.MIN_NORMAL, 1e-160, 1e-9, 0.25, 0.5, 1, 1.5, 2, 3, 4, 7, 10, 22, 33,
    53, 1000, 1023, 1074, 1e15, 1e22, 1e23, 0x1p53, 0x1p64, 1e160, 709.782712893384,
    710.4758600739439, 745.1332191019411, Math.E, Math.PI / 4, Math.PI / 2, Math.PI, 2 * Math.PI,
    1001 * Math.PI / 2, Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NaN
  };

  public static void main(String[] args) throws Exception {
    List<Double> edges = new ArrayList<>();
    for (double edge : EDGES) {
      for (double near : List.of(Math.nextDown(edge), edge, Math.nextUp(edge))) {
        edges.addAll(List.of(near, -near));
      }
    }
    Random random = new Random(1);
    try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(System.out))) {
      for (int function = 0; 2 * function + 1 < args.length; function++) {
        String name = args[2 * function + 1];
        boolean isBinary = args[2 * function + 2].equals("2");
        Class<?>[] types = isBinary ? new Class<?>[] {double.class, double.class} : new Class<?>[] {double.class};
        Method loose = Math.class.getMethod(name, types);
        Method strict = StrictMath.class.getMethod(name, types);
        List<Object[]> calls = new ArrayList<>();
        for (double x : edges) {
          if (isBinary) edges.forEach(y -> calls.add(new Object[] {x, y}));
          else calls.add(new Object[] {x});
        }
        for (int i = Integer.parseInt(args[0]); i > 0; i--) {
          double x = any(random);
          calls.add(isBinary ? new Object[] {x, partner(x, random)} : new Object[] {x});
        }
        for (Object[] call : calls) {
          out.writeDouble(function);
          out.writeDouble((double) call[0]);
          out.writeDouble(isBinary ? (double) call[1] : 0);
          out.writeDouble((double) loose.invoke(null, call));
          out.writeDouble((double) strict.invoke(null, call));
        }
      }
    }
  }

  /** A second argument. Those that are unrelated to the first seldom give a result of ordinary size. */
  private static double partner(double x, Random random) {
    double exponent = (1490 * random.nextDouble() - 745) / Math.log(Math.abs(x));
    return switch (random.nextInt(6)) {
      case 0 -> exponent;
      case 1 -> Math.rint(exponent);
      case 2 -> x * random.nextGaussian() * Math.scalb(1.0, random.nextInt(140) - 70);
      case 3 -> x / (random.nextInt(40) - 20) * 2;
      default -> any(random);
    };
  }

  private static double any(Random random) {
    double small = random.nextGaussian() * Math.scalb(1.0, -random.nextInt(60));
    return switch (random.nextInt(9)) {
      case 0 -> Double.longBitsToDouble(random.nextLong());
      case 1 -> random.nextInt(80) - 40;
      case 2 -> random.nextInt(2000) * Math.PI / 2 + random.nextGaussian() * 1e-9;
      case 3 -> (random.nextBoolean() ? 1 : -1) + small;
      case 4 -> EDGES[random.nextInt(EDGES.length)] * (random.nextBoolean() ? 1 + small : small - 1);
      case 5 -> Math.rint(Math.scalb(random.nextGaussian(), random.nextInt(70))) * Math.PI / 2;
      case 6 -> Math.scalb(random.nextGaussian(), random.nextInt(2100) - 1074);
      default -> random.nextGaussian() * Math.scalb(1.0, random.nextInt(20) - 10);
    };
  }
}
