package dev.forerun.cli.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.cli.internal.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Both scripts, in a mock checkout with stand-ins for Maven and Java. CI runs the real ones. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class LauncherTest {
  private static final String MAVEN =
      """
      echo built >> builds.txt
      echo "Maven's words"
      grep -q broken cli/src/main/A.java && exit 1
      sleep 0.3
      mkdir -p cli/target/launcher/lib
      touch cli/target/launcher/lib/other.jar cli/target/launcher/forerun-cli-1.jar
      """;
  private static final String JAVA =
      """
      case "$*" in
        *-version) echo 'openjdk version "25.0.1"' >&2 ;;
        *Main*) echo "$$"; printf '%s\\n' "$@"; cat; exit 3 ;;
      esac
      """;

  @TempDir Path folder;
  private Path checkout;

  @BeforeEach
  void makeCheckout() throws IOException {
    checkout = folder.resolve("a checkout");
    for (String script : List.of("forerun", "cli/src/main/dist/bin/forerun")) {
      write(checkout.resolve(script), Files.readString(CliRun.ROOT.resolve(script)));
    }
    for (String source :
        List.of(
            "pom.xml",
            "cli/pom.xml",
            "cli/src/main/A.java",
            "adapters/a/pom.xml",
            "adapters/a/src/main/B.java")) {
      write(checkout.resolve(source), "first");
    }
    write(folder.resolve("tools/mvn"), "#!/bin/sh\n" + MAVEN);
    write(folder.resolve("a jdk/bin/java"), "#!/bin/sh\n" + JAVA);
    Files.createSymbolicLink(folder.resolve("tools/forerun"), Path.of("../a checkout/forerun"));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text).toFile().setExecutable(true);
  }

  private Process start(String... args) throws IOException {
    List<String> command = new ArrayList<>(List.of(folder.resolve("tools/forerun").toString()));
    command.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", folder.resolve("a jdk").toString());
    builder.environment().remove("FORERUN_CACHE");
    builder.environment().put("FORERUN_JAVA_OPTS", "-Xmx1g -Dx=*");
    return builder.start();
  }

  private static CliRun finish(Process process) throws IOException, InterruptedException {
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new CliRun(process.waitFor(), out, err);
  }

  @Test
  void itBecomesJavaWithTheArgumentsAsGiven() throws Exception {
    Process process = start("run", "my study.yaml", "*", "");
    CliRun run = finish(process);
    assertThat(run.out().lines().toList())
        .startsWith(Long.toString(process.pid()))
        .contains("-Xmx1g", "-Dx=*", "--sun-misc-unsafe-memory-access=allow")
        .endsWith("run", "my study.yaml", "*", "");
    assertThat(run.exitCode()).isEqualTo(3);
  }

  @Test
  void twoAtOnceBuildOnceAndOnlyAChangeBuildsAgain() throws Exception {
    Process first = start("run");
    assertThat(finish(start("run")).exitCode()).isEqualTo(finish(first).exitCode()).isEqualTo(3);
    assertThat(finish(start("run")).err()).isEmpty();
    assertThat(checkout.resolve("builds.txt")).content().hasLineCount(1);
    write(checkout.resolve("cli/src/main/A.java"), "other");
    finish(start("run"));
    assertThat(checkout.resolve("builds.txt")).content().hasLineCount(2);
  }

  @Test
  void aBuildIsKeptForAsLongAsAStudyRunsFromIt() throws Exception {
    Process running = start("run");
    String classpath =
        running
            .inputReader(UTF_8)
            .lines()
            .filter(line -> line.contains(".jar"))
            .findFirst()
            .orElseThrow();
    Path jar = Path.of(classpath.substring(0, classpath.indexOf(".jar") + 4));
    write(checkout.resolve("cli/src/main/A.java"), "second");
    finish(start("run"));
    assertThat(jar).exists();
    finish(running);
    write(checkout.resolve("cli/src/main/A.java"), "third");
    finish(start("run"));
    assertThat(jar).doesNotExist();
  }

  @Test
  void aFailedBuildShowsMavensWordsAndHoldsNoLock() throws Exception {
    write(checkout.resolve("cli/src/main/A.java"), "broken");
    CliRun run = finish(start("run"));
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("Maven's words", "the build failed");
    write(checkout.resolve("cli/src/main/A.java"), "mended");
    assertThat(finish(start("run")).err()).doesNotContain("Waiting");
  }
}
