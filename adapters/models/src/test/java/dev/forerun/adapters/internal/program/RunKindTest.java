package dev.forerun.adapters.internal.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.adapters.internal.model.LoadedModel;
import dev.forerun.adapters.internal.model.Trial;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelOutputs;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunKindTest {
  @TempDir Path directory;
  private Trial trial;

  @BeforeEach
  void start() {
    trial = new Trial(directory);
  }

  @AfterEach
  void close() {
    trial.close();
  }

  @Test
  void eachSimulationHasAFreshDirectoryWithItsFilesAndTemplates() throws Exception {
    trial
        .write(
            "sim",
            """
        #!/bin/sh
        test ! -e trace -a ! -e out/table.csv || exit 1
        touch trace; echo changed >> data/base.txt
        pwd > "$2"
        { echo 'day;y'; echo "$1;$(wc -l < data/base.txt)"; cat config/in.txt; } > out/table.csv
        """)
        .toFile()
        .setExecutable(true);
    trial.write("data/base.txt", "one\n");
    trial.write("out/table.csv", "stale");
    trial.write("config/in.txt", "{{ n }};{{x}}\n");
    trial.open(
        "{run: [./sim, '{{seed}}', '%s', out/table.csv], templates: [config/in.txt], files: [data], outputs: out/table.csv}"
            .formatted(directory.resolve("where")));
    trial.at(2);
    ModelOutputs outputs = trial.at(1e-7 / 3);

    assertThat(outputs.names()).containsExactly("day", "y");
    assertThat(outputs.values(0)[0]).isBetween(0.0, 0x1p31);
    assertThat(outputs.values(0)[1]).isEqualTo(3);
    assertThat(outputs.values(1)).containsExactly(2, 1e-7 / 3);
    assertThat(Path.of(Files.readString(directory.resolve("where")).strip())).doesNotExist();
    assertThat(trial.fileNames()).containsExactlyInAnyOrder("sim", "config/in.txt", "data");
    assertThat(trial.loaded.warnings()).isEmpty();
  }

  @Test
  void noShellSeesAValue() throws Exception {
    trial.write("count.sh", "echo $# ${#1}");
    trial.open(
        "{run: [sh, count.sh, '{{label}}', '{{x}}'], outputs: stdout, parameters: {label: 'a $(b); c'}}");

    assertThat(trial.at(1).values(0)).containsExactly(2, 9);
    assertThat(trial.loaded.warnings()).singleElement().asString().contains("names 'n'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "ISO-8859-1"})
  void aTemplateKeepsItsEncodingAndItsOtherBraces(String encoding) throws Exception {
    Charset charset = Charset.forName(encoding);
    String text = (encoding.startsWith("UTF") ? "\uFEFF" : "") + "µ = %s\r\nm = {{1, 2}} {{3}}\r\n";
    Files.write(directory.resolve("in.txt"), text.formatted("{{x}}").getBytes(charset));
    trial.write("keep.sh", "cp in.txt \"$1\"; echo 1");
    trial
        .open(
            "{run: [sh, keep.sh, '%s', '{{seed}}'], templates: in.txt, outputs: stdout}"
                .formatted(directory.resolve("seen")))
        .at(2);

    assertThat(directory.resolve("seen")).hasBinaryContent(text.formatted("2.0").getBytes(charset));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2.5|[2.5]",
        "1 2 3|[1.0, 2.0, 3.0]",
        "1\\n2\\n|[1.0, 2.0]",
        "1 2\\n3 4\\n|[1.0, 2.0, 3.0, 4.0]",
        "Solver 2 starts\\ntime\\ty\\n1\\t5\\n2\\tnan\\n|time = [1.0, 2.0], y = [5.0, NaN]",
        "name,value\\ny,4\\nz,5\\n|y = [4.0], z = [5.0]",
        "time,name,value\\n1,y,4\\n1,z,5\\n2,y,6\\n2,z,7\\n|time = [1.0, 2.0], y = [4.0, 6.0], z = [5.0, 7.0]"
      })
  void readsWhatProgramsPrint(String printed, String expected) throws Exception {
    trial.wanted = expected.contains("y") ? List.of("y") : List.of();
    trial.open("{run: [printf, '%s%%.0s', '{{seed}}'], outputs: stdout}".formatted(printed));

    assertThat(trial.at(1)).hasToString(expected);
  }

  @Test
  void aFailureShowsItsCodeAndLastWordsAndTheFirstFewAreKept() throws Exception {
    trial.write("fail.sh", "echo 1; echo mesh too coarse >&2; exit 3");
    trial.open("{run: [sh, fail.sh], outputs: stdout}");
    for (int i = 0; i < 5; i++) {
      assertThatThrownBy(() -> trial.at(1))
          .hasMessageContaining("exited with code 3")
          .hasMessageEndingWith("mesh too coarse");
    }

    assertThat(trial.log).hasSize(3);
    for (String line : trial.log) {
      File kept = new File(line.substring(line.indexOf("kept: ") + 6));
      assertThat(kept.listFiles()).hasSize(3).allMatch(File::delete);
      assertThat(kept.delete()).isTrue();
    }
  }

  @Test
  void anUnseededProgramIsReportedOnlyIfItIsRandom() throws Exception {
    trial.open("{run: [date, +%s], outputs: stdout}").at(1);
    LoadedModel byTheClock = trial.loaded;
    trial.open("{run: [echo, '{{x}}'], outputs: stdout}").at(1);

    assertThat(byTheClock.laterWarnings().get()).singleElement().asString().contains("{{seed}}");
    assertThat(trial.loaded.laterWarnings().get()).isEmpty();
  }

  @Test
  void anInterruptEndsTheProgramAndRemovesItsDirectory() throws Exception {
    Path note = directory.resolve("note");
    trial.write("hang.sh", "echo $$ $PWD > \"$1.new\"; mv \"$1.new\" \"$1\"; sleep 1000");
    trial.open("{run: [sh, hang.sh, '%s'], outputs: stdout}".formatted(note));
    FutureTask<ModelOutputs> hung = new FutureTask<>(trial.submit(1));
    Thread thread = new Thread(hung);
    thread.start();
    while (!Files.exists(note) && !hung.isDone()) {
      Thread.sleep(5);
    }
    thread.interrupt();

    assertThatThrownBy(hung::get).hasCauseInstanceOf(InterruptedException.class);
    String[] words = Files.readString(note).strip().split(" ", 2);
    assertThat(ProcessHandle.of(Long.parseLong(words[0]))).isEmpty();
    assertThat(Path.of(words[1])).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{run: [sim, '{{sed}}'], outputs: stdout}|did you mean {{seed}}?",
        "{run: [sim, '{{x:.3f}}'], outputs: stdout}|nothing gives {{x:.3f}} a value",
        "{run: [sim, {{x}}], outputs: stdout}|quotes",
        "{run: [sim, in.txt], outputs: stdout}|list it under templates",
        "{run: [sim], files: in.txt, outputs: stdout}|list it under templates",
        "{run: [sim]}|'outputs' is missing",
        "{run: [sim], outputs: ../out.csv}|would overwrite each other's",
        "{run: [sim], templates: in.txt, outputs: in.txt}|this is a template too",
        "{run: 'sim > out.csv', outputs: out.csv}|no shell reads this"
      })
  void aMistakeIsNamedWithItsMend(String key, String mend) throws IOException {
    trial.write("in.txt", "{{x}}");

    assertThatThrownBy(() -> trial.load(key))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(mend);
  }
}
