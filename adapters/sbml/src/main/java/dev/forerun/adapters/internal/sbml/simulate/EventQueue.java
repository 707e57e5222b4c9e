package dev.forerun.adapters.internal.sbml.simulate;

import dev.forerun.adapters.internal.sbml.compile.Program;
import dev.forerun.adapters.internal.sbml.compile.Program.Event;
import dev.forerun.adapters.internal.sbml.compile.RunningModel;
import dev.forerun.adapters.internal.sbml.read.Definition;
import dev.forerun.core.model.RandomStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Triggers, delays and executes events as SBML Level 3 lays down, and checks the constraints. */
final class EventQueue {
  private static final int MAX_WAITING = 1_000_000;
  private static final int MAX_AT_ONE_TIME = 100_000;
  private static final MathContext FIFTEEN_DIGITS = new MathContext(15);

  /** The values are the results of the event's query when it was triggered. */
  private record Pending(int event, double due, long sequence, double[] values) {}

  private final RunningModel running;
  private final Program.Events events;
  private final double[] previous;
  private final double[] current;
  private final PriorityQueue<Pending> delayed =
      new PriorityQueue<>(
          Comparator.comparingDouble(Pending::due).thenComparingLong(Pending::sequence));
  private final List<Pending> due = new ArrayList<>();
  private long triggered;

  EventQueue(RunningModel running) {
    this.running = running;
    events = running.program.events();
    previous = new double[events.conditions().size()];
    current = new double[previous.length];
  }

  boolean exist() {
    return previous.length > 0;
  }

  void start() {
    delayed.clear();
    due.clear();
    Arrays.fill(previous, 1);
    for (int e = 0; e < events.list().size(); e++) {
      previous[e] = source(e).trigger().initiallyTrue() ? 1 : 0;
    }
  }

  /** When the next delayed event is to be executed. */
  double nextDue() {
    return delayed.isEmpty() ? Double.POSITIVE_INFINITY : delayed.element().due();
  }

  boolean conditionsChanged(double time) {
    running.run(events.conditions().block(), time, running.slots, current);
    return !Arrays.equals(previous, current);
  }

  /** Executes all that is due now, and all that this sets off in turn. */
  void settle(double time, RandomStream random) {
    if (!exist()) {
      return;
    }
    for (int executed = 0; collectDue(time); executed++) {
      Pending next = due.remove(mostUrgent(time, random));
      if (executed == MAX_AT_ONE_TIME) {
        throw RunningModel.failure(
            time,
            "events trigger each other without end, among them " + source(next.event()).label());
      }
      running.countSteps(1, time);
      execute(next, time);
    }
    checkConstraints(time);
  }

  private boolean collectDue(double time) {
    running.refresh(time);
    if (conditionsChanged(time)) {
      for (int e = 0; e < events.list().size(); e++) {
        if (current[e] > previous[e]) {
          trigger(e, time);
        } else if (current[e] < previous[e] && !source(e).trigger().persistent()) {
          cancel(e);
        }
      }
      System.arraycopy(current, 0, previous, 0, current.length);
    }
    while (nextDue() <= time) {
      due.add(delayed.remove());
    }
    return !due.isEmpty();
  }

  private void trigger(int event, double time) {
    double[] values = query(event, time);
    double delay = values[Event.DELAY];
    if (delay < 0 || Double.isNaN(delay)) {
      throw RunningModel.failure(
          time,
          "the event "
              + source(event).label()
              + " has the delay "
              + delay
              + "; it must be 0 or more");
    }
    if (delayed.size() + due.size() >= MAX_WAITING) {
      throw RunningModel.failure(time, "more than " + MAX_WAITING + " events are waiting");
    }
    delayed.add(new Pending(event, delay == 0 ? time : after(time, delay), triggered++, values));
  }

  /** Rounded, so that 0.1 + 0.2 is the same moment as 0.3. */
  private static double after(double time, double delay) {
    double sum = time + delay;
    return Double.isFinite(sum)
        ? Math.max(Math.nextUp(time), new BigDecimal(sum, FIFTEEN_DIGITS).doubleValue())
        : sum;
  }

  private void cancel(int event) {
    delayed.removeIf(pending -> pending.event() == event);
    due.removeIf(pending -> pending.event() == event);
  }

  /** The highest priority, with ties drawn by lot; then those without one, as they came. */
  private int mostUrgent(double time, RandomStream random) {
    int best = 0;
    int ties = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < due.size(); i++) {
      int event = due.get(i).event();
      double priority =
          source(event).priority() == null ? Double.NaN : query(event, time)[Event.PRIORITY];
      if (priority >= highest) {
        ties = priority > highest ? 1 : ties + 1;
        highest = priority;
        best = ties == 1 || random.nextInt(ties) == 0 ? i : best;
      }
    }
    return best;
  }

  private void execute(Pending pending, double time) {
    int event = pending.event();
    double[] values = source(event).valuesFromTriggerTime() ? pending.values() : query(event, time);
    for (int i = Event.FIRST_VALUE; i < values.length; i++) {
      running.slots[events.valueSlots()[i - Event.FIRST_VALUE]] = values[i];
    }
    running.run(events.rememberSizes(), time);
    running.run(events.list().get(event).assign(), time);
    running.run(events.conserveAmounts(), time);
  }

  private void checkConstraints(double time) {
    int[] lines = events.constraintLines();
    for (int c = 0; c < lines.length; c++) {
      if (current[events.list().size() + c] == 0) {
        throw RunningModel.failure(
            time, "the model's constraint on line " + lines[c] + " is violated");
      }
    }
  }

  private double[] query(int event, double time) {
    Program.Query query = events.list().get(event).query();
    double[] results = new double[query.size()];
    running.run(query.block(), time, running.slots, results);
    return results;
  }

  private Definition.Event source(int event) {
    return events.list().get(event).source();
  }
}
