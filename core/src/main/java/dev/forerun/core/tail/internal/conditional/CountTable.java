package dev.forerun.core.tail.internal.conditional;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import dev.forerun.core.tail.internal.table.Doubles;
import dev.forerun.core.tail.internal.table.ListedValues;
import java.util.Arrays;

/** How many summands a term has: the log probability of each count from the first. */
public record CountTable(int first, double[] logMasses) {
  static CountTable of(Distribution count, double depth) {
    ListedValues listed = ListedValues.of(count, depth, value -> true);
    if (listed.size() == ListedValues.MAX_SIZE) {
      throw new InputException(
          "the count %s takes more than %s values; count in larger units"
              .formatted(count, ListedValues.MAX_SIZE));
    }
    return new CountTable(listed.first(), listed.logMasses());
  }

  double mean() {
    return tilted(0).mean();
  }

  double logMassOfNone() {
    return first == 0 ? logMasses[0] : Double.NEGATIVE_INFINITY;
  }

  /** How many others there are, as seen from one summand. */
  CountTable others() {
    double mean = mean();
    if (mean == 0) {
      return this;
    }
    int least = Math.max(1, first);
    double[] biased = new double[first + logMasses.length - least];
    Arrays.setAll(biased, i -> logMasses[least - first + i] + Math.log((least + i) / mean));
    return new CountTable(least - 1, biased);
  }

  /** The count is tilted by one summand's log moment generating function. */
  TiltedMasses tilted(double perSummand) {
    double[] weights = new double[logMasses.length];
    Arrays.setAll(weights, i -> logMasses[i] + (first + i == 0 ? 0 : (first + i) * perSummand));
    double top = Doubles.max(weights);
    if (top == Double.NEGATIVE_INFINITY) {
      return new TiltedMasses(new double[0], top, 0);
    }
    double total = 0;
    double moment = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Math.exp(weights[i] - top);
      total += weights[i];
      moment += weights[i] * (first + i);
    }
    return new TiltedMasses(weights, top + Math.log(total), moment / total);
  }
}
