package dev.forerun.samples.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.adapters.internal.javamodel.ClassKind;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DecayTest {
  /** The mean of 1,000 binomial counts has a standard error under 0.16; 0.8 is five of those. */
  @Test
  void theMeanDecaysExponentially() throws Exception {
    NamedModel model = ClassKind.simulator(Decay.class.getName(), List.of()).open();
    double[] mean = new double[3];
    for (int i = 0; i < 1000; i++) {
      double[] left =
          model
              .simulate(Parameters.of(Map.of("rate", 0.5)), new double[0], RandomStream.of(i))
              .values(0);
      for (int hour = 0; hour < 3; hour++) {
        mean[hour] += left[hour] / 1000;
      }
    }
    assertThat(mean).containsExactly(new double[] {60.65, 36.79, 22.31}, within(0.8));
  }
}
