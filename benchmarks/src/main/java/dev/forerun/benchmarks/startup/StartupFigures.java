package dev.forerun.benchmarks.startup;

import dev.forerun.adapters.internal.table.TableReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/**
 * Whole-process times through the launcher, with and without class-data sharing, and the speed of
 * the table reader. Run it from the project's root, or name that in the property forerun.root.
 */
public final class StartupFigures {
  private static final Path ROOT = Path.of(System.getProperty("forerun.root", "")).toAbsolutePath();
  private static final int REPEATS = 3;
  private static final int ROWS = 2_000_000;

  private StartupFigures() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("forerun-startup");
    try {
      String study = ROOT.resolve("samples/conversion-reaction/study.yaml").toString();
      String out = folder.resolve("out").toString();
      launch(Map.of(), "check", study);
      System.out.println("| Whole process, median of 3 | Forerun | Without class-data sharing |");
      System.out.println("| --- | --- | --- |");
      command("`forerun --help`", "--help");
      command("`forerun check`, conversion reaction", "check", study);
      command(
          "`forerun run`, conversion reaction, N = 1,000",
          "run",
          study,
          "--out",
          out,
          "--overwrite");
      table(folder.resolve("events.csv"));
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static void command(String label, String... args) throws Exception {
    double shared = medianSeconds(() -> launch(Map.of(), args));
    double plain = medianSeconds(() -> launch(Map.of("FORERUN_CACHE", "none"), args));
    System.out.printf(Locale.ROOT, "| %s | %.2f s | %.2f s |%n", label, shared, plain);
  }

  private static int launch(Map<String, String> environment, String... args)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(ROOT.resolve("forerun").toString()));
    command.addAll(List.of(args));
    ProcessBuilder process =
        new ProcessBuilder(command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD);
    process.environment().putAll(environment);
    int code = process.start().waitFor();
    if (code != 0) {
      throw new IllegalStateException(command + " ended with " + code);
    }
    return code;
  }

  private static void table(Path file) throws Exception {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("time,divisions,deaths\n");
      for (int row = 0; row < ROWS; row++) {
        out.write(row / 8.0 + "," + row % 1000 + "," + row % 7 + "\n");
      }
    }
    if (sumByReader(file) != sumBySplitting(file)) {
      throw new IllegalStateException("the two readers disagree");
    }
    double reader = 1e9 * medianSeconds(() -> sumByReader(file)) / ROWS;
    double plain = 1e9 * medianSeconds(() -> sumBySplitting(file)) / ROWS;
    System.out.printf(
        "%n| Reading a table | Forerun | `split` and `parseDouble` |%n| --- | --- | --- |%n");
    System.out.printf(
        Locale.ROOT, "| A row of three numbers | %.0f ns | %.0f ns |%n", reader, plain);
  }

  private static double sumByReader(Path file) {
    double sum = 0;
    try (TableReader rows = TableReader.open(file)) {
      while (rows.next()) {
        sum += rows.number(0) + rows.number(1) + rows.number(2);
      }
    }
    return sum;
  }

  private static double sumBySplitting(Path file) throws IOException {
    try (BufferedReader lines = Files.newBufferedReader(file)) {
      return lines
          .lines()
          .skip(1)
          .map(line -> line.split(",", -1))
          .mapToDouble(
              cells ->
                  Double.parseDouble(cells[0])
                      + Double.parseDouble(cells[1])
                      + Double.parseDouble(cells[2]))
          .sum();
    }
  }

  private static double medianSeconds(Callable<?> work) throws Exception {
    double[] seconds = new double[REPEATS];
    for (int i = 0; i < REPEATS; i++) {
      long start = System.nanoTime();
      work.call();
      seconds[i] = (double) (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[REPEATS / 2];
  }
}
