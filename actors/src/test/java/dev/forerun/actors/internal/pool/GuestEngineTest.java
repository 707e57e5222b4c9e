package dev.forerun.actors.internal.pool;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.actors.internal.Engine;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class GuestEngineTest {
  static final class Host {
    public static void main(String[] args) {
      var pool = Engine.local(2).open(new Scripted());
      System.out.println(pool.submit(context -> "answer").join());
    }
  }

  @Test
  @Timeout(120)
  void anEngineIgnoresItsHostsConfigurationPrintsNothingAndLetsTheJvmEnd(@TempDir Path resources)
      throws Exception {
    Files.writeString(resources.resolve("application.conf"), "this is { not even HOCON");
    Process host =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                resources + File.pathSeparator + System.getProperty("java.class.path"),
                Host.class.getName())
            .redirectErrorStream(true)
            .start();

    // Newer JVMs print warnings of their own about Akka's use of Unsafe.
    assertThat(host.inputReader().lines().filter(line -> !line.startsWith("WARNING:")))
        .containsExactly("answer");
    assertThat(host.waitFor()).isZero();
  }
}
