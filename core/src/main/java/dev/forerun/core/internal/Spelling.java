package dev.forerun.core.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a user probably meant. */
public final class Spelling {
  private static final int MAX_LENGTH = 300;

  private Spelling() {}

  /**
   * The known name with the fewest edits from this one. Where even that is far off, one that this
   * name shortens or lengthens, as "pop" and "population_size" do "population".
   */
  public static Optional<String> nearest(String name, Collection<String> known) {
    if (name.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    return known.stream()
        .filter(candidate -> isNear(name, candidate))
        .min(Comparator.comparingInt(candidate -> edits(name, candidate)))
        .or(() -> known.stream().filter(candidate -> overlaps(name, candidate)).findFirst());
  }

  private static boolean isNear(String name, String candidate) {
    int edits = edits(name, candidate);
    return edits <= Math.max(2, candidate.length() / 2)
        && edits < Math.max(name.length(), candidate.length());
  }

  private static boolean overlaps(String name, String candidate) {
    return Math.min(name.length(), candidate.length()) >= 3
        && (name.contains(candidate) || candidate.contains(name));
  }

  /** The fewest letters to add, drop or change, whatever their case. */
  public static int edits(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
