package dev.forerun.cli.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** What release 0.1.0 (commit 290de94) offered and wrote. Never regenerate these resources. */
final class Released {
  private Released() {}

  static List<String> lines(String name) throws IOException {
    try (InputStream in = Released.class.getResourceAsStream(name + "-0.1.0.txt")) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    }
  }

  /** Unpacks its sample studies into samples/, and runs that it made of them into runs/. */
  static void unpack(Path root) throws IOException {
    try (var zip = new ZipInputStream(Released.class.getResourceAsStream("release-0.1.0.zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = root.resolve(entry.getName());
        if (entry.isDirectory()) {
          Files.createDirectories(file);
        } else if (file.endsWith("run.json")) {
          Files.writeString(
              file, new String(zip.readAllBytes(), UTF_8).replace("ROOT", root.toString()));
        } else {
          Files.copy(zip, file);
        }
      }
    }
  }
}
