package org.sosy_lab.sv_benchmarks;

/** A recipe for an input object, whose parts it draws from {@link Verifier}. */
public interface ObjectFactory<T> {
  T createObject();
}
