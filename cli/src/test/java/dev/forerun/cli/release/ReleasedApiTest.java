package dev.forerun.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.forerun.cli.internal.CliRun;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** A program or script written against the release keeps working. */
public class ReleasedApiTest {
  @Test
  void everyPublicSignatureIsStillThere() throws Exception {
    List<Class<?>> classes =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(location -> !location.contains("/internal/"))
                .importPackages("dev.forerun.core", "dev.forerun.actors", "dev.forerun.api")
                .stream()
                .<Class<?>>map(type -> Signatures.load(type.getName()))
                .toList();

    assertThat(Signatures.breaks(Released.lines("api"), Signatures.of(classes))).isEmpty();
  }

  public interface Before {
    double mean(List<String> names);

    default int size() {
      return 0;
    }
  }

  public interface Widened extends Before {
    default int more() {
      return 1;
    }
  }

  public interface Changed {
    double mean(List<Integer> names);
  }

  @Test
  void theCheckFailsOnARemovedAChangedAndANewAbstractMethod() {
    assertThat(breaks(Widened.class)).isEmpty();
    assertThat(breaks(Changed.class))
        .contains(
            "gone: T: int size()",
            "gone: T: double mean(List<String>)",
            "new: T: must implement double mean(List<Integer>)");
  }

  private static List<String> breaks(Class<?> later) {
    return Signatures.breaks(listing(Before.class), listing(later));
  }

  private static Set<String> listing(Class<?> type) {
    return Signatures.of(List.of(type)).stream()
        .map(line -> "T" + line.substring(line.indexOf(':')))
        .collect(Collectors.toSet());
  }

  @Test
  void everyCommandStillHasItsOptions() throws Exception {
    for (String line : Released.lines("options")) {
      List<String> words = List.of(line.split(" "));
      assertThat(CliRun.of(words.get(0), "--help").out().split("[^a-z-]+"))
          .as(words.get(0))
          .containsAll(words);
    }
  }

  @Test
  void theSchemaStillHasEveryKey() throws Exception {
    Set<String> keys = new HashSet<>();
    addKeys(new ObjectMapper().readTree(CliRun.of("schema").out()), keys);

    assertThat(keys).containsAll(Released.lines("keys"));
  }

  private static void addKeys(JsonNode node, Set<String> keys) {
    node.path("properties").fieldNames().forEachRemaining(keys::add);
    node.forEach(child -> addKeys(child, keys));
  }
}
