package dev.forerun.core.lineage.internal;

import dev.forerun.core.lineage.EventSink;
import dev.forerun.core.lineage.internal.events.Census;
import dev.forerun.core.lineage.internal.events.EventBuffer;
import dev.forerun.core.lineage.internal.events.RowOrder;
import dev.forerun.core.lineage.internal.summary.Findings;
import dev.forerun.core.lineage.internal.summary.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Passes rows on in the design's order. From the first row whose order may matter, it also follows
 * the other order by low fidelity, so that the difference can be reported.
 */
public final class OrderedRows implements EventSink {
  /**
   * The other order starts from the first row, so rows are kept until it is needed or this many.
   */
  private static final int MOST_KEPT_ROWS = 250_000;

  private final Design design;
  private final long initialPopulation;
  private final EventSink sink;
  private final Census census;
  private EventBuffer kept = new EventBuffer();
  private @Nullable DirectAnalysis other;
  private boolean rowsWereLetGo;
  private boolean unchecked;

  public OrderedRows(Design design, long initialPopulation, EventSink sink) {
    this.design = design;
    this.initialPopulation = initialPopulation;
    this.sink = sink;
    census = Census.start(initialPopulation);
  }

  @Override
  public void events(double time, long divisions, long deaths) {
    long population = census.population();
    census.count(time, divisions, deaths);
    design.order().split(population, time, divisions, deaths, sink);
    if (other == null && RowOrder.mayMatter(population, divisions, deaths)) {
      startTheOtherOrder();
    }
    if (other != null) {
      design.order().other().split(population, time, divisions, deaths, other);
    } else if (kept.rows() == MOST_KEPT_ROWS) {
      rowsWereLetGo = true;
      kept = new EventBuffer();
    } else if (!rowsWereLetGo) {
      kept.add(time, divisions, deaths);
    }
  }

  private void startTheOtherOrder() {
    unchecked = rowsWereLetGo;
    if (!unchecked) {
      other =
          new DirectAnalysis(Design.of(design.settings().withReplicates(0)), 0, initialPopulation);
      other.events(kept.drain());
    }
  }

  /** The findings in the design's order, with what the other order would give. */
  public Findings compared(Findings findings) {
    if (other == null) {
      return unchecked ? findings.withOtherOrder(Double.NaN, Double.NaN) : findings;
    }
    Outcome outcome = other.finish().outcome();
    return findings.withOtherOrder(outcome.probabilityAny(), outcome.expectedMutants());
  }
}
