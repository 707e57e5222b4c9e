package dev.forerun.adapters.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyFileTest {
  private static final String CLEAN =
      """
      study: demo
      population: 1000
      priors:
        no: uniform(0, 1)
        b: gamma(2, 3)
      levels: [2e-8, 0.5]
      """;
  private static final String READ = "[1000, no, uniform(0, 1), b, gamma(2, 3), [2.0E-8, 0.5], 7]";

  @TempDir Path folder;

  private static String read(StudyFile study) {
    study.kind(List.of("demo"));
    Section root = study.root("population", "priors", "levels", "stop");
    List<Object> values = new ArrayList<>();
    values.add(root.get("population").integer(2, 1_000_000));
    root.get("priors")
        .entries()
        .forEach((name, prior) -> values.addAll(List.of(name, prior.distribution())));
    values.add(Arrays.toString(root.get("levels").numbers()));
    values.add(root.section("stop", "generations").integer("generations", 7, 1, 100));
    return values.toString();
  }

  private static StudyFile study(String text, String... overrides) {
    return StudyFile.of(new StudySource("s.yaml", text, Path.of(""), List.of(overrides)));
  }

  static Stream<String> forms() {
    return Stream.of(
        CLEAN,
        "\uFEFF" + CLEAN.replace("\n", " \r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("  ", "\t").replace(": ", ":\t").replace("\n", "\t# note\n"),
        CLEAN.replace(' ', '\u00A0'),
        CLEAN.replace("1000", "1e3").replace("2e-8", "\"2E\u221208\""),
        CLEAN.replace("1000", "1_000").replace("demo", "Demo"),
        CLEAN.replace("demo", "\u201Cdemo\u201D").replace("gamma(2, 3)", "\u2018gamma(2, 3)\u2019"),
        CLEAN.indent(4),
        "// a note\n{\"study\": \"demo\", \"population\": 1000,\n  // another\n"
            + "\"priors\": {\"no\": \"uniform(0, 1)\", \"b\": \"gamma(2, 3)\"}, \"levels\": [2e-8, 0.5]}",
        "%YAML 1.2\n---\n" + CLEAN + "...\n---\n",
        "{study: demo, population: 1000.0, priors: {no: uniform(0,1), b: gamma(2, 3)}, levels: [2e-8,0.5,]}",
        "study: demo\npopulation: 1000\npriors: {<<: {no: &u 'uniform(0, 1)', b: *u}, b: gamma(2, 3)}\nlevels: [2e-8, .5]",
        """
        {
        \t"$schema": "study.schema.json", "study":"demo",
        \t"population":\t1000,
        \t"priors": {"no": "uniform(0, 1)", "\\u0062": "gamma(2, 3)"},
        \t"levels": [2e-08,
        0.5]
        }
        """);
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSameStudy(String text) {
    assertThat(read(study(text))).isEqualTo(READ);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "UTF-32", "windows-1252"})
  void encodingsAreRecognised(String encoding) throws IOException {
    Path file = folder.resolve("s.yaml");
    Files.writeString(file, CLEAN.replace("b:", "µ€:"), Charset.forName(encoding));
    assertThat(read(StudyFile.read(file, List.of()))).isEqualTo(READ.replace("b,", "µ€,"));
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        arguments(
            "population",
            "popluation",
            "line 2: unknown key 'popluation'; did you mean 'population'?"),
        arguments("study", "stduy", "line 1: unknown key 'stduy'; did you mean 'study'?"),
        arguments("demo", "dmeo", "line 1: study: 'dmeo' is not known; did you mean 'demo'?"),
        arguments("population: 1000\n", "", "s.yaml: the key 'population' is missing"),
        arguments("1000", "", "line 2: population: found no value"),
        arguments(
            "1000",
            "1,000",
            "line 2: population: '1,000' is not a number; write decimals with a point"),
        arguments("1000", "1.000", "could have decimals or thousands"),
        arguments("1000", "10.5", "is not a whole number"),
        arguments("1000", "1e30", "out of range; give a number from 2 to 1000000"),
        arguments("1000", "[1]", "found a list"),
        arguments("1000", "!!python/object x", "line 2: the YAML tag"),
        arguments(
            "1000",
            "1000\npopulation: 5",
            "line 3: the key 'population' is given twice (first at s.yaml, line 2)"),
        arguments(
            "1000",
            "1000\nstop: {generatons: 5}",
            "line 3: stop: unknown key 'generatons'; did you mean 'generations'?"),
        arguments("1000", "1000\nstop: {generations:5}", "with a colon and a space"),
        arguments("1000", "1000\nstop: {generations: 1,000,000}", "'1,000,000' is not a number"),
        arguments("population: ", "population:", "line 2: cannot read 'population:1000'"),
        arguments("(0, 1)", "(3, 1)", "line 4: priors.no: uniform(3, 1): low must be below high"),
        arguments("1000", "-", "put a lone dash in quotes"),
        arguments("  b:", "\tb:", "indent with spaces"),
        arguments("[2e-8, 0.5]", "[0,2, 0,5]", "line 6: '0,2' could be one number or two"),
        arguments("[2e-8, 0.5]", "[1,000]", "could be one number or two"),
        arguments("[2e-8, 0.5]", "1, 2", "put it in brackets"),
        arguments("[2e-8, 0.5]", "[1, .nan]", "line 6: levels[1]: '.nan' is not a number"),
        arguments("[2e-8, 0.5]", "[1e-999]", "beyond a double's range"),
        arguments("[2e-8, 0.5]", "[1, 2", "bracket opened on line 6"),
        arguments("[2e-8, 0.5]", "\"C:\\data\\x.csv\"", "write paths with /"),
        arguments("[2e-8, 0.5]", "*.csv", "in quotes"),
        arguments("[2e-8, 0.5]", "&a [*a]", "no finished anchor"),
        arguments("[2e-8, 0.5]", "[".repeat(100_000), "nested more than 50 levels"),
        arguments("[2e-8, 0.5]", "1\n---\nstudy: demo", "line 8: a second document"),
        arguments("[2e-8, 0.5]", "\u0001", "line 6: the control character U+0001"),
        arguments(CLEAN, "# nothing", "the file is empty"),
        arguments(CLEAN, "time,x\n1,2\n", "this is not a study"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("mistakes")
  void aMistakeIsNamedWithItsPlaceAndMend(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(study(CLEAN.replace(right, wrong))))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("s.yaml")
        .hasMessageContaining(message);
  }

  @Test
  void aliasesCannotExhaustMemory() {
    StringBuilder text = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 80; i++) {
      text.append("a%s: &a%s [*a%s, *a%s]\n".formatted(i, i, i - 1, i - 1));
    }
    assertThatThrownBy(() -> study(text.toString())).hasMessageContaining("aliases expanded");
  }

  @Test
  void aHugeFileIsRefusedUnread() throws IOException {
    Path file = Files.writeString(folder.resolve("s.yaml"), "#".repeat(StudyFile.MAX_BYTES + 1));
    assertThatThrownBy(() -> StudyFile.read(file, List.of())).hasMessageContaining("at most 8 MiB");
  }

  @Property(seed = "1", tries = 1000)
  void anyTextIsReadOrRefusedInWords(
      @ForAll
          @StringLength(max = 14)
          @Chars({
            'a', '1', ':', ' ', '\n', '\t', '[', ']', '{', '}', ',', '(', ')', '&', '*', '!', '"',
            '\\', '-', '?', '|', '%', '<', 'U'
          })
          String junk) {
    try {
      assertThat(read(study(CLEAN + junk))).isEqualTo(READ);
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("s.yaml");
    }
  }

  @Test
  void overridesReplaceAddAndRemove() {
    String[] overrides = {
      "population=2e1",
      "stop.generations=3",
      "priors.no=",
      "priors.b=beta(1, 2)",
      "levels[1]=9",
      "seed=-5"
    };
    StudyFile study = StudyFile.of(study(CLEAN, overrides).source());
    assertThat(read(study)).isEqualTo("[20, b, beta(1, 2), [2.0E-8, 9.0], 3]");
    assertThat(study.seed()).hasValue(-5);
    assertThat(read(study(CLEAN, "levels=[1, 2]"))).endsWith("[1.0, 2.0], 7]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "population",
        "=3",
        "populaton=5",
        "populaton=",
        "population=x",
        "population.a=1",
        "levels.2=1",
        "stop.x=1",
        "levels=[1"
      })
  void aWrongOverrideIsNamed(String override) {
    assertThatThrownBy(() -> read(study(CLEAN, override)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--set '" + override + "'");
  }

  @Test
  void scalarsTakeTheTypeThatIsAskedFor() {
    Section root =
        study(
                "a: 1.5 min\nb: yes\nc: 1.10\nd: [gamma(1, 2), f(g(1, 2), 3), x]\ne: 9007199254740993")
            .root("a", "b", "c", "d", "e");
    assertThat(root.get("a").duration()).isEqualTo(Duration.ofSeconds(90));
    assertThat(root.flag("b", false)).isTrue();
    assertThat(root.get("c").text()).isEqualTo("1.10");
    assertThat(root.get("d").list())
        .map(Value::text)
        .containsExactly("gamma(1, 2)", "f(g(1, 2), 3)", "x");
    assertThat(root.get("d").list().get(0).distribution()).isEqualTo(Distribution.gamma(1, 2));
    assertThat(root.get("e").wholeNumber(0, Long.MAX_VALUE)).isEqualTo(9007199254740993L);
    assertThatThrownBy(() -> root.oneOf("a", "b")).hasMessageContaining("cannot stand beside 'a'");
  }

  @Test
  void pathsStartFromTheStudyAndAreRecorded() throws IOException {
    Path data = Files.createDirectory(folder.resolve("my data"));
    Path ten = Files.createFile(data.resolve("run-10.csv"));
    Path two = Files.createFile(data.resolve("run-2.csv"));
    Files.createFile(data.resolve("._run-3.csv"));
    StudyFile study =
        StudyFile.of(
            new StudySource(
                "study.yaml",
                "a: my data\\run-10.csv\nb: '**/*.csv'\nc: my data/run-1.csv\nd: x*",
                folder,
                List.of()));
    Section root = study.root("a", "b", "c", "d");
    assertThat(root.get("a").file()).isEqualTo(ten);
    assertThat(root.get("b").files()).containsExactly(two, ten);
    assertThat(study.files()).containsExactly(ten, two);
    assertThatThrownBy(() -> root.get("c").file())
        .hasMessageContainingAll("line 3: c:", "did you mean run-10.csv?");
    assertThatThrownBy(() -> root.get("d").files()).hasMessageContaining("no file in");
  }

  @Test
  void aNodeFindsItsCopiesOfTheFiles() throws IOException {
    Path copy = Files.createFile(folder.resolve("x.csv"));
    StudySource source = new StudySource("s.yaml", "a: ../x.csv", Path.of("/far/study"), List.of());
    StudyFile study =
        StudyFile.of(source, path -> folder.resolve(Path.of("/far").relativize(path)));
    assertThat(study.root("a").get("a").file()).isEqualTo(copy);
    assertThat(study.directory()).isEqualTo(folder.resolve("study"));
  }
}
