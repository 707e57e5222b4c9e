package dev.forerun.core.abc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.abc.InferenceResult;
import dev.forerun.core.abc.InferenceStudy;
import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.population.JournalEntry;
import dev.forerun.core.abc.internal.population.Start;
import dev.forerun.core.abc.internal.schedule.Order;
import dev.forerun.core.abc.internal.schedule.VirtualCluster;
import dev.forerun.core.internal.coordination.virtual.VirtualTime;
import dev.forerun.core.model.Distribution;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The real scheduler under injected faults. A run is right if one undisturbed worker, taking its
 * tickets in order, gets the very same generations: then none was lost or counted twice.
 */
class FaultsTest {
  private static final VirtualTime.Faults FAULTS =
      new VirtualTime.Faults(0.02, 0.02, 0.1, 0.03, 30, 0.01);

  /** What a store would have been sent. */
  private static final class Stored implements Consumer<Order> {
    final List<Generation> closed = new ArrayList<>();
    final List<JournalEntry> journal = new ArrayList<>();
    AbcHistory history = AbcHistory.NONE;
    int writesLeft = Integer.MAX_VALUE;

    @Override
    public void accept(Order order) {
      if (order instanceof Order.Close close && writesLeft-- > 0) {
        history = close.history();
        closed.add(history.last());
        journal.removeIf(entry -> entry.generation() <= history.last().number());
      } else if (order instanceof Order.Journal entry && writesLeft-- > 0) {
        journal.add(entry.entry());
      }
    }
  }

  private record Case(Scheduling scheduling, int seed, boolean large) {
    Case(Scheduling scheduling, int seed) {
      this(scheduling, seed, false);
    }

    AbcStudy abc(VirtualCluster cluster) {
      Variant variant = List.of(Variant.values()).get(seed % Variant.values().length);
      InferenceStudy.Builder study = variant.study(cluster).scheduling(scheduling).seed(seed);
      return AbcStudy.of((large ? study.population(300) : study).build());
    }

    Stored run(Stored store, VirtualTime.Faults faults, int workers) {
      VirtualCluster cluster = new VirtualCluster().withFaults(faults, seed).observing(store);
      cluster.run(Start.resuming(abc(cluster), store.history, List.copyOf(store.journal)), workers);
      return store;
    }

    void check(Stored disturbed) {
      Stored replayed = new Stored();
      VirtualCluster cluster = new VirtualCluster().observing(replayed);
      cluster.run(Start.replaying(abc(cluster), Studies.script(disturbed.closed)), 1);
      assertSame(disturbed, replayed);
      if (!scheduling.looksAhead()) {
        assertSame(disturbed, run(new Stored(), VirtualTime.Faults.NONE, 1));
      }
    }

