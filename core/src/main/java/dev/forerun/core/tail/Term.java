package dev.forerun.core.tail;

import dev.forerun.core.internal.formula.Formula;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One group of a sum: {@code count} independent summands, each {@code weight * copies *
 * transform(x)} with its own x and its own copies. A term never changes; each {@code with} method
 * gives a new one.
 */
public final class Term {
  private static final DoubleUnaryOperator IDENTITY = parse("x");
  private static final double MAX_WEIGHT = 1e100;

  private final @Nullable String name;
  private final int count;
  private final @Nullable Distribution randomCount;
  private final double weight;
  private final Distribution variable;
  private final DoubleUnaryOperator transform;
  private final @Nullable Distribution copies;

  private Term(
      @Nullable String name,
      int count,
      @Nullable Distribution randomCount,
      double weight,
      Distribution variable,
      DoubleUnaryOperator transform,
      @Nullable Distribution copies) {
    this.name = name;
    this.count = count;
    this.randomCount = randomCount;
    this.weight = weight;
    this.variable = variable;
    this.transform = transform;
    this.copies = copies;
  }

  /** The plain sum of this many draws: weight 1, one copy each, no transform. */
  public static Term of(int count, Distribution variable) {
    if (count < 0) {
      throw new InputException("count is " + count + "; it must be 0 or more");
    }
    return new Term(null, count, null, 1, variable, IDENTITY, null);
  }

  /** The plain sum of a random number of draws, such as a year's claims. */
  public static Term of(Distribution count, Distribution variable) {
    requireCounting(count, "summands");
    int mean = (int) Math.ceil(count.mean());
    return new Term(null, mean, count.variance() > 0 ? count : null, 1, variable, IDENTITY, null);
  }

  private static void requireCounting(Distribution law, String what) {
    if (!law.isDiscrete() || law.lowerBound() < 0) {
      throw new InputException(
          "%s cannot count %s; use binomial, poisson, negative-binomial, or integer from 0 upwards"
              .formatted(law, what));
    }
  }

  /** Names the term in results and messages. */
  public Term withName(String name) {
    if (name.isBlank()) {
      throw new InputException("the name is blank; give a name, or leave it out");
    }
    return new Term(name, count, randomCount, weight, variable, transform, copies);
  }

  /** A weight of either sign, or 0. */
  public Term withWeight(double weight) {
    if (!(Math.abs(weight) <= MAX_WEIGHT)) {
      throw new InputException("weight is " + weight + "; give a number of size at most 1e100");
    }
    return new Term(name, count, randomCount, weight, variable, transform, copies);
  }

  /** A formula in {@code x}, spelled as in a study file. */
  public Term withTransform(String formula) {
    return withTransform(parse(formula));
  }

  private static DoubleUnaryOperator parse(String formula) {
    return Formula.parse(formula, List.of("x")).asFunction();
  }

  /**
   * A function of x alone. It is called across the whole of the variable's support, out to 1e300,
   * but only while the tables are built, never on a worker. Prefer a formula for a bump or a window
   * narrower than a fiftieth of the variable's standard deviation, which a function can hide.
   */
  public Term withTransform(DoubleUnaryOperator function) {
    return new Term(name, count, randomCount, weight, variable, function, copies);
  }

  /** Multiplies each summand by its own random whole number. It does not add further draws. */
  public Term withCopies(Distribution copies) {
    requireCounting(copies, "copies");
    return new Term(name, count, randomCount, weight, variable, transform, copies);
  }

  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  /** Where the count is random, its mean, rounded up. */
  public int count() {
    return count;
  }

  public Optional<Distribution> randomCount() {
    return Optional.ofNullable(randomCount);
  }

  public double weight() {
    return weight;
  }

  public Distribution variable() {
    return variable;
  }

  public DoubleUnaryOperator transform() {
    return transform;
  }

  /** Empty where the transform was given as a function. */
  public Optional<String> formula() {
    return Formula.behind(transform).map(Formula::toString);
  }

  public Optional<Distribution> copies() {
    return Optional.ofNullable(copies);
  }
}
