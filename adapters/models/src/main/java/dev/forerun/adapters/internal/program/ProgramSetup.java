package dev.forerun.adapters.internal.program;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.process.Programs;
import dev.forerun.adapters.internal.python.PythonImports;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that one simulation needs in its directory, and the command to run there.
 *
 * @param files what to copy, by its place in that directory
 * @param templates what to write, by its place
 * @param outputs the place of the table; null for standard output
 */
record ProgramSetup(
    List<Placeholders.Template> words,
    Path home,
    Map<Path, Path> files,
    Map<Path, TemplateFile> templates,
    Placeholders.@Nullable Template outputs) {

  /** A larger file is linked to, and not copied for each simulation. */
  private static final long LARGEST_COPY = 4 << 20;

  private static final long LARGEST_TEMPLATE = 64 << 20;

  /** A template is written in the encoding that it was read in. */
  record TemplateFile(Placeholders.Template text, Charset charset) {}

  static ProgramSetup read(Section keys, Placeholders placeholders) {
    Value run = keys.get("run");
    StudyFile study = run.study();
    Path home = study.directory();
    Value output = keys.get("outputs", "stdout");
    Places places = new Places(home);
    Map<Path, TemplateFile> templates = new LinkedHashMap<>();
    for (Value each : keys.find("templates").map(Value::oneOrMore).orElse(List.of())) {
      for (Path file : each.files()) {
        templates.put(
            each.check(() -> places.add(file)), each.check(() -> template(file, placeholders)));
      }
    }
    keys.find("files")
        .ifPresent(all -> all.files().forEach(file -> all.check(() -> places.add(file))));
    Path table = output.parse(ProgramSetup::outputPlace);
    List<Placeholders.Template> words = new ArrayList<>();
    for (String word : Programs.words(run)) {
      // The table of an earlier trial may still lie beside the study.
      Optional<Path> file = Programs.fileIn(word, home).filter(f -> !f.equals(home.resolve(table)));
      String placed = run.check(() -> file.map(f -> places.addNamed(word, f, study)).orElse(word));
      words.add(run.check(() -> placeholders.read(placed)));
      if (words.size() == 1 && file.isPresent() && templates.containsKey(places.of(file.get()))) {
        throw run.error(
            "the program is itself a template; name its interpreter first, like [sh, job.sh]");
      }
    }
    if (templates.containsKey(table)) {
      throw output.error(
          "this is a template too, so a run that wrote nothing would go unseen; name the table that the program writes");
    }
    Map<Path, Path> files = new LinkedHashMap<>(places.files);
    files.keySet().removeIf(place -> templates.containsKey(place) || place.equals(table));
    files.values().forEach(file -> refuseUnfilled(file, placeholders, run));
    boolean printed = output.text().equalsIgnoreCase("stdout");
    return new ProgramSetup(
        words, home, files, templates, printed ? null : output.parse(placeholders::read));
  }

  private static Path outputPlace(String written) {
    try {
      Path place = Path.of(written).normalize();
      if (place.isAbsolute() || place.startsWith("..")) {
        throw new InputException(
            "simulations would overwrite each other's tables there; give a path within the directory that the program runs in, like out.csv");
      }
      return place;
    } catch (InvalidPathException invalid) {
      throw new InputException(Text.quote(written) + " is not a path; correct it", invalid);
    }
  }

  /** A settings file that was left out of {@code templates} would reach the program unfilled. */
  private static void refuseUnfilled(Path file, Placeholders placeholders, Value run) {
    boolean isScript = file.toString().endsWith(".py") || file.toString().endsWith(".sh");
    if (Files.isRegularFile(file) && file.toFile().length() <= LARGEST_COPY && !isScript) {
      byte[] bytes = bytes(file);
      placeholders
          .firstIn(new String(bytes, charsetOf(bytes)))
          .ifPresent(
              name -> {
                throw run.error(
                    "%s holds {{%s}}, which would not be filled in; list it under templates"
                        .formatted(file.getFileName(), name));
              });
    }
  }

  private static TemplateFile template(Path file, Placeholders placeholders) {
    if (file.toFile().length() > LARGEST_TEMPLATE) {
      throw new InputException("a template may have at most 64 MiB; move its data to another file");
    }
    byte[] bytes = bytes(file);
    Charset charset = charsetOf(bytes);
    try {
      return new TemplateFile(placeholders.read(new String(bytes, charset)), charset);
    } catch (InputException e) {
      throw new InputException("in " + file.getFileName() + ", " + e.getMessage(), e);
    }
  }

  private static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw FileProblem.reading(file, e);
    }
  }

  /** One that writes the same bytes back, a byte order mark included. */
  private static Charset charsetOf(byte[] bytes) {
    boolean bigEndian = bytes.length > 1 && (bytes[0] == 0 || bytes[0] == (byte) 0xFE);
    boolean littleEndian = bytes.length > 1 && (bytes[1] == 0 || bytes[0] == (byte) 0xFF);
    Charset likely =
        bigEndian
            ? StandardCharsets.UTF_16BE
            : littleEndian ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    return Arrays.equals(new String(bytes, likely).getBytes(likely), bytes)
        ? likely
        : StandardCharsets.ISO_8859_1;
  }

  /** Fills the directory, and gives the command. */
  List<String> prepare(Path directory, Placeholders.Values values) throws IOException {
    Path table = outputs == null ? directory : place(directory, Path.of(outputs.fill(values)));
    for (Map.Entry<Path, Path> file : files.entrySet()) {
      try (Stream<Path> all = Files.walk(file.getValue(), FileVisitOption.FOLLOW_LINKS)) {
        for (Path each : all.toList()) {
          Path target = place(directory, file.getKey().resolve(file.getValue().relativize(each)));
          if (!target.equals(table)
              && !Files.exists(target)
              && !templates.containsKey(directory.relativize(target))) {
            bring(each, target);
          }
        }
      }
    }
    for (Map.Entry<Path, TemplateFile> template : templates.entrySet()) {
      TemplateFile file = template.getValue();
      Files.write(
          place(directory, template.getKey()), file.text().fill(values).getBytes(file.charset()));
    }
    List<String> command = new ArrayList<>();
    words.forEach(word -> command.add(word.fill(values)));
    String program = command.get(0);
    command.set(
        0,
        Programs.locate(program, Programs.fileIn(program, directory).isPresent() ? directory : home)
            .toString());
    return command;
  }

  private static Path place(Path directory, Path relative) throws IOException {
    Path target = directory.resolve(relative).normalize();
    Files.createDirectories(Objects.requireNonNull(target.getParent()));
    return target;
  }

  private static void bring(Path source, Path target) throws IOException {
    if (Files.isDirectory(source)) {
      Files.createDirectories(target);
      return;
    }
    // A program that has just been copied may be refused as "text file busy".
    if (Files.size(source) > LARGEST_COPY || isProgram(source)) {
      try {
        Files.createSymbolicLink(target, source);
        return;
      } catch (IOException | UnsupportedOperationException noLinks) {
        // Then it is copied after all.
      }
    }
    Files.copy(source, target);
  }

  private static boolean isProgram(Path file) throws IOException {
    if (!Files.isExecutable(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
      return start.startsWith("#!") || start.equals("\177ELF");
    }
  }

  /**
   * Where each file goes: as it lies beside the study, or by its name alone if it lies elsewhere.
   */
  private static final class Places {
    final Map<Path, Path> files = new LinkedHashMap<>();
    private final Path home;

    Places(Path home) {
      this.home = home;
    }

    Path of(Path file) {
      return file.startsWith(home)
          ? home.relativize(file)
          : Objects.requireNonNull(file.getFileName());
    }

    Path add(Path file) {
      Path other = files.putIfAbsent(of(file), file);
      if (other != null && !other.equals(file)) {
        throw new InputException(
            "%s and %s would have one name in a simulation's directory; rename one"
                .formatted(other, file));
      }
      return of(file);
    }

    /** Adds a file that a word names, and gives the word as it must read in the new directory. */
    String addNamed(String word, Path file, StudyFile study) {
      study.register(file);
      Path place = add(file);
      if (file.toString().endsWith(".py")) {
        for (Path module : PythonImports.of(file, home).files()) {
          study.register(module);
          add(module);
        }
      }
      String path = Programs.pathIn(word);
      return path.contains("..")
          ? word.substring(0, word.length() - path.length()) + "./" + place
          : word;
    }
  }
}
