package jbraid.runtime.regex;

import java.util.ArrayList;
import java.util.List;
import jbraid.overlay.java.util.regex.Pattern$Branch_;
import jbraid.overlay.java.util.regex.Pattern$CharPredicate_;
import jbraid.overlay.java.util.regex.Pattern$CharPropertyGreedy_;
import jbraid.overlay.java.util.regex.Pattern$CharProperty_;
import jbraid.overlay.java.util.regex.Pattern$Curly_;
import jbraid.overlay.java.util.regex.Pattern$Dollar_;
import jbraid.overlay.java.util.regex.Pattern$GroupCurly_;
import jbraid.overlay.java.util.regex.Pattern$GroupHead_;
import jbraid.overlay.java.util.regex.Pattern$GroupTail_;
import jbraid.overlay.java.util.regex.Pattern$Loop_;
import jbraid.overlay.java.util.regex.Pattern$Node_;
import jbraid.overlay.java.util.regex.Pattern$Prolog_;
import jbraid.overlay.java.util.regex.Pattern$Ques_;
import jbraid.overlay.java.util.regex.Pattern$SliceNode_;

/**
 * Turns the nodes that the JDK has compiled into steps. It declines each node that it does not know
 * by name, and each use in which the JDK departs from plain backtracking.
 */
final class Translator {
  private static final String NODE_PREFIX = "java.util.regex.Pattern$";
  private static final int UNLIMITED = Integer.MAX_VALUE;
  private static final int MOST_STEPS = 400;

  final List<CharSet> sets = new ArrayList<>();
  boolean hasCycle;

  private final List<Object> predicates = new ArrayList<>();
  private final List<CharSet> setsOfPredicates = new ArrayList<>();
  private boolean hasDeclined;
  private int stepCount;
  private int repetitions;
  /** In a repeated group without choices, the JDK does not undo the captures of inner groups. */
  private boolean isInRigidGroup;

  /** The first step, or null. */
  Step translate(Pattern$Node_ root) {
    Step first = chain(root, null, step(Step.ACCEPT, null));
    return hasDeclined ? null : first;
  }

  /** The steps from a node up to another or to the end of its chain, which lead to {@code exit}. */
  private Step chain(Pattern$Node_ node, Pattern$Node_ stop, Step exit) {
    if (hasDeclined || node == stop) return exit;
    String kind = kindOf(node);
    if (kind.equals("Node") || kind.equals("LastNode")) return exit;
    if (node instanceof Pattern$Prolog_ prolog) {
      Pattern$Loop_ loop = prolog.loop;
      Step rest = chain(loop.next, stop, exit);
      boolean isLazy = kindOf(loop).equals("LazyLoop");
      return repeat(loop.cmin, loop.cmax, isLazy, rest, next -> chain(loop.body, loop, next));
    }
    if (node instanceof Pattern$Branch_ branch) {
      return alternatives(branch, chain(branch.conn.next, stop, exit));
    }
    return single(kind, node, chain(node.next, stop, exit));
  }

  private Step single(String kind, Pattern$Node_ node, Step rest) {
    switch (kind) {
      case "CharProperty", "BmpCharProperty":
        return take(setOf(((Pattern$CharProperty_) node).predicate), rest);
      case "CharPropertyGreedy", "BmpCharPropertyGreedy":
        Pattern$CharPropertyGreedy_ run = (Pattern$CharPropertyGreedy_) node;
        return repeat(run.cmin, UNLIMITED, false, rest, next -> take(setOf(run.predicate), next));
      case "Slice", "SliceI":
        return literal(((Pattern$SliceNode_) node).buffer, kind.equals("SliceI"), rest);
      case "Ques":
        Pattern$Ques_ optional = (Pattern$Ques_) node;
        return repeat(0, 1, isLazy(optional.type), rest, next -> atom(optional.atom, next));
      case "Curly":
        Pattern$Curly_ curly = (Pattern$Curly_) node;
        return repeat(curly.cmin, curly.cmax, isLazy(curly.type), rest, next -> atom(curly.atom, next));
      case "GroupCurly":
        return rigidGroup((Pattern$GroupCurly_) node, rest);
      case "GroupHead":
        return mark(((Pattern$GroupHead_) node).tail.groupIndex, 0, rest);
      case "GroupTail":
        return isInRigidGroup && kindOf(node.next).equals("Node")
            ? rest
            : mark(((Pattern$GroupTail_) node).groupIndex, 1, rest);
      case "Begin":
        return step(Step.AT_START, rest);
      case "End":
        return step(Step.AT_END, rest);
      case "Dollar":
        hasDeclined |= ((Pattern$Dollar_) node).multiline;
        return step(Step.AT_LAST_BREAK, rest);
      default:
        hasDeclined = true;
        return rest;
    }
  }

