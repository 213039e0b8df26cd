package jbraid.runtime;

/**
 * What a proof knows of a collection or a map of any size: its size, and which keys it has, as unknown
 * functions of a stamp that each change renews. The elements of a collection are its keys.
 *
 * <p>Collections that outside code can reach share their stamps, since any may be a view of any other.
 */
public final class Contents {
  /** The harness passes the ordinal. */
  enum Nature {
    /** Of any class, as the report's assumption describes it. */
    FOREIGN,
    /** As ArrayList and HashMap. */
    PLAIN,
    /** As a LinkedHashMap in which a look-up moves the entry. */
    ACCESS_ORDERED,
    /** As the concurrent ones, which may refuse null, and removal through an iterator. */
    STRICT,
    /** In the natural order of its keys. */
    SORTED,
    /** It may refuse any change. */
    FIXED
  }

  private static final class Stamps {
    /** Renewed by what invalidates an iterator. */
    int structure;

    /** Renewed by each change. */
    int elements;

    boolean hasGotNull;
  }

  // Each function of a collection has a number of its own.
  private static final int SIZE = 0;
  private static final int HAS = 1;
  private static final int IS_NULL = 2;

  private static final Stamps SHARED = new Stamps();

  private final int name = Native.anyInt();
  private final Unknown.Source keys;
  private final Unknown.Source values;
  private final boolean holdsNull;
  private final Stamps stamps;
  private final Nature nature;

  private Contents(Unknown.Source keys, Unknown.Source values, boolean holdsNull, Stamps stamps, Nature nature) {
    this.keys = keys;
    this.values = values;
    this.holdsNull = holdsNull;
    this.stamps = stamps;
    this.nature = nature;
  }

  static Contents of(Unknown.Source keys, Unknown.Source values, boolean holdsNull, boolean isOwned, int ordinal) {
    Nature nature = Nature.values()[ordinal];
    Assumptions.collectionContract();
    Contents contents = new Contents(keys, values, holdsNull, isOwned ? new Stamps() : SHARED, nature);
    // The bound is on its size at the start, and the call may have changed it since.
    if (Unknown.bound() >= 0) Native.assume(contents.sizeAt(0) <= Unknown.bound());
    return contents;
  }

  /** A part of this size, to be read while the stamp stays. */
  public Contents part(int size) {
    Contents part = new Contents(keys, values, holdsNull, stamps, Nature.FIXED);
    Native.assume(Native.equal(part.size(), size));
    return part;
  }

  public static Error unmodelled() {
    return Native.unsupported("this use of a collection of unknown size");
  }

  public int stamp() {
    return stamps.structure;
  }

  /** What follows a change that an iterator or a view has not made itself differs from class to class. */
  public void requireStamp(int stamp) {
    if (stamp != stamps.structure) {
      throw Native.unsupported("going through a collection of unknown size that may have changed");
    }
  }

  public int size() {
    return sizeAt(stamps.structure);
  }

  private int sizeAt(int stamp) {
    return function(SIZE, stamp, 0) & Integer.MAX_VALUE;
  }

  public boolean has(Object key) {
    compare(key);
    return isKey(key) & Native.less(0, size());
  }

  /** Runs what a search runs of a key's own code. */
  public void compare(Object key) {
    if (key == null) {
      requireNullsAccepted();
    } else if (nature == Nature.SORTED) {
      boolean isOrdered = Unknown.isValue(key) && key instanceof Comparable;
      if (!isOrdered || key.getClass() != keys.next().getClass()) throw unmodelled();
    } else if (!Unknown.isValue(key)) {
      key.hashCode();
      if (size() > 0) key.equals(anyKey(Native.anyInt()));
    }
  }

  /** Some key, which is null or not for each index as long as nothing changes. */
  public Object anyKey(int index) {
    return isNull(index) ? null : keys.next();
  }

  /** Likewise, and notes that it is there. */
  public Object presentKey() {
    Object key = anyKey(Native.anyInt());
    Native.assume(isKey(key));
    return key;
  }

  /** That of a key which is there. */
  public Object valueOf(Object key) {
    return isNull(Unknown.numberOf(key)) ? null : values.next();
  }

  public void noteLookUp(Object key) {
    if (nature == Nature.ACCESS_ORDERED) resize(size(), key, true);
  }

  public Object[] toArray(boolean ofValues) {
    return (ofValues ? values : keys).toArray(size(), holdsNull | stamps.hasGotNull);
  }

  /** Takes in a key or a value, at a place that is there or is about to be. */
  public void store(Object element) {
    requireModifiable();
    if (element == null) {
      requireNullsAccepted();
      stamps.hasGotNull = true;
    }
    Unknown.escape(element);
    stamps.elements = Native.anyInt();
  }

  /** Notes that the value of a key, or the element at an index, is as it was stored. */
  public void noteStored(int place, Object element) {
    if (element != null) Native.assume(isNull(place) ^ true);
  }

  public void resize(int size) {
    requireModifiable();
    Native.assumeEnoughMemory(Native.less(size, 0) ^ true);
    stamps.structure = Native.anyInt();
    stamps.elements = Native.anyInt();
    Native.assume(Native.equal(size(), size));
  }

  public void resize(int size, Object key, boolean hasIt) {
    resize(size);
    Native.assume(isKey(key) ^ hasIt ^ true);
  }

  public void removeThroughIterator() {
    if (nature == Nature.STRICT) throw unmodelled();
    resize(size() - 1);
  }

  public void requireModifiable() {
    if (nature == Nature.FIXED) throw Native.unsupported("changing a collection that may be unmodifiable");
  }

  private void requireNullsAccepted() {
    if (nature != Nature.PLAIN && nature != Nature.ACCESS_ORDERED) {
      throw Native.unsupported("passing null to a collection that may refuse it");
    }
  }

  private boolean isKey(Object key) {
    return Native.less(function(HAS, stamps.structure, Unknown.numberOf(key)), 0);
  }

  private boolean isNull(int place) {
    // A fixed list may be a view of an array, whose changes renew no stamp.
    int stamp = nature == Nature.FIXED ? Native.anyInt() : stamps.elements;
    return (holdsNull | stamps.hasGotNull) & Native.less(function(IS_NULL, stamp, place), 0);
  }

  private int function(int which, int stamp, int argument) {
    return Native.unknown(Summaries.name(name, which), stamp, argument);
  }
}
