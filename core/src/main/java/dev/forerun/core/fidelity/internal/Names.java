package dev.forerun.core.fidelity.internal;

import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.InputException;
import java.util.List;

/** Looks up the names that users type. */
public final class Names {
  private Names() {}

  /** The name's place among the known ones, or an error that suggests the nearest. */
  public static int find(String owner, String kind, String name, List<String> known) {
    int place = known.indexOf(name);
    if (place < 0) {
      String hint =
          Spelling.nearest(name, known).map(near -> "did you mean " + near + "? ").orElse("");
      String choices = known.isEmpty() ? "none" : String.join(", ", known);
      throw new InputException(
          "%s has no %s '%s'; %sit has %s".formatted(owner, kind, name, hint, choices));
    }
    return place;
  }
}
