package dev.forerun.core.internal.matching;

import static java.util.Objects.requireNonNull;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel.TimeUse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds each datum of one experiment in a model's replies. The matching is worked out from a reply,
 * and stands for as long as later ones have the same names, shapes and times.
 */
final class ReplyMatcher {
  private static final int[] NOWHERE = {};

  private final ArrangedData data;
  private final ConditionData experiment;
  private final TimeUse timeUse;
  private final UnseenTimes unseen;
  private final UnseenTimes.Doubts doubts;

  /** For each datum, the array of the reply that holds it, and where: several for a sample. */
  private final int[] arrays;

  private final int[][] offsets;
  private @Nullable ReplyNames names;
  private int[][] shapes = {};
  private double[] ownTimes = {};
  private boolean isMatched;
  private boolean isAsGiven;

  ReplyMatcher(
      ArrangedData data, ConditionData experiment, TimeUse timeUse, UnseenTimes.Doubts doubts) {
    this.data = data;
    this.experiment = experiment;
    this.timeUse = timeUse;
    this.doubts = doubts;
    unseen = new UnseenTimes(experiment, timeUse, data.form().samples(), doubts);
    arrays = new int[experiment.data().size()];
    offsets = new int[arrays.length][];
  }

  /** Call before reading from a reply. Throws an {@link InputException} where it cannot be. */
  void match(ModelOutputs reply) {
    if (isMatched && isLikeTheLast(reply)) {
      return;
    }
    isMatched = false;
    if (reply.isNamed()) {
      matchNamed(reply);
    } else {
      names = null;
      matchUnnamed(reply);
    }
    shapes = new int[reply.names().size()][];
    Arrays.setAll(shapes, i -> reply.shape(i).clone());
    isAsGiven =
        !reply.isNamed()
            && reply.values(0).length == arrays.length
            && IntStream.range(0, arrays.length)
                .allMatch(i -> offsets[i].length == 1 && offsets[i][0] == i);
    isMatched = true;
  }

  private boolean isLikeTheLast(ModelOutputs reply) {
    ReplyNames last = names;
    if (last == null ? reply.isNamed() : !last.names().equals(reply.names())) {
      return false;
    }
    for (int i = 0; i < shapes.length; i++) {
      if (!Arrays.equals(shapes[i], reply.shape(i))) {
        return false;
      }
    }
    return last == null || last.time() < 0 || Arrays.equals(ownTimes, reply.values(last.time()));
  }

  /** One value for each datum, which may be the reply's own array. */
  double[] values(ModelOutputs reply) {
    if (isAsGiven) {
      return reply.values(0);
    }
    double[] values = new double[arrays.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = offsets[i].length == 0 ? Double.NaN : reply.values(arrays[i])[offsets[i][0]];
    }
    return values;
  }

  /** The simulated sample that this datum's is compared with. */
  double[] sample(ModelOutputs reply, int datum) {
    double[] all = reply.values(arrays[datum]);
    double[] sample = new double[offsets[datum].length];
    Arrays.setAll(sample, i -> all[offsets[datum][i]]);
    return sample;
  }

  /** Where in the reply a datum's value comes from, counted from 1. */
  String source(ModelOutputs reply, int datum) {
    int[] own = offsets[datum];
    int[] shape = reply.shape(arrays[datum]);
    String name = reply.isNamed() ? reply.names().get(arrays[datum]) : "";
    if (own.length != 1) {
      return own.length == 0 ? "nowhere" : (name + " (" + own.length + " values)").strip();
    }
    String place =
        shape.length == 2
            ? "list " + (own[0] / shape[1] + 1) + ", value " + (own[0] % shape[1] + 1)
            : "value " + (own[0] + 1);
    boolean isAlone = reply.values(arrays[datum]).length == 1;
    return name.isEmpty() ? place : isAlone ? name : name + ", " + place;
  }

  private void matchNamed(ModelOutputs reply) {
    if (data.form().byPosition()) {
      throw new InputException(
          "the model names its outputs, so they have no position; remove observed.match");
    }
    ReplyNames found = names;
    if (found == null || !found.names().equals(reply.names())) {
      Set<String> wanted = experiment.byOutput().keySet();
      found = ReplyNames.of(reply.names(), wanted, data, timeUse == TimeUse.TAKEN);
      names = found;
    }
    ownTimes = found.time() < 0 ? new double[0] : reply.values(found.time()).clone();
    TimeIndex index = found.time() < 0 ? null : new TimeIndex(ownTimes);
    for (Map.Entry<String, List<Integer>> series : experiment.byOutput().entrySet()) {
      int output = requireNonNull(found.outputs().get(series.getKey()));
      String name = "'" + reply.names().get(output) + "'";
      place(series.getValue(), ReplyColumn.whole(reply, output), name, index);
    }
  }

