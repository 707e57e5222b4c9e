package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Runs one simulation on the calling thread. An interrupt ends it with a {@link
 * CancellationException}. A fault in a component is reported with its path and the time.
 */
public final class Simulator {
  private static final int MOST_ROUNDS_AT_AN_INSTANT = 1_000_000;

  // A loop through many components is refused after fewer rounds, or it would take minutes.
  private static final int MOST_CROWDED_ROUNDS = 10_000;
  private static final long CROWDED_TRANSITIONS = 100_000_000;

  private static final int ROUNDS_TO_NAME_A_LOOP = 100;

  private final Agenda agenda = new Agenda();
  private final Switchboard switchboard;
  private final @Nullable Meter meter;
  private final Set<String> looping = new TreeSet<>();
  private long transitions;
  private long transitionsBeforeInstant;
  private int roundsAtInstant;
  private int roundsInLoop;

  /** Every multi-fidelity model runs as its target alone. */
  public Simulator(Component model, RandomStream random) {
    this(model, Switching.allHigh(), random);
  }

  /** Every multi-fidelity model follows the switching rule. */
  public Simulator(Component model, Switching switching, RandomStream random) {
    this(model, new Switchboard(switching), random);
  }

  Simulator(Component model, Switchboard switchboard, RandomStream random) {
    this.switchboard = switchboard;
    meter = switchboard.meter();
    long seed = random.nextLong();
    List<Node> nodes =
        Flattener.flatten(model, (path, leaf) -> switchboard.place(path, leaf, agenda, seed));
    switchboard.requireTarget(model);
    for (Node node : nodes) {
      try {
        charge(node.account);
        node.leaf.begin();
        charge(Meter.KERNEL);
      } catch (RuntimeException e) {
        throw blame(node, e);
      }
      agenda.schedule(node);
    }
  }

  public double time() {
    return agenda.now();
  }

  /** The time of the next event; infinite when all components are passive. */
  public double nextTime() {
    return agenda.nextTime();
  }

  /** The transitions so far. A confluent transition counts once. */
  public long transitions() {
    return transitions;
  }

  /** The changes of fidelity so far. */
  public long switches() {
    return switchboard.switches();
  }

  /** Runs every event up to and including this time. With infinity, until none is left. */
  public void runUntil(double end) {
    if (!(end >= time())) {
      throw new InputException("cannot run until %s: the time is %s".formatted(end, time()));
    }
    while (hasEventBy(end)) {
      round();
    }
    if (Double.isFinite(end)) {
      agenda.idleUntil(end);
    }
  }

  boolean hasEventBy(double end) {
    double next = agenda.nextTime();
    return next <= end && next != Double.POSITIVE_INFINITY;
  }

  /** The outputs of all that are due next, and then the transitions. */
  void round() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the simulation was interrupted");
    }
    double before = agenda.now();
    int due = agenda.openRound();
    for (int i = 0; i < due; i++) {
      emit(agenda.member(i));
    }
    int acting = agenda.closeRound();
    for (int i = 0; i < acting; i++) {
      transition(agenda.member(i), i < due);
    }
    transitions += acting;
    if (agenda.now() > before) {
      roundsAtInstant = 0;
      roundsInLoop = 0;
      transitionsBeforeInstant = transitions;
    } else if (++roundsAtInstant > MOST_CROWDED_ROUNDS) {
      watchForLoop(due);
    }
  }

  private void emit(Node node) {
    try {
      charge(node.account);
      node.leaf.emit(node.outputs);
      charge(Meter.KERNEL);
    } catch (RuntimeException e) {
      throw blame(node, e);
    }
  }

  private void transition(Node node, boolean due) {
    try {
      charge(node.account);
      node.leaf.transition(due, node.inputs);
      charge(Meter.KERNEL);
    } catch (RuntimeException e) {
      throw blame(node, e);
    }
    node.last = agenda.now();
    node.inputs.clear();
    agenda.schedule(node);
  }

  private void charge(int account) {
    if (meter != null) {
      meter.chargeTo(account);
    }
  }

  private void watchForLoop(int due) {
    if (roundsAtInstant < MOST_ROUNDS_AT_AN_INSTANT
        && transitions - transitionsBeforeInstant < CROWDED_TRANSITIONS) {
      return;
    }
    for (int i = 0; i < due && looping.size() < 10; i++) {
      looping.add(agenda.member(i).path);
    }
    if (++roundsInLoop == ROUNDS_TO_NAME_A_LOOP) {
      throw new InputException(
          "%s: an endless zero-time loop at time %s (%s rounds of events without the clock moving); give one step of the loop a time advance above 0"
              .formatted(String.join(", ", looping), time(), roundsAtInstant));
    }
  }

  private RuntimeException blame(Node node, RuntimeException fault) {
    String where = "%s at time %s: ".formatted(node.path, time());
    if (fault instanceof InputException) {
      return new InputException(where + fault.getMessage(), fault);
    }
    StackTraceElement[] stack = fault.getStackTrace();
    return new RunFailedException(
        where + fault + (stack.length == 0 ? "" : " at " + stack[0]), fault);
  }
}
