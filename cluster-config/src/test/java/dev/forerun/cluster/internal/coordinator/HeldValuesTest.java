package dev.forerun.cluster.internal.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HeldValuesTest {
  @Test
  void theLeastRecentlyUsedGoFirstButNeverThoseInUse() {
    HeldValues held = new HeldValues(2_500_000);
    List.of("a", "b", "c").forEach(key -> held.add(key, 1_000_000));
    assertThat(held.use("a")).isTrue();

    assertThat(held.trim(List.of("a", "b", "c"))).isEmpty();
    assertThat(held.trim(List.of("c"))).containsExactly("b");
    assertThat(held.use("b")).isFalse();
    assertThat(held.trim(List.of())).isEmpty();
  }
}
