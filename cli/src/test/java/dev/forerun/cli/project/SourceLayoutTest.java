package dev.forerun.cli.project;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.cli.internal.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The shape of the shipped sources, which class files do not show. */
class SourceLayoutTest {
  private static final String PACKAGE_INFO = "package-info.java";
  private static final int MOST_CLASSES = 25;
  private static final int MOST_LINES = 350;

  /** Released types, and the kernel that needs their package-private hooks. */
  private static final Path FIDELITY_API = Path.of("dev/forerun/core/fidelity");

  private static final List<Path> CLASSES = new ArrayList<>();

  @BeforeAll
  static void findSources() throws IOException {
    try (Stream<Path> roots =
        Files.find(CliRun.ROOT, 5, (path, attributes) -> path.endsWith("src/main/java"))) {
      for (Path root : roots.filter(SourceLayoutTest::isShipped).toList()) {
        try (Stream<Path> files = Files.walk(root)) {
          files
              .filter(file -> file.toString().endsWith(".java") && !file.endsWith(PACKAGE_INFO))
              .forEach(CLASSES::add);
        }
      }
    }
    assertThat(CLASSES).anyMatch(file -> file.endsWith("Problem.java"));
  }

  private static boolean isShipped(Path root) {
    String module = CliRun.ROOT.relativize(root).getName(0).toString();
    return !module.startsWith(".") && !module.equals("benchmarks");
  }

  @Test
  void everyPackageSaysWhatItHolds() {
    assertThat(packages().keySet())
        .allSatisfy(folder -> assertThat(folder.resolve(PACKAGE_INFO)).content().startsWith("/**"));
  }

  @Test
  void noPackageOutgrowsOneConcept() {
    assertThat(packages().keySet())
        .filteredOn(folder -> packages().get(folder).size() > MOST_CLASSES)
        .allMatch(folder -> folder.endsWith(FIDELITY_API));
  }

  @Test
  void noFileOutgrowsOneJob() {
    assertThat(CLASSES)
        .allSatisfy(
            file ->
                assertThat(Files.readAllLines(file).size())
                    .as("lines of %s", file)
                    .isLessThan(MOST_LINES));
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(CLASSES.stream().collect(groupingBy(Path::getFileName)).values())
        .filteredOn(files -> files.size() > 1)
        .isEmpty();
  }

  private static Map<Path, List<Path>> packages() {
    return CLASSES.stream().collect(groupingBy(Path::getParent));
  }
}
