package dev.forerun.core.model.internal.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class NewtonMatrixTest {
  private record Given(int[][] pattern, double[] values) implements Jacobian {
    @Override
    public void evaluate(double time, double[] state, double[] entries) {
      System.arraycopy(values, 0, entries, 0, values.length);
    }
  }

  @Property(tries = 100, seed = "1")
  void theSolutionSatisfiesTheSystemForAnyPattern(
      @ForAll @IntRange(min = 1, max = 30) int n,
      @ForAll @DoubleRange(min = 0, max = 1) double density,
      @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[][] pattern = new int[n][];
    Arrays.setAll(
        pattern, i -> IntStream.range(0, n).filter(j -> random.nextDouble() < density).toArray());
    double[] values =
        random.doubles(Arrays.stream(pattern).mapToInt(row -> row.length).sum(), -1, 1).toArray();
    double c = 0.9 / n;
    double[] x = random.doubles(n).toArray();
    double[] b = x.clone();
    int entry = 0;
    for (int i = 0; i < n; i++) {
      for (int j : pattern[i]) {
        b[i] -= c * values[entry++] * x[j];
      }
    }
    NewtonMatrix matrix = new NewtonMatrix(new Given(pattern, values));
    matrix.differentiate(0, x);
    matrix.factor(c);
    matrix.solve(b);
    assertThat(b).containsExactly(x, within(1e-12));
  }
}
