package jbraid.runtime;

import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import jbraid.overlay.java.util.ImmutableCollections$SetN_;

/** Two sets of language tags as one. Either may be a {@code Set.of}, whose order only iterating has to choose. */
public final class TagUnion extends AbstractSet<String> {
  private final Set<String> first;
  private final Set<String> second;

  public TagUnion(Set<String> first, Set<String> second) {
    this.first = first;
    this.second = second;
  }

  /** For a use to which neither order nor repetition matters. There may be nulls among them. */
  public static List<Object> inSomeOrder(Set<String> tags) {
    if ((Object) tags instanceof ImmutableCollections$SetN_ table) return Arrays.asList(table.elements);
    if (!(tags instanceof TagUnion union)) return Arrays.asList(tags.toArray());
    List<Object> all = new ArrayList<>(inSomeOrder(union.first));
    all.addAll(inSomeOrder(union.second));
    return all;
  }

  @Override
  public boolean contains(Object tag) {
    return first.contains(tag) || second.contains(tag);
  }

  @Override
  public boolean isEmpty() {
    return first.isEmpty() && second.isEmpty();
  }

  @Override
  public int size() {
    return joined().size();
  }

  @Override
  public Iterator<String> iterator() {
    return joined().iterator();
  }

  private Set<String> joined() {
    Set<String> all = new HashSet<>(first);
    all.addAll(second);
    return all;
  }
}
