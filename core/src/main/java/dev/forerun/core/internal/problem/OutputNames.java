package dev.forerun.core.internal.problem;

import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.InputException;
import java.text.Normalizer;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How a name in the data finds the same name in a model, however each is written. */
public final class OutputNames {
  private static final int LONGEST = 1000;
  private static final int MOST_LISTED = 20;
  private static final Pattern GAPS = Pattern.compile("[\\s\\p{Z}_]|(?<=\\p{L})[.-](?=\\p{L})");
  private static final Pattern UNIT = Pattern.compile("(?<=.)(\\([^()]*+\\)|\\[[^\\[\\]]*+])$");
  private static final Pattern CALL = Pattern.compile("(?i)(exp|ln|log\\d*|sqrt|abs|min|max)\\(.*");
  private static final Pattern TIME =
      Pattern.compile(
          ("t|date|min|[dh]pi|time(s|point)?|UNIT|(time|UNIT)(since|after|post).+"
                  + "|(elapsed)?time(in)?(UNIT|s|ms|secs?|mins?|h|hrs?|d|yr?)?|t(sec|hrs?|UNIT)")
              .replace("UNIT", "(day|hour|minute|second|week|month|year)s?"));

  private final List<String> names;
  private final Set<String> exact;
  private final Map<String, List<String>> byLooseName;

  public OutputNames(Collection<String> known) {
    exact = new LinkedHashSet<>(known);
    names = List.copyOf(exact);
    byLooseName = names.stream().collect(Collectors.groupingBy(name -> loose(withoutUnit(name))));
  }

  /** Without letter case and gaps, so that {@code In Bed} and {@code in_bed} are one name. */
  public static String loose(String name) {
    return GAPS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }

  /** Without a unit in brackets at its end. ln(X) is no name LN in the unit X. */
  public static String withoutUnit(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).strip();
    return plain.length() > LONGEST || CALL.matcher(plain).matches()
        ? plain
        : UNIT.matcher(plain).replaceFirst("").strip();
  }

  /** Whether this is a word for the time, such as {@code day} or {@code Time (h)}. */
  public static boolean isTime(String name) {
    return TIME.matcher(loose(withoutUnit(name))).matches();
  }

  /** The known name that this one means. Case, gaps and a unit matter only in a tie. */
  public Optional<String> find(String name) {
    if (exact.contains(name)) {
      return Optional.of(name);
    }
    List<String> found = alike(name);
    if (found.size() > 1 && exact.contains(withoutUnit(name))) {
      return Optional.of(withoutUnit(name));
    }
    if (found.size() > 1) {
      throw new InputException(
          "'%s' could be any of %s; spell it exactly as one of them".formatted(name, found));
    }
    return found.stream().findFirst();
  }

  /** The model's output that a name in the data means. */
  public String require(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    "the data have '%s', and the model has no such output; %s (under observed, columns can rename it, ignore leave it out, and time say that it holds the times)"
                        .formatted(name.replaceAll("\\p{Cc}", "?"), choices(name))));
  }

  /** The known names that differ from this one only in case, gaps and unit. */
  public List<String> alike(String name) {
    List<String> found = byLooseName.getOrDefault(loose(withoutUnit(name)), List.of());
    List<String> closer = found.stream().filter(n -> loose(n).equals(loose(name))).toList();
    // Two names that both end in brackets differ if the brackets do: x[1] is not x[2].
    return !closer.isEmpty()
        ? closer
        : found.stream().filter(n -> !hasUnit(n) || !hasUnit(name)).toList();
  }

  private static boolean hasUnit(String name) {
    return !loose(withoutUnit(name)).equals(loose(name));
  }

  /** For a message about a name that is not known: the nearest, and all the known ones. */
  public String choices(String name) {
    return Spelling.nearest(withoutUnit(name), names)
            .map(near -> "did you mean '" + near + "'? ")
            .orElse("")
        + "the choices are "
        + String.join(", ", names.subList(0, Math.min(MOST_LISTED, names.size())))
        + (names.size() > MOST_LISTED ? ", ..." : "");
  }
}
