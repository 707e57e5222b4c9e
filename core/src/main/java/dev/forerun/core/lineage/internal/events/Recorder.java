package dev.forerun.core.lineage.internal.events;

import dev.forerun.core.lineage.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Keeps an analyzer's timeline in bounded memory, however long the stream. */
public final class Recorder {
  /** A state, and the first time on the grid at which it holds. */
  public record Mark(double time, double[] values) {}

  public record State(double first, double last, List<Mark> marks) {
    public static State empty() {
      return new State(Double.NaN, Double.NaN, List.of());
    }
  }

  private final List<Mark> marks;
  private double first;
  private double last;
  private double step;

  public Recorder(State state) {
    first = state.first();
    last = state.last();
    marks = new ArrayList<>(state.marks());
    step = last > first ? TimeGrid.step(last - first) : 0;
  }

  /** To be called before anything happens at this time. */
  public void reach(double time, Supplier<double[]> state) {
    if (Double.isNaN(first)) {
      first = time;
    } else if (time > last) {
      widen(TimeGrid.step(time - first));
      double due = TimeGrid.ceiling(last, step);
      if (due < time) {
        put(new Mark(due, state.get()));
      }
    }
    last = time;
  }

  private void widen(double wider) {
    if (wider > step) {
      step = wider;
      List<Mark> fine = List.copyOf(marks);
      marks.clear();
      fine.forEach(mark -> put(new Mark(TimeGrid.ceiling(mark.time(), step), mark.values())));
    }
  }

  private void put(Mark mark) {
    if (!marks.isEmpty() && marks.get(marks.size() - 1).time() == mark.time()) {
      marks.remove(marks.size() - 1);
    }
    marks.add(mark);
  }

  public Timeline timeline(List<String> columns, double[] initial, double[] now) {
    if (Double.isNaN(first)) {
      return new Timeline(columns, initial, new double[0], new double[0][]);
    }
    Timeline sparse =
        new Timeline(
            columns,
            initial,
            marks.stream().mapToDouble(Mark::time).toArray(),
            marks.stream().map(Mark::values).toArray(double[][]::new));
    double[] times = TimeGrid.covering(first, last);
    double[][] rows = Arrays.stream(times).mapToObj(sparse::at).toArray(double[][]::new);
    rows[rows.length - 1] = now;
    return new Timeline(columns, initial, times, rows);
  }

  public State state() {
    return new State(first, last, List.copyOf(marks));
  }
}
