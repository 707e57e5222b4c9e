package dev.forerun.core.fidelity.internal;

import dev.forerun.core.fidelity.Region;
import dev.forerun.core.fidelity.Switching;
import dev.forerun.core.internal.work.TaskContext;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RunFailedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs batches on one worker. The runs of a replicate follow each other on one thread, in an order
 * that rotates, so that drift in the machine's speed falls on all of them alike.
 */
final class BatchRunner implements TaskRunner<ReplicateBatch, ReplicateBatch.Reply> {
  private final Runs runs;
  private final Bounds bounds;
  private final Switching template;
  private Duration warmUpLeft;

  BatchRunner(Runs runs, Bounds bounds, Duration warmUp) {
    this.runs = runs;
    this.bounds = bounds;
    template = bounds.rule();
    warmUpLeft = warmUp;
  }

  @Override
  public ReplicateBatch.Reply run(ReplicateBatch batch, TaskContext context) {
    List<Switching> rules = new ArrayList<>();
    batch.settings().forEach(values -> rules.add(bounds.at(values)));
    Runs.Outline outline = runs.outline(template);
    ReplicateBatch.Reply reply =
        new ReplicateBatch.Reply(
            outline.measures(),
            outline.variants(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    if (batch.purpose() == ReplicateBatch.Purpose.SAMPLE) {
      reply.samples().add(runs.sample(rules.get(0), new Runs.Seed(batch.stream(), batch.first())));
      return reply;
    }
    boolean evaluates = batch.purpose() == ReplicateBatch.Purpose.EVALUATE;
    if (evaluates) {
      rules.addAll(variantsAlone(outline.variants()));
    }
    warmUp();
    for (int i = batch.first(); i < batch.first() + batch.count(); i++) {
      Runs.Seed seed = new Runs.Seed(batch.stream(), i);
      reply.replicates().add(replicate(rules, evaluates, seed));
      if (evaluates && i % batch.meteredEvery() == 0) {
        meter(rules.get(0), seed, reply);
      }
    }
    return reply;
  }

  private static List<Switching> variantsAlone(List<String> variants) {
    List<Switching> rules = new ArrayList<>();
    for (int i = 1; i < variants.size(); i++) {
      Switching lowest = Switching.highIn(Region.nothing());
      rules.add(
          i == variants.size() - 1
              ? lowest
              : lowest.variantIn(variants.get(i), Region.everything()));
    }
    return rules;
  }

  private void warmUp() {
    new WarmUp(runs, List.of(Switching.allHigh(), template)).run(warmUpLeft);
    warmUpLeft = Duration.ZERO;
  }

  private ReplicateBatch.Replicate replicate(
      List<Switching> rules, boolean firstMustRun, Runs.Seed seed) {
    if (template.isAllHigh()) {
      ReplicateBatch.Run high = runs.timed(template, seed);
      return new ReplicateBatch.Replicate(high, List.of(high));
    }
    ReplicateBatch.Run[] done = new ReplicateBatch.Run[rules.size() + 1];
    for (int turn = 0; turn < done.length; turn++) {
      int i = (turn + seed.replicate() % done.length) % done.length;
      if (i == 0) {
        done[i] = runs.timed(Switching.allHigh(), seed);
      } else if (i == 1 && firstMustRun) {
        done[i] = runs.timed(rules.get(0), seed);
      } else {
        done[i] = tolerating(rules.get(i - 1), seed);
      }
    }
    return new ReplicateBatch.Replicate(
        done[0], List.copyOf(List.of(done).subList(1, done.length)));
  }

  /** A cheap variant may well break where the user never meant it to run. */
  private ReplicateBatch.Run tolerating(Switching rule, Runs.Seed seed) {
    try {
      return runs.timed(rule, seed);
    } catch (InputException | RunFailedException e) {
      return new ReplicateBatch.Run(new double[0], 0, 0, 0, false, String.valueOf(e.getMessage()));
    }
  }

  private void meter(Switching rule, Runs.Seed seed, ReplicateBatch.Reply reply) {
    reply.highCosts().add(runs.shadowed(rule, seed, Long.MAX_VALUE));
    if (!rule.isAllHigh()) {
      reply.switchingCosts().add(runs.metered(rule, seed, Long.MAX_VALUE));
    }
  }
}
