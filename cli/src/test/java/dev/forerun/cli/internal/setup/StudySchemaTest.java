package dev.forerun.cli.internal.setup;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.cli.internal.CliRun;
import dev.forerun.cli.internal.options.StudyKinds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** The templates and samples, read as an editor would read them and as Forerun does. */
class StudySchemaTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);
  private static final String TEXT = CliRun.of("schema").out();
  private static final Schema SCHEMA = REGISTRY.getSchema(TEXT);

  @TempDir Path folder;

  static List<String> kinds() {
    return StudyKinds.names();
  }

  static List<Path> samples() throws IOException {
    Path samples = CliRun.ROOT.resolve("samples");
    try (Stream<Path> files = Files.walk(samples, 2)) {
      return files
          .filter(file -> file.toString().endsWith(".yaml"))
          .filter(file -> !file.endsWith("problem.yaml"))
          .sorted()
          .toList();
    }
  }

  private static ObjectNode read(Path study) throws IOException {
    Load yaml = new Load(LoadSettings.builder().setSchema(new CoreSchema()).build());
    return JSON.valueToTree(yaml.loadFromString(Files.readString(study)));
  }

  private Path template(String kind) {
    assertThat(CliRun.of("init", kind, folder.resolve("my study")).exitCode()).isZero();
    return folder.resolve("my study/study.yaml");
  }

  @Test
  void theSchemaIsItselfValid() throws IOException {
    Schema draft = REGISTRY.getSchema(SchemaLocation.of("classpath:draft-07/schema"));
    assertThat(draft.validate(JSON.readTree(TEXT))).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void everySampleIsValid(Path study) throws IOException {
    ObjectNode written = read(study);
    assertThat(SCHEMA.validate(written)).isEmpty();
    // A study that draws from a posterior can be loaded only once that inference has run.
    if (!written.has("posterior")) {
      assertThat(StudyKinds.load(StudyFile.read(study, List.of())).kind().name())
          .isEqualTo(written.get("study").asText());
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void everyTemplateIsValidAndRuns(String kind) throws IOException {
    Path study = template(kind);
    Path out = folder.resolve("out");
    assertThat(SCHEMA.validate(read(study))).isEmpty();
    assertThat(SCHEMA.validate(read(study).put("sede", 1))).isNotEmpty();

    CliRun check = CliRun.of("check", study);
    assertThat(check.exitCode()).as(check.err()).isZero();
    CliRun run = CliRun.of("run", study, "--out", out);
    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(CliRun.summary(out).get("study").asText()).isEqualTo(kind);
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theSchemaHasTheKeysThatTheKindReads(String kind) throws IOException {
    String refusal = CliRun.of("check", template(kind), "--set", "zzzzzzzzzzzz=1").err().strip();
    String[] keys = refusal.replaceFirst(".*the keys here are ", "").split(", ", -1);
    JsonNode rule = JSON.readTree(TEXT).get("allOf").get(kinds().indexOf(kind));
    assertThat(rule.at("/then/properties").fieldNames()).toIterable().contains(keys);
  }

  @Test
  void aCountMayBeNegativeBinomial() throws IOException {
    ObjectNode study = read(template("tail"));
    study.withObject("/terms/1").put("count", "negative-binomial(3, 0.2)");

    assertThat(SCHEMA.validate(study)).isEmpty();
  }

  @Test
  void initOverwritesNothing() throws IOException {
    Path study = Files.writeString(folder.resolve("study.yaml"), "mine");
    assertThat(CliRun.of("init", "tail", folder).err()).contains("already exists");
    assertThat(study).hasContent("mine");
  }
}
