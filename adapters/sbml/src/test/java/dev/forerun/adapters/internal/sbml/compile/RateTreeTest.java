package dev.forerun.adapters.internal.sbml.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RateTreeTest {
  @Test
  void theTreeOfRatesFindsWhatAScanDoesAndNeverARateOfZero() {
    for (int count : new int[] {1, 4, 5, 64, 70}) {
      double[] rates = new double[count];
      Arrays.setAll(rates, i -> (i + 1) % 3);
      RateTree tree = new RateTree(count);
      tree.load(rates, 0, count);
      rates[count / 2] = 7;
      tree.set(count / 2, 7);
      double sum = 0;
      for (int i = 0; i < count; i++) {
        if (rates[i] > 0) {
          assertThat(new int[] {tree.find(sum), tree.find(sum + rates[i] - 0.5)}).containsOnly(i);
        }
        sum += rates[i];
      }
      assertThat(tree.total()).isEqualTo(sum);
      assertThat(rates[tree.find(sum)]).isPositive();
    }
  }
}
