package dev.forerun.cluster.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterSettingsTest {
  @TempDir Path directory;

  private Path profile(String text) throws IOException {
    return Files.writeString(directory.resolve("cluster.conf"), text);
  }

  @Test
  void withNothingSetARunIsLocal() {
    ClusterSettings settings = ClusterSettings.load(null, Map.of(), Map.of());
    assertThat(settings.listen()).isEmpty();
    assertThat(settings.workers()).isEmpty();
    assertThat(settings.security().allowsNetwork()).isFalse();
  }

  @Test
  void aFlagWinsOverAVariableAndAVariableOverTheFile() throws IOException {
    Path file = profile("\uFEFFforerun { workers = 1, listen = 1, wait = 5m, tls = keys }\r\n");
    ClusterSettings settings =
        ClusterSettings.load(
            null,
            Map.of(
                "FORERUN_CONFIG", file.toString(),
                "FORERUN_WORKERS", "2",
                "FORERUN_LISTEN", "localhost:2",
                "FORERUN_JOIN", "a:1, [::1]:2",
                "FORERUN_STAY", "1"),
            Map.of("workers", "3"));

    assertThat(settings.workers()).hasValue(3);
    assertThat(settings.listen()).contains(new Endpoint("localhost", 2));
    assertThat(settings.join()).containsExactly(new Endpoint("a", 1), new Endpoint("::1", 2));
    assertThat(settings.stay()).isTrue();
    assertThat(settings.patience()).isEqualTo(Duration.ofMinutes(5));
    assertThat(settings.security().tls()).contains(directory.resolve("keys"));
  }

  @Test
  void aPortAloneMeansLoopback() {
    assertThat(Endpoint.parse("listen", "2552", true))
        .isEqualTo(Endpoint.parse("listen", ":2552", true))
        .isEqualTo(new Endpoint("127.0.0.1", 2552));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "forerun.lisen = 1 | did you mean 'listen'?",
        "forrun.listen = 1 | did you mean 'forerun'?",
        "listen = 1 | belongs in a block",
        "forerun = 3 | a profile is HOCON",
        "forerun.listen = 127.0.0.1:2552 | double quotes",
        "forerun.listen = head | line 1: forerun.listen: 'head' is not an address",
        "forerun.listen = 70000 | there is no port 70000",
        "forerun.join = [0] | port 0 cannot be joined",
        "forerun.workers = -1 | expected a whole number",
        "forerun.stay = perhaps | expected true or false",
        "forerun.wait = 30000 | with its unit",
        "forerun.listen = ${NO_SUCH_VARIABLE} | set that environment variable",
        "akka.cluster.seed-nodes = [] | it follows from forerun.join",
        "akka.remote.artery.canonical.hostname = head | it follows from forerun.listen"
      })
  void aMistakeNamesTheFileAndTheMend(String text, String message) throws IOException {
    Path file = profile(text);
    assertThatThrownBy(() -> ClusterSettings.load(file, Map.of(), Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cluster.conf", message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"one-machine", "seed-nodes", "dns"})
  void theProfilesServeBothRoles(String name) {
    Path file =
        Path.of(System.getProperty("forerun.root"), "cluster-config/profiles", name + ".conf");
    ClusterSettings settings = ClusterSettings.load(file, Map.of(), Map.of());
    assertThat(settings.join()).isNotEmpty();
    settings.security().permit(settings.listen().orElseThrow().resolve());
  }

  @Test
  void beyondLoopbackNeedsTlsOrAnAdmission() throws IOException {
    InetAddress everywhere = InetAddress.getByAddress(new byte[4]);
    assertThatThrownBy(() -> new Security(Optional.empty(), "", false).permit(everywhere))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("--tls", "--insecure");
    new Security(Optional.empty(), "", true).permit(everywhere);
    new Security(Optional.of(directory), "", false).permit(everywhere);
  }

  @Test
  void certificatesArePrivateAndNeverOverwritten() throws Exception {
    Certificates.create(directory, "secret", 30);

    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("node.p12", "trust.p12");
    assertThat(Files.getPosixFilePermissions(directory.resolve("node.p12")))
        .allMatch(permission -> permission.name().startsWith("OWNER"));
    assertThat(new Security(Optional.of(directory), "secret", false).context()).isPresent();
    assertThatThrownBy(new Security(Optional.of(directory), "wrong", false)::context)
        .hasMessageContaining("tls-password");
    assertThatThrownBy(() -> Certificates.create(directory, "secret", 30))
        .hasMessageContaining("already holds certificates");
  }
}
