package dev.forerun.studies.internal.lineage.keys;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** TrackMate saves its sessions as XML, which people take for a track table. */
final class TrackMateFiles {
  private static final int START = 4096;
  private static final Pattern ROOT = Pattern.compile("<TrackMate[\\s>]|<Tracks\\s+nTracks");

  private TrackMateFiles() {}

  static void refuse(Path file) {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (ROOT.matcher(new String(in.readNBytes(START), ISO_8859_1).replace("\0", "")).find()) {
        throw new InputException(
            "%s is a TrackMate XML file, not a table; open it in TrackMate, run the action 'Export to CTC format', and name the track table that it writes (res_track.txt) under 'tracks'"
                .formatted(FileProblem.shown(file)));
      }
    } catch (IOException e) {
      throw FileProblem.reading(file, e);
    }
  }
}
