package dev.forerun.adapters.internal.report;

import dev.forerun.core.internal.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What each worker did when: a row a worker, coloured by generation, preliminary work hatched. */
public final class ActivityChart {
  private static final int MAX_ROWS = 128;
  private static final int MAX_SPANS = 6000;

  private record Span(double from, double to, int generation, boolean preliminary) {
    boolean sameWork(Span other) {
      return generation == other.generation && preliminary == other.preliminary;
    }
  }

  private final Map<Integer, List<Span>> byWorker = new TreeMap<>();

  /** Records a stretch of work, in any order. Generations are shown as numbered here. */
  public ActivityChart add(
      int worker, double from, double to, int generation, boolean preliminary) {
    if (to >= from && Double.isFinite(to - from)) {
      byWorker
          .computeIfAbsent(worker, unused -> new ArrayList<>())
          .add(new Span(from, to, generation, preliminary));
    }
    return this;
  }

  /** The chart. Of more than 128 workers, an even selection is shown. */
  public Chart chart(String title, String timeLabel) {
    List<Integer> workers = List.copyOf(byWorker.keySet());
    List<String> names = new ArrayList<>();
    List<List<Span>> rows = new ArrayList<>();
    for (int place : Thinning.evenly(workers.size(), MAX_ROWS)) {
      List<Span> row = new ArrayList<>(byWorker.getOrDefault(workers.get(place), List.of()));
      row.sort(Comparator.comparingDouble(Span::from));
      rows.add(row);
      names.add(workers.get(place).toString());
    }
    String label =
        rows.size() == workers.size()
            ? "worker"
            : "worker (" + rows.size() + " of " + Numbers.count(workers.size()) + ")";
    List<List<Span>> kept = thin(rows, MAX_SPANS);
    return Chart.of(title, Axis.linear(timeLabel), Axis.categories(label, names))
        .add(detail -> describe(thin(kept, (int) (MAX_SPANS * detail))))
        .wide();
  }

  /** Closes ever wider gaps between spans of the same work, until few enough spans are left. */
  private static List<List<Span>> thin(List<List<Span>> rows, int limit) {
    double start = rows.stream().mapToDouble(row -> row.get(0).from).min().orElse(0);
    double end = rows.stream().flatMap(List::stream).mapToDouble(Span::to).max().orElse(0);
    List<List<Span>> kept = rows;
    for (int strips = 4096; strips > 0 && count(kept) > limit; strips /= 2) {
      double grain = (end - start) / strips;
      kept = kept.stream().map(row -> join(row, grain)).toList();
    }
    return kept;
  }

  private static int count(List<List<Span>> rows) {
    return rows.stream().mapToInt(List::size).sum();
  }

  /** Where two neighbours are too small to tell apart, the longer one's work stands for both. */
  private static List<Span> join(List<Span> row, double grain) {
    List<Span> joined = new ArrayList<>();
    Span open = row.get(0);
    for (Span next : row.subList(1, row.size())) {
      boolean tiny = next.to - open.from <= grain;
      if (tiny || (open.sameWork(next) && next.from - open.to <= grain)) {
        Span longer = open.to - open.from >= next.to - next.from ? open : next;
        open =
            new Span(open.from, Math.max(open.to, next.to), longer.generation, longer.preliminary);
      } else {
        joined.add(open);
        open = next;
      }
    }
    joined.add(open);
    return joined;
  }

  private static Json describe(List<List<Span>> rows) {
    double[][] columns = new double[5][count(rows)];
    int next = 0;
    for (int row = 0; row < rows.size(); row++) {
      for (Span span : rows.get(row)) {
        columns[0][next] = span.from;
        columns[1][next] = span.to;
        columns[2][next] = row;
        columns[3][next] = span.generation;
        columns[4][next++] = span.preliminary ? 1 : 0;
      }
    }
    return Json.object().put("kind", "timeline").put("columns", List.of(columns));
  }
}
