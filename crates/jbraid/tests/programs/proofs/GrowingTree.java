// expect: safe
// by: induction
// merge: auto
import org.sosy_lab.sv_benchmarks.Verifier;

public class GrowingTree {
  static class Tree {
    int key;
    Tree low, high;
  }

  static Tree add(Tree tree, int key) {
    if (tree == null) {
      tree = new Tree();
      tree.key = key;
    } else if (key < tree.key) {
      tree.low = add(tree.low, key);
    } else {
      tree.high = add(tree.high, key);
    }
    return tree;
  }

  static int height(Tree tree) {
    return tree == null ? 0 : 1 + Math.max(height(tree.low), height(tree.high));
  }

  public static void main(String[] args) {
    Tree root = null;
    while (Verifier.nondetBoolean()) root = add(root, Verifier.nondetInt());
    height(root);
  }
}