  private void matchUnnamed(ModelOutputs reply) {
    List<String> outputs = new ArrayList<>(experiment.byOutput().keySet());
    Map<String, Integer> turns = ArrangedData.Form.inOrder(data.form().replyOrder());
    outputs.sort(Comparator.comparingInt(output -> turns.getOrDefault(output, 0)));
    int length = reply.values(0).length;
    if (outputs.size() > 1 && turns.isEmpty() && !data.form().byPosition()) {
      throw new InputException(
          "the data have several outputs, and the model's have no names; return them by name, or list them in the model's order, as in 'observed: {table: FILE, columns: %s}'"
              .formatted(outputs));
    }
    Set<Integer> sizes = new HashSet<>();
    experiment.byOutput().values().forEach(series -> sizes.add(series.size()));
    boolean isTable =
        experiment.times().length > 0
            || data.form().samples()
            || (sizes.size() == 1 && (reply.shape(0).length == 2 || outputs.size() == 1));
    if (data.form().byPosition() || !isTable) {
      if (length != arrays.length) {
        throw miscount(length);
      }
      Arrays.fill(arrays, 0);
      int[] positions = experiment.data().stream().mapToInt(Datum::position).toArray();
      int[] rising = IntStream.of(positions).sorted().toArray();
      Arrays.setAll(offsets, i -> new int[] {Arrays.binarySearch(rising, positions[i])});
    } else if (length % outputs.size() != 0) {
      throw miscount(length);
    } else {
      List<ReplyColumn> columns =
          outputs.size() == 1
              ? List.of(ReplyColumn.whole(reply, 0))
              : ReplyColumn.split(reply, outputs);
      for (int i = 0; i < outputs.size(); i++) {
        place(requireNonNull(experiment.byOutput().get(outputs.get(i))), columns.get(i), "", null);
      }
    }
  }

  private InputException miscount(int length) {
    return new InputException(
        "the model returned %s outputs, but there are %s observed values"
            .formatted(length, arrays.length));
  }

  /** Finds one output's data in a column of the reply. The name is empty where it has none. */
  private void place(
      List<Integer> series, ReplyColumn column, String name, @Nullable TimeIndex index) {
    IntFunction<int[]> rows =
        Double.isNaN(experiment.time(series.get(0)))
            ? byOrder(series, column, name)
            : byTime(series, column, name, index);
    for (int k = 0; k < series.size(); k++) {
      int datum = series.get(k);
      arrays[datum] = column.output();
      boolean sharesSample =
          data.form().samples()
              && k > 0
              && Double.compare(experiment.time(datum), experiment.time(series.get(k - 1))) == 0;
      offsets[datum] =
          sharesSample
              ? offsets[series.get(k - 1)]
              : Arrays.stream(rows.apply(k)).map(column::offset).toArray();
    }
  }

  private IntFunction<int[]> byOrder(List<Integer> series, ReplyColumn column, String name) {
    int length = column.length();
    if (data.form().samples()) {
      return k -> IntStream.range(0, length).toArray();
    }
    if (length == series.size()) {
      return k -> new int[] {k};
    }
    if (name.isEmpty() && !column.isNumber()) {
      throw miscount(length * experiment.byOutput().size());
    }
    if (length == 1) {
      return k -> new int[] {0};
    }
    // Columns of unequal length end in empty cells.
    if (length < series.size() && series.stream().skip(length).allMatch(experiment::isMissing)) {
      return k -> k < length ? new int[] {k} : NOWHERE;
    }
    throw new InputException(
        "the model's %s has %s values, and the data have %s with no times; give as many, add a column of times, or if they are a sample use distance: wasserstein"
            .formatted(name, length, series.size()));
  }

  private IntFunction<int[]> byTime(
      List<Integer> series, ReplyColumn column, String name, @Nullable TimeIndex index) {
    double[] times = experiment.times();
    int count = index == null ? times.length : ownTimes.length;
    boolean hasRows = data.form().samples() && (column.rows() == count || count == 1);
    int width = hasRows ? column.length() / count : 1;
    if (hasRows || column.length() == count) {
      if (index == null) {
        unseen.doubtTheOrder(name);
      }
      return k -> {
        int datum = series.get(k);
        int[] rows =
            index == null
                ? new int[] {Arrays.binarySearch(times, experiment.time(datum))}
                : rowsAt(index, datum);
        return Arrays.stream(rows)
            .flatMap(row -> IntStream.range(row * width, (row + 1) * width))
            .toArray();
      };
    }
    Set<Double> measuredAt = new HashSet<>();
    series.stream()
        .filter(datum -> !experiment.isMissing(datum))
        .forEach(datum -> measuredAt.add(experiment.time(datum)));
    boolean isOneThing = column.length() == 1 || (data.form().samples() && column.rows() == 0);
    if ((!name.isEmpty() || column.isNumber()) && isOneThing && measuredAt.size() <= 1) {
      return k ->
          measuredAt.contains(experiment.time(series.get(k)))
              ? IntStream.range(0, column.length()).toArray()
              : NOWHERE;
    }
    if (column.isNumber()) {
      doubts.warn(
          "the model returns one number%s, which is compared with the data at every time; if it should change, return a value for each"
              .formatted(name.isEmpty() ? "" : " for " + name));
      return k -> new int[] {0};
    }
    if (index != null) {
      throw new InputException(
          "the model's %s has %s values for its %s times; return one for each"
              .formatted(name, column.length(), count));
    }
    return unseen.byWholeTime(series, column.length(), name);
  }

  private int[] rowsAt(TimeIndex index, int datum) {
    int[] rows = index.rowsAt(experiment.time(datum));
    boolean isUsable = rows.length == 1 || (rows.length > 1 && data.form().samples());
    if (isUsable || experiment.isMissing(datum)) {
      return isUsable ? rows : NOWHERE;
    }
    String time = Numbers.exact(experiment.time(datum));
    throw new InputException(
        rows.length == 0
            ? "the data have the time %s, and the model has no row at it (%s); nothing is interpolated, so have it write that time"
                .formatted(time, index.range())
            : "the model has %s rows at the time %s; return one, or if they are a sample use distance: wasserstein"
                .formatted(rows.length, time));
  }
}
