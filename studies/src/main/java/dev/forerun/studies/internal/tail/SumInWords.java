package dev.forerun.studies.internal.tail;

import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.tail.Term;
import dev.forerun.core.tail.internal.TailStudy;
import dev.forerun.core.tail.internal.summand.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Spells out a sum, so that a reader can see whether it is the one that was meant. */
final class SumInWords {
  private static final int MOST_TERMS = 20;
  private static final Pattern ONE_CALL = Pattern.compile("\\w+(\\([^()]*\\))?");

  private SumInWords() {}

  static List<String> of(TailStudy study) {
    List<String> lines = new ArrayList<>();
    study.groups().stream()
        .limit(MOST_TERMS)
        .forEach(group -> lines.add(group.name() + ": " + of(group.term()) + "."));
    if (study.groups().size() > MOST_TERMS) {
      lines.add("And %s more terms.".formatted(study.groups().size() - MOST_TERMS));
    }
    return lines;
  }

  static String of(Term term) {
    String formula = term.formula().orElse("a function of x");
    String value =
        term.weight() == 1
            ? formula
            : CsvWriter.format(term.weight())
                + " * "
                + (ONE_CALL.matcher(formula).matches() ? formula : "(" + formula + ")");
    boolean single = term.randomCount().isEmpty() && term.count() == 1;
    String many =
        term.randomCount()
            .map(count -> "a random number of independent summands, " + withMean(count))
            .orElse(Numbers.count(term.count()) + " independent summands");
    String words =
        single
            ? "one summand, %s, with x from %s".formatted(value, term.variable())
            : "the sum of %s, each %s with its own x from %s"
                .formatted(many, value, term.variable());
    return term.copies()
        .map(
            copies ->
                "%s, multiplied as a whole by a random number, %s"
                    .formatted(words, withMean(copies)))
        .orElse(words);
  }

  private static String withMean(Distribution count) {
    return "%s (%s on average)".formatted(count, Numbers.brief(count.mean()));
  }

  /** One draw times a random number is seldom meant, unless that number is 0 or 1. */
  static List<String> doubts(TailStudy study) {
    List<String> doubts = new ArrayList<>();
    for (Group group : study.groups()) {
      Term term = group.term();
      if (term.randomCount().isEmpty() && term.count() == 1) {
        term.copies()
            .filter(copies -> copies.upperBound() > 1 && copies.variance() > 0)
            .map(
                copies ->
                    "%s is one draw of x, multiplied by %s. For the sum of that many independent draws, whose tail is far thinner, write 'count: %s' in place of 'copies'."
                        .formatted(group.name(), copies, copies))
            .ifPresent(doubts::add);
      }
    }
    return doubts;
  }
}
