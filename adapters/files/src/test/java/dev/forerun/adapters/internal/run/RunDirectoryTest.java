package dev.forerun.adapters.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.forerun.adapters.internal.study.StudySource;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunDirectoryTest {
  private static final StudySource STUDY =
      new StudySource(
          "flu/study.yaml",
          "study: démo\r\n",
          Path.of("/data/flu"),
          List.of("seed=7", "a=[\"b\"]"));

  @TempDir Path folder;

  private RunDirectory create(boolean overwrite) {
    return RunDirectory.create(folder, STUDY, "demo", 7, overwrite);
  }

  @Test
  void runsAreNumberedAfterTheStudy() throws IOException {
    Files.createDirectory(folder.resolve("flu-9"));
    try (RunDirectory run = RunDirectory.createUnder(folder, STUDY, "demo", 7)) {
      assertThat(run.path()).isEqualTo(folder.resolve("flu-10"));
    }
  }

  @Test
  void theSummaryIsValidJsonEvenWithNaN() throws IOException {
    try (RunDirectory run = create(false)) {
      Summary summary = new Summary().put("x", new double[] {2e-8, Double.NaN});
      summary.object("a\"b").put("y", Double.POSITIVE_INFINITY).put("z", List.of(1L, true));
      run.writeSummary(summary);
    }
    assertThat(new ObjectMapper().readTree(folder.resolve("summary.json").toFile()))
        .hasToString(
            """
            {"format_version":1,"study":"demo","seed":7,"x":[2.0E-8,null],"a\\"b":{"y":null,"z":[1,true]}}""");
  }

  @Test
  void anEarlierRunIsReplacedOnlyWhenAskedAndTheUsersFilesStay() throws IOException {
    Files.writeString(folder.resolve("tail.csv"), "mine");
    try (RunDirectory run = create(false)) {
      Files.writeString(run.file("tail.csv"), "result");
    }
    Files.writeString(folder.resolve("notes.txt"), "later");
    assertThatThrownBy(() -> create(false))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--overwrite");
    assertThat(folder.resolve("tail.csv")).hasContent("result");
    create(true).close();
    assertThat(folder.resolve("tail.csv")).doesNotExist();
    assertThat(folder.resolve("tail.csv.1.bak")).hasContent("mine");
    assertThat(folder.resolve("notes.txt")).hasContent("later");
  }

  @Test
  void overwritingRemovesNothingOutsideTheDirectory() throws IOException {
    Path outside = Files.writeString(folder.resolve("keep.txt"), "mine");
    Path out = Files.createDirectory(folder.resolve("out"));
    new RunManifest("demo", 1, "s", folder, List.of(), List.of("../keep.txt", outside.toString()))
        .write(out);
    RunDirectory.create(out, STUDY, "demo", 7, true).close();
    assertThat(outside).exists();
  }

  @Test
  void anOpenRunKeepsOthersOut() {
    try (RunDirectory run = create(false)) {
      assertThatThrownBy(() -> create(true)).hasMessageContaining("in use");
      assertThatThrownBy(() -> RunDirectory.reopen(run.path())).hasMessageContaining("in use");
    }
    RunDirectory.reopen(folder).close();
  }

  @Test
  void aReopenedRunHasItsStudyAndItsLog() {
    try (RunDirectory run = create(false)) {
      run.log("first");
    }
    assertThat(RunDirectory.studyOf(folder)).isEqualTo(STUDY);
    try (RunDirectory run = RunDirectory.reopen(folder)) {
      run.log("second");
      run.recordOverrides(List.of("seed=7"));
    }
    assertThat(folder.resolve("run.log")).content().contains("first", "second");
    assertThat(RunDirectory.studyOf(folder).overrides()).containsExactly("seed=7");
  }

  @Test
  void whatIsNoRunIsRefused() throws IOException {
    assertThatThrownBy(() -> RunDirectory.reopen(folder)).hasMessageContaining("holds no run");
    Path manifest = Files.writeString(folder.resolve("run.json"), "{\"format_version\": 2}");
    assertThatThrownBy(() -> RunDirectory.reopen(folder)).hasMessageContaining("newer Forerun");
    Files.writeString(manifest, "{\"mine\": ");
    assertThatThrownBy(() -> create(true)).hasMessageContaining("damaged");
    assertThatThrownBy(() -> RunDirectory.create(manifest, STUDY, "demo", 7, false))
        .hasMessageContaining("is in the way");
  }
}
