package dev.forerun.actors.internal.lineage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.LineageSettings;
import dev.forerun.core.lineage.Mutation;
import dev.forerun.core.lineage.internal.AnalysisPlan;
import dev.forerun.core.lineage.internal.Analyzer;
import dev.forerun.core.lineage.internal.Checkpoint;
import dev.forerun.core.lineage.internal.LineageResult;
import dev.forerun.core.lineage.internal.LineageTask;
import dev.forerun.protocol.internal.Codec;
import org.junit.jupiter.api.Test;

class WireTest {
  private static final Mutation MUTATION = new Mutation(0.01, 1.1);

  @Test
  void anAnalyzerGoesOnUnchangedOnAnotherNode() {
    Codec<LineageTask> tasks = Codec.of(LineageTask.class);
    Codec<LineageResult> results = Codec.of(LineageResult.class);
    AnalysisPlan plan =
        AnalysisPlan.of(LineageSettings.of(5, MUTATION).withReplicates(100).withMaxMutants(8));

    for (Checkpoint start : Checkpoint.start(plan)) {
      Analyzer here = start.resume(MUTATION);
      Checkpoint travelling = start;
      for (int time = 1; time <= 3; time++) {
        var task = new LineageTask.Advance(travelling, Events.of(time, 100, 30), false);
        var arrived = (LineageTask.Advance) tasks.decode(tasks.encode(task));
        Analyzer there = arrived.from().resume(MUTATION);
        there.accept(arrived.events());
        here.accept(task.events());
        LineageResult back = results.decode(results.encode(there.result()));

        assertThat(back)
            .usingRecursiveComparison()
            .withEqualsForType(Double::equals, Double.class)
            .isEqualTo(here.result());
        travelling =
            back instanceof LineageResult.Low low
                ? low.checkpoint()
                : ((LineageResult.Medium) back).checkpoint();
      }
    }
  }
}