    private void assertSame(Stored actual, Stored expected) {
      assertThat(actual.closed.size())
          .as("%s", this)
          .isEqualTo(expected.closed.size())
          .isGreaterThan(1);
      for (int i = 0; i < actual.closed.size(); i++) {
        Generation generation = actual.closed.get(i);
        assertThat(generation.hasSameParticles(expected.closed.get(i)))
            .as("%s, generation %s", this, i)
            .isTrue();
        assertThat(generation.figures().simulations())
            .as("%s", this)
            .isEqualTo(expected.closed.get(i).figures().simulations());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Scheduling.class)
  void noTicketIsLostOrCountedTwice(Scheduling scheduling) {
    for (int seed = 0; seed < 280; seed++) {
      Case run = new Case(scheduling, seed);
      run.check(run.run(new Stored(), FAULTS, 1 + seed % 40));
    }
  }

  @ParameterizedTest
  @EnumSource(Scheduling.class)
  void aRunResumesFromAnyPointOfItsJournal(Scheduling scheduling) {
    for (int seed = 0; seed < 56; seed++) {
      Case run = new Case(scheduling, seed);
      Stored store = new Stored();
      RandomStream random = RandomStream.of(seed);
      for (int writes : new int[] {random.nextInt(150), random.nextInt(50), Integer.MAX_VALUE}) {
        store.writesLeft = writes;
        run.run(store, FAULTS, 1 + random.nextInt(40));
      }
      run.check(store);
    }
  }

  /** Large enough for look-ahead to move on before a generation is full. */
  @Test
  void aLargePopulationSurvivesFaultsAndResumes() {
    for (int seed = 0; seed < 28; seed++) {
      Case run = new Case(Scheduling.LOOK_AHEAD, seed, true);
      Stored store = new Stored();
      for (int writes : new int[] {220 + 40 * seed, 450, Integer.MAX_VALUE}) {
        store.writesLeft = writes;
        run.run(store, FAULTS, 100);
      }
      run.check(store);
    }
  }

  /** Half of the prior takes 35 s, three times as long as a node lives, and all is accepted. */
  @ParameterizedTest
  @EnumSource(Scheduling.class)
  void slowTicketsAreAsLikelyToBeKeptAsFastOnes(Scheduling scheduling) {
    VirtualCluster cluster =
        new VirtualCluster().withFaults(new VirtualTime.Faults(0.2, 0.02, 0.1, 0, 12, 0.001), 1);
    Model model =
        (p, random) -> {
          cluster.sleep(p.get(0) > 0.5 ? 35 : 0.1);
          return new double[1];
        };
    InferenceResult result =
        cluster.result(AbcStudy.of(unit(model).population(400).scheduling(scheduling).build()), 24);

    assertThat(result.failedSimulations()).isZero();
    assertThat(result.posterior().marginal("x").mean())
        .isCloseTo(0.5, within(4 / Math.sqrt(12 * 400)));
  }

  @ParameterizedTest
  @EnumSource(names = {"STATIC", "DYNAMIC", "LOOK_AHEAD"})
  void exactlyTheTicketsThatCrashAreSetAsideFromLargeLeases(Scheduling scheduling) {
    List<Generation> ends = new ArrayList<>();
    for (boolean crashes : new boolean[] {true, false}) {
      VirtualCluster cluster = new VirtualCluster().withFaults(FAULTS, 1);
      Model model =
          (p, random) -> {
            cluster.sleep(1e-4);
            if (p.get(0) > 0.99 && crashes) {
              cluster.crash();
            }
            return new double[] {p.get(0) > 0.99 ? 9 : 0};
          };
      AbcStudy abc = AbcStudy.of(unit(model).population(1500).scheduling(scheduling).build());
      ends.add(cluster.run(Start.fresh(abc), 6).history().lastGeneration());
    }

    // The same population as where those tickets are merely rejected.
    assertThat(ends.get(0).hasSameParticles(ends.get(1))).isTrue();
    assertThat((long) ends.get(0).schedule().abandoned().length)
        .isPositive()
        .isEqualTo(ends.get(1).figures().simulations() - 1500);
  }

  private static InferenceStudy.Builder unit(Model model) {
    return InferenceStudy.of(model)
        .prior("x", Distribution.uniform(0, 1))
        .observed(0)
        .thresholds(1);
  }

  @Test
  void resumingRunsOnlyWhatTheJournalLacks() {
    Case run = new Case(Scheduling.DYNAMIC, 0);
    Stored store = new Stored();
    store.writesLeft = 5;
    run.run(store, VirtualTime.Faults.NONE, 1);
    long reached = store.journal.get(store.journal.size() - 1).batch().reached();
    Stored resumed = new Stored();
    resumed.writesLeft = 1;
    VirtualCluster cluster = new VirtualCluster().observing(resumed);
    cluster.run(Start.resuming(run.abc(cluster), store.history, store.journal), 1);
    assertThat(resumed.journal.get(0).batch().from()).isEqualTo(reached).isPositive();
  }

  @ParameterizedTest
  @EnumSource(names = {"STATIC", "DYNAMIC"})
  void theBudgetEndsARunAtTheSameGenerationOnAnyNumberOfWorkers(Scheduling scheduling) {
    for (long budget = 100; budget < 400; budget += 7) {
      long limit = budget;
      Function<VirtualCluster, InferenceStudy.Builder> study =
          cluster ->
              Variant.MEDIAN
                  .study(cluster)
                  .stopAfterGenerations(9)
                  .stopAfterSimulations(limit)
                  .scheduling(scheduling);
      Generation alone = Studies.run(study, 1).history().lastGeneration();
      assertThat(Studies.run(study, 64).history().lastGeneration().hasSameParticles(alone))
          .as("budget " + limit)
          .isTrue();
    }
  }
}
