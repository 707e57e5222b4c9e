package dev.forerun.core.internal.matching;

import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.internal.problem.OutputNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The data in an order of their own, so that the order in which they were written changes no
 * result: by output, condition, time, and among replicates by value.
 */
public final class ArrangedData {
  /**
   * How the data are to be taken.
   *
   * @param ranks for each output, its turn in the flat arrays
   * @param replyOrder the outputs as a reply with no names gives them; empty if that is not known
   * @param byPosition the data stay as written, and a reply is one flat list that follows them
   */
  public record Form(
      Map<String, Integer> ranks,
      List<String> replyOrder,
      boolean byPosition,
      boolean samples,
      String timeName) {
    /** Ranks that neither spelling nor the order of writing can change. */
    public static Map<String, Integer> byName(Collection<String> outputs) {
      Map<String, String> keys = new HashMap<>();
      outputs.forEach(name -> keys.computeIfAbsent(name, OutputNames::loose));
      Map<String, Integer> turns = inOrder(new TreeSet<>(keys.values()));
      Map<String, Integer> ranks = new HashMap<>();
      keys.forEach((name, key) -> ranks.put(name, turns.getOrDefault(key, 0)));
      return ranks;
    }

    public static Map<String, Integer> inOrder(Collection<String> outputs) {
      Map<String, Integer> ranks = new HashMap<>();
      outputs.forEach(name -> ranks.putIfAbsent(name, ranks.size()));
      return ranks;
    }
  }

  private final Form form;
  private final List<Datum> data;
  private final DataLayout layout;
  private final List<ConditionData> experiments = new ArrayList<>();

  /** With no conditions, each datum's is empty. One that has no data is not simulated. */
  public ArrangedData(List<Datum> written, List<ExperimentalCondition> conditions, Form form) {
    this.form = form;
    data = arrange(written);
    DataLayout plain = DataLayout.of(data.stream().map(Datum::place).toList(), form.timeName());
    layout = form.samples() ? plain.asSamples() : plain;
    Map<String, List<Integer>> places = new TreeMap<>();
    for (int i = 0; i < data.size(); i++) {
      places.computeIfAbsent(layout.place(i).condition(), name -> new ArrayList<>()).add(i);
    }
    Map<String, ExperimentalCondition> byName = new HashMap<>();
    conditions.forEach(condition -> byName.put(condition.name(), condition));
    places.forEach(
        (name, own) ->
            experiments.add(
                ConditionData.of(
                    byName.getOrDefault(name, ExperimentalCondition.NONE), own, data)));
  }

  /** Values that have only their order. */
  public static ArrangedData list(double[] values, boolean samples) {
    List<Datum> data =
        IntStream.range(0, values.length)
            .mapToObj(i -> new Datum(DataLayout.UNNAMED, Double.NaN, "", values[i], i))
            .toList();
    return new ArrangedData(
        data, List.of(), new Form(Map.of(DataLayout.UNNAMED, 0), List.of(), false, samples, ""));
  }

  private List<Datum> arrange(List<Datum> written) {
    if (form.byPosition()) {
      return written.stream().sorted(Comparator.comparingInt(Datum::position)).toList();
    }
    Comparator<Datum> order =
        Comparator.<Datum>comparingInt(d -> form.ranks().getOrDefault(d.place().output(), 0))
            .thenComparing(d -> d.place().condition())
            .thenComparingDouble(d -> d.place().time())
            .thenComparing(d -> form.samples() ? d.place().output() : "")
            // Values with no time have only their order, unless they are a sample.
            .thenComparingDouble(
                d -> form.samples() || !Double.isNaN(d.place().time()) ? d.value() : 0)
            .thenComparingInt(Datum::position);
    List<Datum> sorted = written.stream().sorted(order).toList();
    Set<DataLayout.Place> measured = new HashSet<>();
    sorted.stream().filter(d -> !Double.isNaN(d.value())).forEach(d -> measured.add(d.place()));
    // A sample has no gaps, but one with no value at all keeps its length, to be forecast.
    return !form.samples()
        ? sorted
        : IntStream.range(0, sorted.size())
            .filter(
                i ->
                    !Double.isNaN(sorted.get(i).value())
                        || !measured.contains(sorted.get(i).place()))
            .mapToObj(sorted::get)
            .toList();
  }

  public Form form() {
    return form;
  }

  /** In the order of the layout. */
  public List<Datum> data() {
    return data;
  }

  public DataLayout layout() {
    return layout;
  }

  public double[] values() {
    return data.stream().mapToDouble(Datum::value).toArray();
  }

  /** The conditions that are simulated, by name. */
  public List<ExperimentalCondition> conditions() {
    return experiments.stream().map(ConditionData::condition).toList();
  }

  List<ConditionData> experiments() {
    return experiments;
  }

  /** Whether the data are a list with no names of their own. */
  boolean isUnnamed() {
    return form.ranks().keySet().equals(Set.of(DataLayout.UNNAMED));
  }

  /** Whether a flat list of as many outputs needs no matching at all. */
  public boolean isPlainList() {
    return isUnnamed()
        && !form.samples()
        && form.timeName().isEmpty()
        && conditions().stream().allMatch(condition -> condition.name().isEmpty());
  }

  /** The most values that one condition has. */
  public int largestCondition() {
    return experiments.stream().mapToInt(own -> own.data().size()).max().orElse(0);
  }
}
