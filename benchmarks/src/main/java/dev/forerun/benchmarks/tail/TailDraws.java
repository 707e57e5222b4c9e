package dev.forerun.benchmarks.tail;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.Term;
import dev.forerun.core.tail.internal.SampleBatch;
import dev.forerun.core.tail.internal.Sampler;
import dev.forerun.core.tail.internal.Sampling;
import dev.forerun.core.tail.internal.TailStudy;
import dev.forerun.core.tail.internal.TiltedProposal;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time for one summand of a sum of 1,551, tilted to 500, from the same tables in two ways. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(TailDraws.SUMMANDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init")
public class TailDraws {
  private static final int SAMPLES = 1000;
  static final int SUMMANDS = SAMPLES * 1551;

  /** Most of the T-cell summands are too small to be drawn one by one; no normal summand is. */
  @Param({"T-cell", "normal"})
  public String sum = "T-cell";

  private final UniformRandomProvider random = RandomStream.of(1).provider();
  private TiltedProposal proposal;
  private Sampler sampler;
  private DiscreteSampler[] commons;
  private long batches;

  @Setup
  public void prepare() {
    List<Term> normal = List.of(Term.of(SUMMANDS / SAMPLES, Distribution.normal(0, 1)));
    proposal =
        (sum.equals("normal") ? study(normal, 500) : tCell(500))
            .proposal(0)
            .map(TiltedProposal.class::cast)
            .orElseThrow();
    sampler = new Sampler(proposal);
    commons =
        proposal.parts().stream()
            .map(part -> AliasMethodDiscreteSampler.of(random, part.values().mass()))
            .toArray(DiscreteSampler[]::new);
  }

  static TailStudy tCell(double... thresholds) {
    return study(List.of(antigens(50, 495), antigens(1500, 49.5), antigens(1, 1000)), thresholds);
  }

  private static TailStudy study(List<Term> terms, double... thresholds) {
    return TailStudy.of(terms, Side.UPPER, thresholds, new Sampling(10_000, 0, 10_000, 0));
  }

  private static Term antigens(int types, double copies) {
    return Term.of(types, Distribution.exponential(0.04))
        .withWeight(copies)
        .withTransform("exp(-1/x)/x");
  }

  /** A whole batch, with its weights and its hits. */
  @Benchmark
  public double forerun() {
    return sampler
        .run(new SampleBatch("", 1, 0, batches++, SAMPLES, true, new double[0]))
        .weights();
  }

  /** The draws alone, each taking its cell's middle. */
  @Benchmark
  public double commonsRng() {
    double total = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
      for (int j = 0; j < commons.length; j++) {
        TiltedProposal.Part part = proposal.parts().get(j);
        total += sum(commons[j], part.values().middle(), part.count());
      }
    }
    return total;
  }

  private static double sum(DiscreteSampler sampler, double[] values, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[sampler.sample()];
    }
    return sum;
  }
}
