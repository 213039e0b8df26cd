package jbraid.overlay.sun.reflect.annotation;

import java.lang.annotation.Annotation;
import java.util.Map;
import jbraid.runtime.AnnotationValues;
import jbraid.runtime.Replace;

/** An annotation is an object of a stand-in, since no class of a proxy can be defined. */
final class AnnotationParser_ {
  @Replace
  static Annotation annotationForMap(Class<? extends Annotation> type, Map<String, Object> values) {
    return AnnotationValues.of(type, new AnnotationInvocationHandler_(type, values));
  }
}
