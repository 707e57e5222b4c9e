package dev.forerun.adapters.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.forerun.adapters.internal.io.AtomicFile;
import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.store.RunStore;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** A report in a run directory: the page, and the data from which it can be written again. */
public final class ReportFiles {
  public static final String PAGE = "report.html";
  public static final String DATA = "report.json";

  private static final long MAX_DATA_BYTES = 64L << 20;
  private static final Set<String> LISTS = Set.of("answer", "warnings", "figures", "sections");

  private ReportFiles() {}

  /** Writes both files, each whole or not at all, and returns the page's path. */
  public static Path write(Report report, Path directory) {
    String json = report.toJson();
    AtomicFile.write(directory.resolve(DATA), json);
    return writePage(json, directory);
  }

  /** Writes the page again from the stored data, and returns its path. */
  public static Path rewrite(Path directory) {
    Path data = directory.resolve(DATA);
    if (!Files.exists(directory)) {
      throw FileProblem.missing(directory);
    }
    if (!Files.isRegularFile(data)) {
      String shown = FileProblem.shown(directory);
      String mend =
          Files.exists(directory.resolve(RunStore.FILE))
              ? "wait for its run, or if that was killed, carry on with: forerun resume " + shown
              : "name the directory of a run that has written results";
      throw new InputException(shown + " holds no " + DATA + "; " + mend);
    }
    try {
      if (Files.size(data) > MAX_DATA_BYTES) {
        throw damaged(data, "it is larger than 64 MB");
      }
      String json = new String(Files.readAllBytes(data), UTF_8);
      check(json, data);
      return writePage(json, directory);
    } catch (IOException e) {
      throw FileProblem.reading(data, e);
    }
  }

  private static Path writePage(String json, Path directory) {
    Path page = directory.resolve(PAGE);
    AtomicFile.write(page, Page.of(json));
    return page;
  }

  private static void check(String json, Path file) throws IOException {
    int version = 0;
    Set<String> lists = new HashSet<>();
    try (JsonParser in = Json.FACTORY.createParser(json)) {
      in.nextToken();
      for (String key = in.nextFieldName(); key != null; key = in.nextFieldName()) {
        if (in.nextToken() == JsonToken.START_ARRAY) {
          lists.add(key);
        } else if (key.equals("format_version")) {
          version = in.getValueAsInt();
        }
        in.skipChildren();
      }
      if (version > Report.FORMAT_VERSION) {
        throw new InputException(
            FileProblem.shown(file)
                + " has format version "
                + version
                + "; use the newer Forerun that wrote it");
      }
      if (version < 1 || !lists.containsAll(LISTS) || in.nextToken() != null) {
        throw damaged(file, "it is not a Forerun report");
      }
    } catch (JsonProcessingException e) {
      throw damaged(file, "it is not complete JSON");
    }
  }

  private static InputException damaged(Path file, String cause) {
    return new InputException(
        FileProblem.shown(file)
            + " cannot be read: "
            + cause
            + "; restore it, or run the study again");
  }
}
