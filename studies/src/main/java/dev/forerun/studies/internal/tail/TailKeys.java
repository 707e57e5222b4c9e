package dev.forerun.studies.internal.tail;

import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.Term;
import dev.forerun.core.tail.internal.Sampling;
import dev.forerun.core.tail.internal.TailStudy;
import dev.forerun.core.tail.internal.summand.Group;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Reads a study of the kind {@code tail}. */
public final class TailKeys {
  private TailKeys() {}

  public static TailStudy read(StudyFile study) {
    Section root =
        study.root(
            "terms",
            "thresholds",
            "side",
            "samples",
            "target_relative_error",
            "max_samples",
            "simple_samples");
    Side side = root.choice("side", Side.UPPER);
    Sampling sampling = sampling(root);
    Value terms = root.get("terms", "[{count: 100, variable: exponential(1)}]");
    Value thresholds = root.get("thresholds", "[150, 200]");
    double[] levels = numbers(thresholds);
    List<Group> groups = groups(terms, side);
    return thresholds.check(() -> new TailStudy(groups, side, levels, sampling));
  }

  private static List<Group> groups(Value list, Side side) {
    List<Value> items = list.oneOrMore();
    List<Term> terms = items.stream().map(TailKeys::term).toList();
    List<Term> checked = list.check(() -> TailStudy.checked(terms));
    List<Group> groups = new ArrayList<>();
    for (Value item : items) {
      int place = groups.size();
      groups.add(item.check(() -> new Group(checked.get(place), place, side)));
    }
    return groups;
  }

  private static Term term(Value item) {
    Section keys = item.section("name", "count", "weight", "variable", "transform", "copies");
    Distribution variable = keys.get("variable", "exponential(1)").distribution();
    Term term =
        keys.find("count")
            .filter(count -> !count.isNumber() && count.text().contains("("))
            .map(count -> count.check(() -> Term.of(count.distribution(), variable)))
            .orElseGet(
                () -> Term.of(keys.integer("count", 1, 0, TailStudy.MAX_SUMMANDS), variable));
    term = with(term, keys, "name", (so, value) -> so.withName(value.text()));
    term = with(term, keys, "weight", (so, value) -> so.withWeight(value.number()));
    term = with(term, keys, "transform", (so, value) -> so.withTransform(value.text()));
    return with(term, keys, "copies", TailKeys::withCopies);
  }

  private static Term withCopies(Term term, Value copies) {
    if (copies.isNumber()) {
      throw copies.error(
          "found a number; to add this many independent draws write it as count, and to multiply each draw by it write it as weight");
    }
    return term.withCopies(copies.distribution());
  }

  private static Term with(Term term, Section keys, String key, BiFunction<Term, Value, Term> set) {
    return keys.find(key).map(value -> value.check(() -> set.apply(term, value))).orElse(term);
  }

  /** One number, a list, or a range. */
  static double[] numbers(Value value) {
    return value.isMap() ? range(value) : value.numbers();
  }

  /** In decimal, so that steps of 0.1 land on 0.3 and on the range's end. */
  private static double[] range(Value value) {
    Section keys = value.section("from", "to", "step");
    BigDecimal from = decimal(keys.get("from").number());
    BigDecimal to = decimal(keys.get("to").number());
    BigDecimal step = decimal(keys.get("step").positive());
    BigDecimal steps = to.subtract(from).abs().divideToIntegralValue(step);
    if (steps.doubleValue() >= TailStudy.MAX_THRESHOLDS) {
      throw value.error(
          "the range has more than " + TailStudy.MAX_THRESHOLDS + " thresholds; widen the step");
    }
    BigDecimal signed = to.compareTo(from) < 0 ? step.negate() : step;
    return IntStream.rangeClosed(0, steps.intValue())
        .mapToDouble(i -> from.add(signed.multiply(BigDecimal.valueOf(i))).doubleValue())
        .toArray();
  }

  private static BigDecimal decimal(double number) {
    return new BigDecimal(number, new MathContext(15));
  }

  private static Sampling sampling(Section root) {
    long most = Sampling.MOST_SAMPLES;
    long samples = root.wholeNumber("samples", Sampling.DEFAULT_SAMPLES, 1, most);
    long simple = root.wholeNumber("simple_samples", 0, 0, most);
    if (!root.has("target_relative_error")) {
      if (root.has("max_samples")) {
        throw root.get("max_samples")
            .error("has no effect without target_relative_error; add that, or use samples");
      }
      return new Sampling(samples, 0, samples, simple);
    }
    long limit =
        root.wholeNumber(
            "max_samples", Math.max(samples, Sampling.DEFAULT_MAX_SAMPLES), samples, most);
    Value target = root.get("target_relative_error");
    return target.check(() -> new Sampling(samples, target.positive(), limit, simple));
  }
}
