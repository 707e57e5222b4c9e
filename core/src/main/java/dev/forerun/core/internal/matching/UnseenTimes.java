package dev.forerun.core.internal.matching;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.NamedModel.TimeUse;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * What can be made of a reply with no times of its own, from a model that may not know the data's.
 */
record UnseenTimes(ConditionData experiment, TimeUse timeUse, boolean samples, Doubts doubts) {
  private static final String GIVE_TIMES =
      "have the model take the data's times, or return its own as an output called time";

  /** What a matching had to assume. */
  interface Doubts {
    /** The reading is the likeliest, and the user should know of it. */
    void warn(String message);

    /** The reading is a guess, which is made only so that a study by position keeps working. */
    void guess(String message);

    /** Values were given times by their order alone, from a model that uses times so. */
    void unseen(TimeUse timeUse);
  }

  /** A model that may not have seen the times gave as many values. */
  void doubtTheOrder(String name) {
    boolean mayIgnoreTimes =
        timeUse == TimeUse.IGNORED || (timeUse == TimeUse.OFFERED && name.isEmpty());
    if (mayIgnoreTimes) {
      doubts.unseen(timeUse);
    }
    String times = experiment.shownTimes();
    if (mayIgnoreTimes && !experiment.isEvenlySpaced()) {
      doubts.guess(
          "the data's times are uneven (%s), and nothing shows that the model's values are at those times; %s"
              .formatted(times, mend()));
    } else if (mayIgnoreTimes && name.isEmpty() && !experiment.wasWrittenRising()) {
      doubts.warn(
          "the table's times do not rise, and the model's values are taken in the order of rising time (%s); if they follow the rows, add 'match: position' under observed"
              .formatted(times));
    }
  }

  private String mend() {
    return timeUse == TimeUse.OFFERED
        ? "have it read the request's times and name its outputs, or if its values follow the rows add 'match: position' under observed"
        : GIVE_TIMES + ", or if a flat list follows the rows add 'match: position' under observed";
  }

  /** One value for each whole time up to the data's last has one reading, where it starts. */
  IntFunction<int[]> byWholeTime(List<Integer> series, int length, String name) {
    double[] times = experiment.times();
    int first = times[0] == 0 ? 0 : 1;
    if (timeUse != TimeUse.TAKEN
        && times[0] >= 0
        && length == times[times.length - 1] + 1 - first
        && length != series.size()
        && Arrays.stream(times).allMatch(time -> time == Math.rint(time))) {
      doubts.warn(
          "the model's %s values are taken to be at the times %s to %s, of which the data have %s; to be sure, %s"
              .formatted(length, first, first + length - 1, times.length, GIVE_TIMES));
      return k -> new int[] {(int) experiment.time(series.get(k)) - first};
    }
    String gave =
        name.isEmpty()
            ? "the model returned %s outputs, but there are %s observed values at"
                .formatted(length * experiment.byOutput().size(), experiment.data().size())
            : "the model's %s has %s values, but the data have".formatted(name, length);
    throw new InputException(
        "%s %s distinct times (%s); %s"
            .formatted(
                gave,
                times.length,
                experiment.shownTimes(),
                samples
                    ? "return a list for each time, or a table with a column of times"
                    : timeUse == TimeUse.TAKEN ? "return one value for each time" : mend()));
  }
}
