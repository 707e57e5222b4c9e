package dev.forerun.adapters.internal.study;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A study in YAML or JSON. Every mistake in it is an {@link InputException} that names the file,
 * the line, the key and the mend.
 *
 * <pre>{@code
 * Section root = study.root("terms", "samples", "stop");
 * int samples = root.integer("samples", 10_000, 1, Integer.MAX_VALUE);
 * for (Value term : root.get("terms").list()) {
 *   Distribution variable = term.section("variable", "count").get("variable").distribution();
 * }
 * }</pre>
 */
public final class StudyFile {
  static final int MAX_BYTES = 8 << 20;
  private static final List<String> COMMON_KEYS = List.of("study", "seed", "$schema");

  private final StudySource source;
  private final UnaryOperator<Path> relocation;
  private final YamlNode tree;
  private final Value top;
  private final Set<Path> files = Collections.synchronizedSet(new LinkedHashSet<>());

  private StudyFile(StudySource source, UnaryOperator<Path> relocation) {
    this.source = source;
    this.relocation = relocation;
    YamlNode node = YamlReader.read(source.text(), line -> source.name() + ", line " + line);
    if (!(node instanceof YamlNode.Mapping)) {
      throw node.error(
          (node.isEmpty() ? "the file is empty" : "this is not a study")
              + "; a study has lines such as 'study: infer', and 'forerun init infer' writes one");
    }
    for (String override : source.overrides()) {
      node = Overrides.apply(node, override, source.name());
    }
    tree = node;
    top = new Value(this, "", source.name(), node);
  }

  /** Each override is {@code a.b=value}, with a YAML value; an empty value removes the key. */
  public static StudyFile read(Path file, List<String> overrides) {
    String name = FileProblem.shown(file);
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new InputException(
            name + ": a study may have at most 8 MiB; put long data in a table and name that");
      }
      Path directory = Objects.requireNonNull(file.toAbsolutePath().getParent()).toRealPath();
      return of(new StudySource(name, Text.decodeFile(bytes), directory, overrides));
    } catch (IOException e) {
      throw FileProblem.reading(file, e);
    }
  }

  public static StudyFile of(StudySource source) {
    return new StudyFile(source, UnaryOperator.identity());
  }

  /**
   * For a node that holds copies of the files: {@code relocation} turns each absolute, normalised
   * path on the study's own machine, its directory included, into the path here.
   */
  public static StudyFile of(StudySource source, UnaryOperator<Path> relocation) {
    return new StudyFile(source, relocation);
  }

  public StudySource source() {
    return source;
  }

  /** Where the study's paths start, and its commands run. */
  public Path directory() {
    return resolve("");
  }

  /** The value of {@code study}, which must be one of the known kinds. */
  public String kind(List<String> known) {
    Value kind = top.entries().get("study");
    if (kind != null) {
      return kind.choice(known);
    }
    if (top.has("format_version") && top.has("parameter_file")) {
      throw top.error(
          "this is a PEtab problem; name it in a study, with the lines 'study: infer' and 'petab: FILE'");
    }
    for (Map.Entry<String, Value> entry : top.entries().entrySet()) {
      if (entry.getValue().isOneOf(known)) {
        throw top.unknownKey(entry.getKey(), "did you mean 'study'?");
      }
    }
    throw top.error(
        "the key 'study' is missing; add a line 'study: KIND', with one of "
            + String.join(", ", known));
  }

  public OptionalLong seed() {
    Value seed = top.entries().get("seed");
    return seed == null
        ? OptionalLong.empty()
        : OptionalLong.of(seed.wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE));
  }

  /** The top level. Any key but these, {@code study} and {@code seed} is refused at once. */
  public Section root(String... keys) {
    List<String> all = new ArrayList<>(COMMON_KEYS);
    all.addAll(List.of(keys));
    return top.section(all);
  }

  /** The top level with its keys unchecked, to see which form a study has before {@link #root}. */
  public Value top() {
    return top;
  }

  /** The first key whose value differs in the other study. Comments and layout do not count. */
  public Optional<String> firstDifference(StudyFile other) {
    Map<String, String> mine = new LinkedHashMap<>();
    Map<String, String> theirs = new LinkedHashMap<>();
    flatten("", tree, mine);
    flatten("", other.tree, theirs);
    return Stream.concat(mine.keySet().stream(), theirs.keySet().stream())
        .filter(key -> !Objects.equals(mine.get(key), theirs.get(key)))
        .findFirst();
  }

  /** Below the top the order of keys counts too, as that of the priors does for the draws. */
  private static void flatten(String key, YamlNode node, Map<String, String> values) {
    if (node instanceof YamlNode.Mapping mapping) {
      mapping
          .entries()
          .forEach(
              (name, entry) ->
                  flatten(key.isEmpty() ? name : key + "." + name, entry.value(), values));
      if (!key.isEmpty()) {
        values.put(key, mapping.entries().keySet().toString());
      }
    } else if (node instanceof YamlNode.Sequence list) {
      for (int i = 0; i < list.items().size(); i++) {
        flatten(key + "[" + i + "]", list.items().get(i), values);
      }
    } else if (node instanceof YamlNode.Scalar scalar) {
      values.put(key, scalar.text());
    }
  }

  /** An absolute path for one written in the study. It is neither checked nor recorded. */
  public Path resolve(String written) {
    return relocation.apply(source.directory().resolve(written).normalize());
  }

  /** Records a file that the study needs but that no {@link Value#file} has named. */
  public void register(Path file) {
    files.add(file.toAbsolutePath().normalize());
  }

  /** The files named or registered so far, absolute, for shipping to workers and for hashing. */
  public List<Path> files() {
    return List.copyOf(files);
  }
}
