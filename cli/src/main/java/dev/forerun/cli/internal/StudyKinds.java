package dev.forerun.cli.internal;

import java.util.ArrayList;
import java.util.List;

/** The kinds of study. */
public final class StudyKinds {
  private StudyKinds() {}

  public static List<StudyKind> all() {
    List<StudyKind> kinds = new ArrayList<>();
    return kinds;
  }

  public static List<String> names() {
    return all().stream().map(StudyKind::name).toList();
  }
}
