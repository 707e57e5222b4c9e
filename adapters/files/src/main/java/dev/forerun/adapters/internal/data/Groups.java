package dev.forerun.adapters.internal.data;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.table.Table;
import dev.forerun.core.internal.matching.Datum;
import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.internal.problem.OutputNames;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a column that splits the rows into experiments, which must not be fitted as one. */
final class Groups {
  private static final Pattern EXPERIMENTS =
      Pattern.compile(
          "(exp|expt|experiment|cond|condition|group|treatment|strain|genotype|dose|arm|cohort|scenario"
              + "|site|region|country|cellline|drug|patient)(id|no|number|name)?\\d*");

  /** Names for repeats of one experiment, and for remarks. */
  private static final Pattern REPEATS =
      Pattern.compile(
          "(rep|replicate|repeat|trial|well|plate|sample|subject|animal|mouse|batch|run|index|row|date"
              + "|notes?|comments?|extra|unused|temp|temperature|n|no|)(id|no|number)?\\d*|.+(sd|sem|stderr)");

  private final Table table;
  private final boolean timed;

  /** The rows of each output, condition and time. */
  private final Map<DataLayout.Place, List<Integer>> rows = new HashMap<>();

  Groups(Table table, List<Datum> data, boolean timed) {
    this.table = table;
    this.timed = timed;
    data.forEach(d -> rows.computeIfAbsent(d.place(), place -> new ArrayList<>()).add(d.row()));
  }

  static boolean namesExperiments(String header) {
    return EXPERIMENTS.matcher(OutputNames.loose(OutputNames.withoutUnit(header))).matches();
  }

  static boolean namesRepeats(String header) {
    return REPEATS.matcher(OutputNames.loose(header)).matches();
  }

  /** Refuses a column that is left out, if the rows of one time differ in it as experiments do. */
  void refuseIfSplitting(int column) {
    String header = table.columns().get(column);
    List<List<String>> repeats =
        rows.values().stream()
            .filter(same -> same.size() > 1)
            .map(same -> same.stream().map(row -> table.text(row, column)).toList())
            .toList();
    boolean differs = repeats.stream().anyMatch(labels -> Set.copyOf(labels).size() > 1);
    long labels = labels(column).size();
    int most = repeats.stream().mapToInt(List::size).max().orElse(1);
    boolean recurs = labels < table.rows() && (!table.hasNumbers(column) || labels <= most);
    boolean splits =
        namesExperiments(header)
            ? differs || (timed && labels > 1 && interleaves(column))
            : timed && differs && recurs && !namesRepeats(header);
    if (splits) {
      throw refusal(column);
    }
  }

  InputException refusal(int column) {
    String header = table.columns().get(column);
    List<String> labels = labels(column).stream().limit(4).toList();
    return new InputException(
        ("%s: the column %s splits the rows into groups (%s), which one simulation cannot be compared with;"
                + " say what differs, as in 'conditions: {%s: {dose: 1}, ...}' with 'observed: {table: FILE, condition: %s}'."
                + " If they are replicates, add 'ignore: [%s]' under observed; if the model returns a value for each row, add 'match: position'")
            .formatted(
                table.name(),
                Text.quote(header),
                String.join(", ", labels),
                labels.get(0),
                header,
                header));
  }

  /** The column's distinct texts, in the order written. */
  List<String> labels(int column) {
    return IntStream.range(0, table.rows())
        .filter(row -> !table.isMissing(row, column))
        .mapToObj(row -> table.text(row, column))
        .distinct()
        .toList();
  }

  /** Labels that follow one another in time may be the phases of a single course. */
  private boolean interleaves(int column) {
    List<String> inTime =
        rows.entrySet().stream()
            .sorted(Comparator.comparingDouble(entry -> entry.getKey().time()))
            .filter(entry -> entry.getKey().condition().isEmpty())
            .map(entry -> table.text(entry.getValue().get(0), column))
            .toList();
    long changes =
        IntStream.range(1, inTime.size())
            .filter(i -> !inTime.get(i).equals(inTime.get(i - 1)))
            .count();
    return changes > 0 && changes >= Set.copyOf(inTime).size();
  }
}
