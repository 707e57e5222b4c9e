package dev.forerun.studies.internal.kind;

import dev.forerun.adapters.internal.study.StudyFile;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** A study that has been read and validated. Its source includes the seed, even a drawn one. */
public record LoadedStudy(StudyFile file, StudyKind kind, long seed, PreparedStudy prepared) {
  /** Short enough to type, and exact in every JSON reader. */
  private static final long DRAWN_SEEDS = 1_000_000_000;

  public static LoadedStudy of(StudyFile file, List<StudyKind> kinds) {
    List<String> names = kinds.stream().map(StudyKind::name).toList();
    StudyKind kind = kinds.get(names.indexOf(file.kind(names)));
    long seed = file.seed().orElseGet(() -> ThreadLocalRandom.current().nextLong(DRAWN_SEEDS));
    StudyFile seeded =
        file.seed().isPresent() ? file : StudyFile.of(file.source().with(List.of("seed=" + seed)));
    return new LoadedStudy(seeded, kind, seed, kind.prepare(seeded, seed));
  }

  /** The same study with further {@code KEY=VALUE} settings. */
  public LoadedStudy with(List<String> settings) {
    return of(StudyFile.of(file.source().with(settings)), List.of(kind));
  }
}
