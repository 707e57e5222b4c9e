package dev.forerun.adapters.internal.study;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** One value of a study, which knows its file, line and key. Ranges include both bounds. */
public final class Value {
  private final StudyFile study;
  private final String key;
  private final String place;
  private final YamlNode node;

  Value(StudyFile study, String key, String place, YamlNode node) {
    this.study = study;
    this.key = key;
    this.place = place;
    this.node = node;
  }

  public StudyFile study() {
    return study;
  }

  /** An error at this value. The message gives the cause, a semicolon, and the mend. */
  public InputException error(String message) {
    return new Located(place + ": " + (key.isEmpty() ? "" : key + ": ") + message);
  }

  /** Runs code that checks this value, and adds the place to its {@link InputException}. */
  public <T> T check(Supplier<T> code) {
    try {
      return code.get();
    } catch (Located e) {
      throw e;
    } catch (InputException e) {
      InputException located = error(String.valueOf(e.getMessage()));
      located.initCause(e);
      throw located;
    }
  }

  /** Reads the text with a parser, and adds the place to its {@link InputException}. */
  public <T> T parse(Function<String, T> parser) {
    return check(() -> parser.apply(text()));
  }

  public boolean isList() {
    return node instanceof YamlNode.Sequence;
  }

  public boolean isMap() {
    return node instanceof YamlNode.Mapping;
  }

  /** Whether nothing, or null, was written. */
  public boolean isEmpty() {
    return node instanceof YamlNode.Scalar scalar && scalar.isEmpty();
  }

  public boolean isNumber() {
    return node instanceof YamlNode.Scalar scalar && Scalars.isNumber(scalar.text());
  }

  /** Whether this is a map with that key, to see which form it has before {@link #section}. */
  public boolean has(String innerKey) {
    return node instanceof YamlNode.Mapping mapping && mapping.entries().containsKey(innerKey);
  }

  boolean isOneOf(List<String> words) {
    return node instanceof YamlNode.Scalar scalar && words.contains(scalar.text());
  }

  /** Any single value as it was written, so {@code 1.10} and {@code no} stay as they are. */
  public String text() {
    if (node instanceof YamlNode.Scalar scalar && !scalar.isEmpty()) {
      return scalar.text();
    }
    throw expected("a single value");
  }

  /** A finite number. */
  public double number() {
    return number(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  public double number(double min, double max) {
    return parse(text -> Scalars.number(text, min, max));
  }

  public double positive() {
    double number = number();
    if (number <= 0) {
      throw error(text() + " is out of range; give a number above 0");
    }
    return number;
  }

  /** {@code 1e6} and {@code 20.0} are whole numbers too. */
  public long wholeNumber(long min, long max) {
    return parse(text -> Scalars.wholeNumber(text, min, max));
  }

  public int integer(int min, int max) {
    return (int) wholeNumber(min, max);
  }

  public boolean flag() {
    return parse(Scalars::flag);
  }

  /** Above zero: a number of seconds, or one with a unit from {@code ms} to {@code d}. */
  public Duration duration() {
    return parse(Scalars::duration);
  }

  public Distribution distribution() {
    if (!(node instanceof YamlNode.Scalar)) {
      throw expected("a distribution such as uniform(0, 1)");
    }
    return parse(Distribution::parse);
  }

  /** One of the choices, in the choice's own spelling. */
  public String choice(List<String> choices) {
    return parse(text -> Scalars.choice(text, choices));
  }

  /** The constant {@code LOOK_AHEAD} is spelt {@code look-ahead}. */
  public <E extends Enum<E>> E choice(Class<E> type) {
    E[] constants = type.getEnumConstants();
    List<String> names = Arrays.stream(constants).map(c -> Scalars.spelling(c.name())).toList();
    return constants[names.indexOf(choice(names))];
  }

  /** An existing file, from the study's directory. It is added to {@link StudyFile#files}. */
  public Path file() {
    Path file = fileOrDirectory();
    if (Files.isDirectory(file)) {
      throw error(FileProblem.shown(file) + " is a directory; name a file");
    }
    return file;
  }

  /** As {@link #file}, for an entry of a class path. */
  public Path fileOrDirectory() {
    Path path = parse(text -> StudyPaths.existing(study, text));
    study.register(path);
    return path;
  }

  /** At least one file, from a path, a glob or a list of those. Each is recorded. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (Value glob : oneOrMore()) {
      files.addAll(glob.parse(text -> StudyPaths.matching(study, text)));
    }
    files.forEach(study::register);
    return files.stream().distinct().toList();
  }

  /** The items of a list, which may be empty. */
  public List<Value> list() {
    if (!(node instanceof YamlNode.Sequence sequence)) {
      throw expected("a list such as [a, b]");
    }
    List<Value> items = new ArrayList<>();
    for (YamlNode item : sequence.items()) {
      items.add(new Value(study, key + "[" + items.size() + "]", item.place(), item));
    }
    return items;
  }

  /** The items of a list that is not empty; anything else stands for a list of itself. */
  public List<Value> oneOrMore() {
    List<Value> items = isList() ? list() : List.of(this);
    if (items.isEmpty()) {
      throw error("the list is empty; give at least one item");
    }
    return items;
  }

  /** One number, or a list of at least one. */
  public double[] numbers() {
    if (node instanceof YamlNode.Scalar scalar && scalar.text().contains(", ")) {
      throw error(Text.quote(scalar.text()) + " is not a list; put it in brackets, as in [1, 2]");
    }
    return oneOrMore().stream().mapToDouble(Value::number).toArray();
  }

  /** A map whose keys the user chooses, in the order written. It may be empty. */
  public Map<String, Value> entries() {
    if (!(node instanceof YamlNode.Mapping mapping)) {
      throw expected("keys with values, such as {name: value} or indented 'name: value' lines");
    }
    Map<String, Value> entries = new LinkedHashMap<>();
    mapping
        .entries()
        .forEach(
            (name, entry) ->
                entries.put(name, new Value(study, inner(name), entry.place(), entry.value())));
    return entries;
  }

  /** A map with these keys at most. Any other is refused now, with the nearest as a suggestion. */
  public Section section(String... keys) {
    return section(List.of(keys));
  }

  public Section section(List<String> keys) {
    if (!isMap()) {
      throw expected("keys with values (" + String.join(", ", keys) + "), such as {key: value}");
    }
    return new Section(this, keys);
  }

  /** An error of this map, at the line of the key. */
  InputException unknownKey(String name, String mend) {
    Value atKey = new Value(study, key, entries().getOrDefault(name, this).place, node);
    return atKey.error("unknown key " + Text.quote(name) + "; " + mend);
  }

  Value absent(String name) {
    return new Value(study, inner(name), place, new YamlNode.Mapping(place, Map.of()));
  }

  private String inner(String name) {
    String quoted = Text.quote(name);
    return (key.isEmpty() ? "" : key + ".") + quoted.substring(1, quoted.length() - 1);
  }

  private InputException expected(String wanted) {
    String found = isList() ? "a list" : "a map";
    if (node instanceof YamlNode.Scalar scalar) {
      found = scalar.isEmpty() ? "no value" : Text.quote(scalar.text());
    }
    return error("found " + found + "; give " + wanted);
  }

  /** An error that already names its place. */
  private static final class Located extends InputException {
    private static final long serialVersionUID = 1L;

    Located(String message) {
      super(message);
    }
  }
}
