package dev.forerun.core.internal.problem;

import dev.forerun.core.internal.Numbers;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What each place of the flat arrays of data and of outputs stands for. */
public final class DataLayout {
  /** The name of the values of a plain list. */
  public static final String UNNAMED = "output";

  /**
   * One datum's place.
   *
   * @param time NaN where the data have no times
   * @param condition empty where the study has no conditions
   */
  public record Place(String output, double time, String condition) {}

  /**
   * The places of one output under one condition, by rising time.
   *
   * @param sample the values at each time are a sample, held in rising order
   */
  public record Series(String output, String condition, boolean sample, int[] places) {}

  private final List<Place> places;
  private final String timeName;
  private final boolean samples;
  private final List<Series> series;
  private final List<String> labels;

  private DataLayout(List<Place> places, String timeName, boolean samples) {
    this.places = List.copyOf(places);
    this.timeName = timeName;
    this.samples = samples;
    Map<List<String>, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < places.size(); i++) {
      List<String> key = List.of(place(i).output(), place(i).condition());
      groups.computeIfAbsent(key, k -> new ArrayList<>()).add(i);
    }
    series = groups.values().stream().map(this::seriesOf).toList();
    labels = labels();
  }

  /** The time's name is empty where the data have no times. */
  public static DataLayout of(List<Place> places, String timeName) {
    return new DataLayout(places, timeName, false);
  }

  /** Values that have only their order. */
  public static DataLayout list(int size) {
    return of(Collections.nCopies(size, new Place(UNNAMED, Double.NaN, "")), "");
  }

  /** The same places, with the values of each output, condition and time taken as one sample. */
  public DataLayout asSamples() {
    return new DataLayout(places, timeName, true);
  }

  public int size() {
    return places.size();
  }

  public Place place(int index) {
    return places.get(index);
  }

  public List<Place> places() {
    return places;
  }

  /** The header of the data's times; empty where there are none. */
  public String timeName() {
    return timeName;
  }

  public boolean hasSamples() {
    return samples;
  }

  /** Whether the place holds one of a sample's sorted values. A lone value is no sample. */
  public boolean isSample(int index) {
    return samples
        && ((index > 0 && place(index - 1).equals(place(index)))
            || (index + 1 < size() && place(index + 1).equals(place(index))));
  }

  /** The place after the last of the sample that starts here. */
  public int endOfSample(int from) {
    int to = from + 1;
    while (to < size() && place(to).equals(place(from))) {
      to++;
    }
    return to;
  }

  public List<Series> series() {
    return series;
  }

  /** The names of the outputs, each once. */
  public List<String> outputs() {
    return series.stream().map(Series::output).distinct().toList();
  }

  /**
   * Settings that the user gave by name, under the spellings of the outputs that they mean.
   *
   * @param what a setting, for a message
   */
  public <T> Map<String, T> byOutput(Map<String, T> given, String what) {
    OutputNames names = new OutputNames(outputs());
    Map<String, T> settings = new HashMap<>();
    given.forEach(
        (name, setting) -> {
          List<String> meant = names.alike(name);
          if (meant.isEmpty()) {
            throw new InputException(
                "there is %s for '%s', which is not in the data; %s"
                    .formatted(what, name, names.choices(name)));
          }
          boolean toldApart = meant.stream().filter(given::containsKey).count() > 1;
          for (String output : toldApart ? List.of(name) : meant) {
            if (settings.put(output, setting) != null) {
              throw new InputException("'%s' is given %s twice; keep one".formatted(output, what));
            }
          }
        });
    return settings;
  }

  /** A heading that no other place has, such as {@code ill_3} or {@code ill_high_3}. */
  public String label(int index) {
    return labels.get(index);
  }

  private Series seriesOf(List<Integer> group) {
    Place first = place(group.get(0));
    return new Series(
        first.output(),
        first.condition(),
        group.stream().anyMatch(this::isSample),
        group.stream()
            .sorted(Comparator.comparingDouble(i -> place(i).time()))
            .mapToInt(i -> i)
            .toArray());
  }

  private List<String> labels() {
    String[] all = new String[size()];
    Map<String, Integer> seen = new HashMap<>();
    for (Series one : series) {
      String stem = one.output() + (one.condition().isEmpty() ? "" : "_" + one.condition());
      for (int k = 0; k < one.places().length; k++) {
        double time = place(one.places()[k]).time();
        boolean alone = one.places().length == 1 && !one.output().equals(UNNAMED);
        String label =
            !Double.isNaN(time)
                ? stem + "_" + Numbers.exact(time)
                : alone ? stem : stem + "_" + (k + 1);
        int repeat = seen.merge(label, 1, Integer::sum);
        all[one.places()[k]] = repeat == 1 ? label : label + "_" + repeat;
      }
    }
    return List.of(all);
  }
}
