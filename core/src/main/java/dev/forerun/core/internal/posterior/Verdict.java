package dev.forerun.core.internal.posterior;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What can be quoted of a posterior, and what cannot.
 *
 * @param findings the gravest first, and otherwise in the order given
 * @param next the command to type: the mend of the gravest warning, and empty if that has none
 */
public record Verdict(List<String> parameters, List<Finding> findings, String next) {
  /** A crash comes before all else, since every other finding may follow from it. */
  private static final Comparator<Finding> GRAVEST_FIRST =
      Comparator.comparing(Finding::severity)
          .thenComparing(finding -> !finding.code().equals("set-aside"));

  public Verdict {
    findings = findings.stream().sorted(GRAVEST_FIRST).toList();
  }

  static Verdict of(List<String> parameters, List<Finding> findings) {
    String next =
        findings.stream()
            .filter(Finding::isWarning)
            .min(GRAVEST_FIRST)
            .map(Finding::next)
            .orElse("forerun predict {run}");
    return new Verdict(parameters, findings, next);
  }

  public Verdict withCommands(UnaryOperator<String> filled) {
    return new Verdict(
        parameters,
        findings.stream().map(finding -> finding.next(filled.apply(finding.next()))).toList(),
        filled.apply(next));
  }

  public List<String> warnings() {
    return findings.stream().filter(Finding::isWarning).map(Finding::words).toList();
  }

  public List<String> notes() {
    return findings.stream().filter(each -> !each.isWarning()).map(Finding::words).toList();
  }

  public boolean has(String code) {
    return findings.stream().anyMatch(finding -> finding.code().equals(code));
  }

  /** The parameters that no warning puts in doubt. */
  public List<String> quotable() {
    return parameters.stream()
        .filter(
            name ->
                findings.stream()
                    .filter(Finding::isWarning)
                    .map(Finding::parameters)
                    .noneMatch(doubted -> doubted.isEmpty() || doubted.contains(name)))
        .toList();
  }

  /** One of quotable, partly-quotable and not-quotable. */
  public String code() {
    if (warnings().isEmpty()) {
      return "quotable";
    }
    return quotable().isEmpty() ? "not-quotable" : "partly-quotable";
  }

  /** A sentence or two, with the gravest warning as the reason. */
  public String words() {
    List<String> warnings = warnings();
    if (warnings.isEmpty()) {
      return "This posterior can be quoted: no check found a fault.";
    }
    List<String> sound = quotable();
    List<String> doubted = parameters.stream().filter(name -> !sound.contains(name)).toList();
    String ruling =
        sound.isEmpty() || doubted.isEmpty()
            ? "Do not quote this posterior"
            : "Quote " + listed(sound) + ", but not " + listed(doubted);
    int more = warnings.size() - 1;
    String others =
        more == 0
            ? ""
            : more == 1 ? " There is 1 more warning." : " There are " + more + " more warnings.";
    return ruling + ": " + warnings.get(0) + "." + others;
  }

  /** As in "a, b and c", cut short after six. */
  public static String listed(List<String> items) {
    int shown = items.size() > 7 ? 6 : items.size() - 1;
    String last = items.size() > 7 ? items.size() - shown + " more" : items.get(shown);
    return shown == 0 ? last : String.join(", ", items.subList(0, shown)) + " and " + last;
  }
}