  /** The JDK never backtracks into an atom, so it must have no choice. */
  private Step atom(Pattern$Node_ atom, Step rest) {
    hasDeclined |= !(atom instanceof Pattern$CharProperty_ || atom instanceof Pattern$SliceNode_);
    return chain(atom, null, rest);
  }

  private Step rigidGroup(Pattern$GroupCurly_ group, Step rest) {
    // Within another repetition the JDK reports the capture of the first round, not of the last.
    hasDeclined |= group.capture && repetitions > 0;
    int index = group.capture ? group.groupIndex : 0;
    return repeat(
        group.cmin,
        group.cmax,
        isLazy(group.type),
        rest,
        next -> {
          Step end = mark(index, 1, next);
          boolean wasInRigidGroup = isInRigidGroup;
          isInRigidGroup = true;
          Step body = chain(group.atom, null, end);
          isInRigidGroup = wasInRigidGroup;
          return mark(index, 0, body);
        });
  }

  private Step alternatives(Pattern$Branch_ branch, Step rest) {
    Step later = null;
    for (int i = branch.size - 1; i >= 0; i--) {
      Step arm = branch.atoms[i] == null ? rest : chain(branch.atoms[i], branch.conn, rest);
      later = later == null ? arm : choose(arm, later);
    }
    return later;
  }

  private interface Body {
    Step leadingTo(Step next);
  }

  private Step repeat(int least, int most, boolean isLazy, Step rest, Body body) {
    repetitions++;
    Step first = rest;
    if (most == UNLIMITED) {
      hasCycle = true;
      first = choose(rest, rest);
      Step round = round(body, first);
      first.next = isLazy ? rest : round;
      first.other = isLazy ? round : rest;
    } else {
      for (int i = least; i < most && !hasDeclined; i++) {
        Step round = round(body, first);
        first = isLazy ? choose(rest, round) : choose(round, rest);
      }
    }
    for (int i = 0; i < least && !hasDeclined; i++) first = round(body, first);
    repetitions--;
    return first;
  }

  /** The JDK has rules of its own for a round that takes nothing. */
  private Step round(Body body, Step next) {
    Step first = body.leadingTo(next);
    hasDeclined = hasDeclined || first.slipsTo(next);
    return first;
  }

  private Step literal(int[] units, boolean anyCase, Step rest) {
    for (int i = units.length - 1; i >= 0; i--) {
      int unit = units[i];
      hasDeclined |= unit >= CharSet.ASCII;
      boolean hasOtherCase = anyCase && 'a' <= unit && unit <= 'z';
      CharSet set = new CharSet(unit, hasOtherCase ? unit ^ 0x20 : unit);
      sets.add(set);
      rest = take(set, rest);
    }
    return rest;
  }

  private CharSet setOf(Pattern$CharPredicate_ predicate) {
    int known = predicates.indexOf(predicate);
    if (known >= 0) return setsOfPredicates.get(known);
    CharSet set = new CharSet(predicate);
    predicates.add(predicate);
    setsOfPredicates.add(set);
    sets.add(set);
    return set;
  }

  private Step take(CharSet set, Step next) {
    Step step = step(Step.TAKE, next);
    step.set = set;
    return step;
  }

  private Step choose(Step preferred, Step other) {
    Step step = step(Step.CHOOSE, preferred);
    step.other = other;
    return step;
  }

  private Step mark(int groupIndex, int side, Step next) {
    if (groupIndex == 0) return next;
    hasDeclined |= isInRigidGroup;
    Step step = step(Step.MARK, next);
    step.bound = groupIndex + side;
    return step;
  }

  private Step step(int kind, Step next) {
    hasDeclined |= ++stepCount > MOST_STEPS;
    return new Step(kind, next);
  }

  private boolean isLazy(Object type) {
    String name = ((Enum<?>) type).name();
    hasDeclined |= !name.equals("GREEDY") && !name.equals("LAZY");
    return name.equals("LAZY");
  }

  private static String kindOf(Pattern$Node_ node) {
    return node.getClass().getName().substring(NODE_PREFIX.length());
  }
}
