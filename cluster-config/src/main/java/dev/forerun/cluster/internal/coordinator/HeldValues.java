package dev.forerun.cluster.internal.coordinator;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Which shared values a node holds. The coordinator decides what the node forgets, so it never
 * sends a task without its values and never has to be asked for one.
 */
final class HeldValues {
  private static final long OVERHEAD_BYTES = 1024;

  private final long capacity;
  private final Map<String, Long> sizes = new LinkedHashMap<>(16, 0.75f, true);
  private long total;

  HeldValues(long capacity) {
    this.capacity = capacity;
  }

  /** Whether the node holds it. If so, it now counts as recently used. */
  boolean use(String key) {
    return sizes.get(key) != null;
  }

  void add(String key, int bytes) {
    sizes.put(key, bytes + OVERHEAD_BYTES);
    total += bytes + OVERHEAD_BYTES;
  }

  /** Drops and returns the least recently used keys that do not fit, sparing those needed now. */
  List<String> trim(Collection<String> needed) {
    List<String> dropped = new ArrayList<>();
    Iterator<Map.Entry<String, Long>> oldestFirst = sizes.entrySet().iterator();
    while (total > capacity && oldestFirst.hasNext()) {
      Map.Entry<String, Long> entry = oldestFirst.next();
      if (!needed.contains(entry.getKey())) {
        dropped.add(entry.getKey());
        total -= entry.getValue();
        oldestFirst.remove();
      }
    }
    return dropped;
  }
}
