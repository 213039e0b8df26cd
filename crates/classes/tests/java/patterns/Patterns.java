class Patterns {
  sealed interface Shape permits Unit, Box {}
  enum Unit implements Shape { ONE, TWO }
  record Box() implements Shape {}

  int types(Shape shape) {
    return switch (shape) {
      case Unit.TWO -> 0;
      case Unit other -> 1;
      case Box box -> 2;
    };
  }

  int constants(Unit unit) {
    return switch (unit) {
      case ONE -> 0;
      case Unit other -> 1;
    };
  }

  int numbers(Character unit) {
    return switch (unit) {
      case 'a' -> 0;
      case Character other -> 1;
    };
  }

  int strings(String text) {
    return switch (text) {
      case "a" -> 0;
      case String other -> 1;
    };
  }
}
