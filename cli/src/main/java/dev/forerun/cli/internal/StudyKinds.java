package dev.forerun.cli.internal;

import dev.forerun.cli.internal.fidelity.FidelityKind;
import dev.forerun.cli.internal.infer.InferKind;
import dev.forerun.cli.internal.lineage.LineageKind;
import dev.forerun.cli.internal.tail.TailKind;
import java.util.ArrayList;
import java.util.List;

/** The kinds of study. */
public final class StudyKinds {
  private StudyKinds() {}

  public static List<StudyKind> all() {
    List<StudyKind> kinds = new ArrayList<>();
    kinds.add(new InferKind());
    kinds.add(new TailKind());
    kinds.add(new LineageKind());
    kinds.add(new FidelityKind());
    return kinds;
  }

  public static List<String> names() {
    return all().stream().map(StudyKind::name).toList();
  }
}
