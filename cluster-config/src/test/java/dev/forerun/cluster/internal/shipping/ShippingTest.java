package dev.forerun.cluster.internal.shipping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.core.model.InputException;
import dev.forerun.protocol.internal.Manifest;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShippingTest {
  private static final Manifest.Study STUDY = new Manifest.Study("study.yaml", "", List.of());

  @TempDir Path home;
  @TempDir Path node;

  private Path write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(home.resolve(name).getParent());
    return Files.write(home.resolve(name), bytes);
  }

  private StudyCopy ship(StudyBundle bundle) {
    StudyCopy copy = StudyCopy.begin(bundle.manifest(), node);
    for (var fetch = copy.wanted(); fetch.isPresent(); fetch = copy.wanted()) {
      copy.store(bundle.chunk(fetch.get().file(), fetch.get().offset()));
    }
    return copy;
  }

  @Test
  void filesKeepTheirContentsAndTheirPlacesAroundTheStudy() throws IOException {
    byte[] large = new byte[5_000_001];
    new Random(1).nextBytes(large);
    Path data = write("data/big table.csv", large);
    Path script = write("study/model.sh", new byte[] {'a', 'b', 'c'});
    script.toFile().setExecutable(true);
    write("study/classes/a/Empty.class", new byte[0]);
    write("study/classes/.git/HEAD", new byte[1]);
    StudyBundle bundle =
        StudyBundle.of(
            STUDY, home.resolve("study"), List.of(data, script, home.resolve("study/classes")));

    // The SHA-256 of "abc" is the example in FIPS 180.
    assertThat(bundle.manifest().files().get(2).sha256()).startsWith("ba7816bf8f01cfea");
    try (StudyCopy copy = ship(bundle)) {
      assertThat(Files.mismatch(copy.directory().resolve("../data/big table.csv"), data))
          .isEqualTo(-1);
      assertThat(copy.relocate(script))
          .isEqualTo(copy.directory().resolve("model.sh"))
          .isExecutable();
      assertThat(copy.directory().resolve("classes/a/Empty.class")).isEmptyFile();
      assertThat(copy.directory().resolve("classes/.git")).doesNotExist();
      assertThat(copy.originalDirectory()).isEqualTo(home.resolve("study"));
    }
    assertThat(node).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"x = 2", "x", ""})
  void aFileThatHasChangedIsRefused(String text) throws IOException {
    Path script = Files.writeString(home.resolve("model.py"), "x = 1");
    StudyBundle bundle = StudyBundle.of(STUDY, home, List.of(script));
    Files.writeString(script, text);
    assertThatThrownBy(() -> ship(bundle)).hasMessageContaining("model.py has changed");
  }

  @Test
  void noNameLeavesTheStudysDirectory() {
    for (String name : List.of("../out", "a/../../out", node.resolve("out").toString())) {
      List<Manifest.File> files = List.of(new Manifest.File(name, 0, "", false));
      for (Manifest manifest :
          List.of(
              new Manifest(STUDY, "/", "", List.of(), files),
              new Manifest(STUDY, "/", "", List.of(name), List.of()),
              new Manifest(STUDY, "/", name, List.of(), List.of()))) {
        assertThatThrownBy(() -> StudyCopy.begin(manifest, node))
            .hasMessageContaining("leaves the study's directory");
      }
    }
    assertThat(node).isEmptyDirectory();
  }

  @Test
  void tooMuchIsRefusedBeforeAnythingIsRead() throws IOException {
    Path huge = home.resolve("huge.bin");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(StudyBundle.MOST_BYTES + 1);
    }
    assertThatThrownBy(() -> StudyBundle.of(STUDY, home, List.of(huge)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("huge.bin", "2 GiB");
  }
}
