package dev.forerun.core.lineage.internal;

import dev.forerun.core.internal.work.Tasks;
import dev.forerun.core.lineage.Events;
import dev.forerun.core.lineage.MediumFidelity;
import dev.forerun.core.lineage.RareEvent;
import dev.forerun.core.lineage.internal.events.Recorder;
import dev.forerun.core.lineage.internal.paths.MutantPaths;
import dev.forerun.core.lineage.internal.paths.Stretch;
import dev.forerun.core.model.RandomStream;
import java.util.List;

/**
 * Medium fidelity (Pienaar 2018): sampled paths of the mutant count. Events wait until they fill a
 * {@link Stretch}, which has random numbers of its own, so the batches have no say in the result.
 */
public final class MonteCarlo implements Analyzer {
  private static final List<String> COLUMNS =
      List.of("probability_any", "standard_error", "expected_mutants");

  private final AnalysisPlan plan;
  private final RareEvent event;
  private final Stretch pending;
  private final MutantPaths replicates;
  private final Recorder recorder;
  private boolean waiting;
  private long stretches;

  MonteCarlo(Checkpoint.Sampler state, RareEvent event) {
    this.event = event;
    plan = state.plan();
    waiting = state.waiting();
    stretches = state.stretches();
    pending = new Stretch(state.pending(), event);
    replicates = new MutantPaths(state.replicates());
    recorder = new Recorder(state.recorder());
  }

  @Override
  public LineageResult result() {
    return new LineageResult.Medium(checkpoint(), estimate());
  }

  Checkpoint.Sampler checkpoint() {
    return new Checkpoint.Sampler(
        plan, waiting, stretches, pending.state(), replicates.state(), recorder.state());
  }

  @Override
  public void accept(Events batch) {
    for (int row = 0; row < batch.rows(); row++) {
      double time = batch.times()[row];
      long divisions = batch.divisions()[row];
      long deaths = batch.deaths()[row];
      if (waiting && time > plan.oneMutantAt()) {
        plantMutant();
      }
      if (waiting) {
        recorder.reach(time, MonteCarlo::noMutants);
        pending.restart(pending.finalPopulation() + divisions - deaths);
      } else if (divisions + deaths == 0) {
        addPiece(time, 0);
      } else {
        add(time, true, divisions);
        add(time, false, deaths);
      }
    }
  }

  @Override
  public void end() {
    if (waiting) {
      plantMutant();
    }
    flush();
  }

  private static double[] noMutants() {
    return new double[COLUMNS.size()];
  }

  private void plantMutant() {
    recorder.reach(plan.oneMutantAt(), MonteCarlo::noMutants);
    if (pending.finalPopulation() > 0) {
      replicates.plant(plan.oneMutantAt());
    }
    waiting = false;
  }

  private void add(double time, boolean division, long count) {
    for (long left = count; left > 0; ) {
      long size = pending.pieceSize(division, left);
      addPiece(time, division ? size : -size);
      left -= size;
    }
  }

  private void addPiece(double time, long count) {
    if (!pending.fits(Math.abs(count))) {
      flush();
    }
    pending.add(time, count);
    if (pending.isFull()) {
      flush();
    }
  }

  private void flush() {
    if (pending.pieces() == 0) {
      return;
    }
    Tasks.stopIfInterrupted();
    RandomStream random = RandomStream.of(plan.seed(), plan.trajectory(), stretches++);
    MutantPaths.Changes changes = replicates.advance(event, pending, random);
    long[] withMutants = changes.withMutants();
    double[] mutants = changes.mutants();
    for (int i = 0; i < pending.pieces(); i++) {
      int piece = i;
      recorder.reach(
          pending.time(piece),
          () ->
              replicates.row(withMutants[piece], mutants[piece], pending.populationBefore(piece)));
      withMutants[piece + 1] += withMutants[piece];
      mutants[piece + 1] += mutants[piece];
    }
    pending.restart(pending.finalPopulation());
  }

  /** Takes in the waiting events too, on a copy, so that asking changes nothing. */
  public MediumFidelity estimate() {
    if (pending.pieces() > 0) {
      MonteCarlo copy = checkpoint().resume(event);
      copy.flush();
      return copy.estimate();
    }
    long population = pending.finalPopulation();
    return replicates.estimate(
        recorder.state().last(),
        population,
        recorder.timeline(COLUMNS, noMutants(), replicates.row(population)));
  }
}
