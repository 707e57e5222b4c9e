package dev.forerun.core.abc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Method;
import dev.forerun.core.abc.Noise;
import dev.forerun.core.model.Distribution;
import org.junit.jupiter.api.Test;

class InferenceRequestTest {
  private static InferenceStudy.Builder tempering() {
    return InferenceStudy.of((parameters, random) -> new double[] {parameters.get(0)})
        .prior("a", Distribution.normal(0, 1))
        .observed(1)
        .method(Method.TEMPERING);
  }

  @Test
  void aSettingOfAnotherMethodIsRefusedByName() {
    assertThatThrownBy(() -> tempering().noise(Noise.normal(1)).stopAfterGenerations(3).build())
        .hasMessage(
            "stop.generations has no use under method tempering; remove it, or use method abc");
  }

  @Test
  void temperingNeedsALikelihood() {
    assertThatThrownBy(() -> tempering().build()).hasMessageContaining("add noise");
  }

  @Test
  void aMethodHasItsOwnDefaultPopulation() {
    InferenceStudy.Builder study = tempering().noise(Noise.normal(1));
    assertThat(InferenceRequest.of(study.build()).populationOr(7)).isEqualTo(7);
    assertThat(InferenceRequest.of(study.population(1000).build()).populationOr(7)).isEqualTo(1000);
  }
}
