package dev.forerun.actors.internal.pool;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a pool's tasks have derived from shared values. The least recently used entries go first,
 * and all give way when memory is short.
 */
final class DerivedValues {
  private static final int CAPACITY = 64;

  private record Key(String shared, Class<?> type) {}

  private final Map<Key, SoftReference<Slot>> slots = new LinkedHashMap<>(16, 0.75f, true);

  <V, D> D get(String key, V value, Class<D> type, Function<V, D> derive) {
    Slot slot = slot(new Key(key, type));
    synchronized (slot) {
      if (slot.derived == null) {
        slot.derived = derive.apply(value);
      }
      return type.cast(slot.derived);
    }
  }

  private synchronized Slot slot(Key key) {
    SoftReference<Slot> known = slots.get(key);
    Slot slot = known == null ? null : known.get();
    if (slot == null) {
      slot = new Slot();
      slots.put(key, new SoftReference<>(slot));
      if (slots.size() > CAPACITY) {
        slots.remove(slots.keySet().iterator().next());
      }
    }
    return slot;
  }

  private static final class Slot {
    private @Nullable Object derived;
  }
}
