package dev.forerun.core.tail.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.TaskPool;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.tail.Side;
import dev.forerun.core.tail.TailEstimate;
import dev.forerun.core.tail.Term;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Short ways to write a study and to run it on the test's own thread. */
final class Studies {
  private Studies() {}

  /** Reads {@code count;weight;variable;transform[;copies]}, joined by {@code &}. */
  static List<Term> terms(String text) {
    return Arrays.stream(text.split("&")).map(term -> term(term.strip().split(";", -1))).toList();
  }

  private static Term term(String[] fields) {
    Distribution variable = Distribution.parse(fields[2]);
    Term term =
        (fields[0].contains("(")
                ? Term.of(Distribution.parse(fields[0]), variable)
                : Term.of(Integer.parseInt(fields[0]), variable))
            .withWeight(Double.parseDouble(fields[1]))
            .withTransform(fields[3]);
    return fields.length > 4 ? term.withCopies(Distribution.parse(fields[4])) : term;
  }

  static TailStudy study(List<Term> terms, Side side, long samples, double... thresholds) {
    return TailStudy.of(terms, side, thresholds, new Sampling(samples, 0, 0, 0));
  }

  static TailEstimate estimate(String terms, Side side, double threshold, long samples) {
    return run(study(terms(terms), side, samples, threshold), 1).get(0);
  }

  static List<TailEstimate> run(TailStudy study, long seed) {
    return study.run(new InlinePool(1), seed, TailStudy.Listener.NONE);
  }

  /** The estimate's distance from the truth, in its own standard errors. */
  static double score(TailEstimate estimate, double log10Truth) {
    return (1 - Math.pow(10, log10Truth - estimate.log10Probability())) / estimate.relativeError();
  }

  /** A right estimate fails this about once in 16,000 seeds. */
  static void assertWithinFourErrors(TailEstimate estimate, double log10Truth) {
    assertThat(score(estimate, log10Truth))
        .as("log10 P = %s, truly %s", estimate.log10Probability(), log10Truth)
        .isBetween(-4.0, 4.0);
  }

  static final class InlinePool implements TaskPool<SampleBatch, Tally> {
    private final Map<String, SumProposal.BatchSampler> samplers = new HashMap<>();
    private final int workers;

    InlinePool(int workers) {
      this.workers = workers;
    }

    @Override
    public CompletableFuture<Tally> submit(SampleBatch task, List<Shared> shared) {
      var sampler =
          samplers.computeIfAbsent(
              task.proposal(), key -> ((SumProposal) shared.get(0).value()).sampler());
      return CompletableFuture.completedFuture(sampler.run(task));
    }

    @Override
    public int workers() {
      return workers;
    }
  }
}
