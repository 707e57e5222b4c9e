package dev.forerun.adapters.internal.sbml.equations;

import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.math.Statement;
import dev.forerun.core.model.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Slots that are defined by formulas, in an order in which each follows all that it reads. */
public final class Dependencies {
  private static final int NAMES_IN_A_LOOP = 8;

  private final Map<Integer, Expr> formulas;
  private final Map<Integer, Set<Integer>> reads = new HashMap<>();
  private final Map<Integer, List<Integer>> readers = new HashMap<>();
  private final Map<Integer, Integer> positions = new LinkedHashMap<>();

  public Dependencies(Map<Integer, Expr> formulas, SlotLayout layout) {
    this.formulas = formulas;
    formulas.forEach(
        (slot, formula) -> {
          reads.put(slot, slotsIn(List.of(formula)));
          readsOf(slot)
              .forEach(read -> readers.computeIfAbsent(read, k -> new ArrayList<>()).add(slot));
        });
    sort();
    if (positions.size() < formulas.size()) {
      List<String> names = loop().stream().limit(NAMES_IN_A_LOOP).map(layout::key).toList();
      throw new InputException(
          "the formulas for " + String.join(", ", names) + " depend on themselves; break the loop");
    }
  }

  public List<Statement> all() {
    return statements(positions.keySet());
  }

  /** What must be computed before these formulas can be. */
  public List<Statement> neededBy(Collection<Expr> roots) {
    return statements(reach(slotsIn(roots), this::readsOf));
  }

  /** What must be computed again when these slots have changed. */
  public List<Statement> affectedBy(Collection<Integer> changed) {
    return statements(reach(changed, this::readersOf));
  }

  /** A block that needs no slot to be up to date, and gives these formulas as its results. */
  public List<Statement> computing(List<Expr> results) {
    List<Statement> block = new ArrayList<>(neededBy(results));
    block.addAll(asResults(results));
    return block;
  }

  public static List<Statement> asResults(List<Expr> results) {
    return IntStream.range(0, results.size())
        .mapToObj(i -> Statement.toResult(i, results.get(i)))
        .toList();
  }

  private void sort() {
    Map<Integer, Integer> waitingFor = new HashMap<>();
    Deque<Integer> ready = new ArrayDeque<>();
    for (int slot : formulas.keySet()) {
      int count = (int) readsOf(slot).stream().filter(formulas::containsKey).count();
      waitingFor.put(slot, count);
      if (count == 0) {
        ready.add(slot);
      }
    }
    while (!ready.isEmpty()) {
      int slot = ready.remove();
      positions.put(slot, positions.size());
      for (int reader : readersOf(slot)) {
        if (waitingFor.merge(reader, -1, Integer::sum) == 0) {
          ready.add(reader);
        }
      }
    }
  }

  /** Every unsorted slot reads another, so following them must come round. */
  private List<Integer> loop() {
    Set<Integer> path = new LinkedHashSet<>();
    int slot = firstUnsorted(formulas.keySet());
    while (path.add(slot)) {
      slot = firstUnsorted(readsOf(slot));
    }
    List<Integer> walked = List.copyOf(path);
    return walked.subList(walked.indexOf(slot), walked.size());
  }

  private int firstUnsorted(Collection<Integer> slots) {
    return slots.stream()
        .filter(slot -> formulas.containsKey(slot) && !positions.containsKey(slot))
        .findFirst()
        .orElseThrow();
  }

  private List<Statement> statements(Collection<Integer> slots) {
    return slots.stream()
        .filter(positions::containsKey)
        .sorted(Comparator.comparingInt(slot -> positions.getOrDefault(slot, 0)))
        .map(slot -> Statement.toSlot(slot, Objects.requireNonNull(formulas.get(slot))))
        .toList();
  }

  private Collection<Integer> readsOf(int slot) {
    return reads.getOrDefault(slot, Set.of());
  }

  private Collection<Integer> readersOf(int slot) {
    return readers.getOrDefault(slot, List.of());
  }

  private static Set<Integer> reach(
      Collection<Integer> start, IntFunction<Collection<Integer>> next) {
    Set<Integer> seen = new HashSet<>(start);
    Deque<Integer> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      for (int slot : next.apply(open.remove())) {
        if (seen.add(slot)) {
          open.add(slot);
        }
      }
    }
    return seen;
  }

  static Set<Integer> slotsIn(Collection<Expr> roots) {
    Set<Integer> slots = new LinkedHashSet<>();
    for (Expr root : roots) {
      root.forEach(
          node -> {
            if (node.op() == Op.SLOT) {
              slots.add(node.index());
            }
          });
    }
    return slots;
  }
}
