package dev.forerun.core.internal.matching;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelFactory;
import dev.forerun.core.model.NamedModel.TimeUse;
import dev.forerun.core.model.NamedModelFactory;
import dev.forerun.core.model.RunFailedException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes models that run every condition and return a flat array in the order of the data's layout.
 * It remembers how the first reply was matched, or why none could be.
 */
public final class MatchedModels implements ModelFactory {
  /** For each place, where in the reply its value came from, and that value. */
  public record Example(List<String> sources, double[] values, boolean named) {}

  private final NamedModelFactory models;
  private final ArrangedData data;
  private final boolean guesses;
  private final Consumer<String> warnings;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Example example;
  private volatile @Nullable String mismatch;
  private volatile TimeUse timeUse = TimeUse.TAKEN;

  /** The simulations with a sample of over twice the data's length, less those without. */
  private final LongAdder oversized = new LongAdder();

  /**
   * @param guesses whether values are taken to be at the data's uneven times, with a warning, where
   *     the model may not know them; otherwise that is refused
   * @param warnings is told each assumption once, on a worker's thread
   */
  public MatchedModels(
      NamedModelFactory models, ArrangedData data, boolean guesses, Consumer<String> warnings) {
    this.models = models;
    this.data = data;
    this.guesses = guesses;
    this.warnings = warnings;
  }

  @Override
  public Model open() throws Exception {
    return new MatchedModel(models.open(), data, this);
  }

  @Override
  public boolean restartsWhenCancelled() {
    return models.restartsWhenCancelled();
  }

  /** The first simulation in this process whose outputs met the data. */
  public Optional<Example> example() {
    return Optional.ofNullable(example);
  }

  /** Why the outputs did not meet the data, if no simulation's in this process have. */
  public Optional<String> mismatch() {
    return Optional.ofNullable(example == null ? mismatch : null);
  }

  /** How far this process's replies are known to have been for the data's times. */
  public TimeUse timeUse() {
    return timeUse;
  }

  /** Whether most simulations in this process gave a sample of over twice the data's length. */
  public boolean hasOversizedSamples() {
    return oversized.sum() > 0;
  }

  void sampled(boolean isOversized) {
    oversized.add(isOversized ? 1 : -1);
  }

  void matched(Example first) {
    example = first;
  }

  boolean wantsExample() {
    return example == null;
  }

  /** A reply of the wrong shape may come from some parameters alone, so it is a counted failure. */
  RunFailedException mismatched(String cause) {
    mismatch = cause;
    return new RunFailedException(cause);
  }

  UnseenTimes.Doubts doubts() {
    return new UnseenTimes.Doubts() {
      @Override
      public void warn(String message) {
        if (!warned.contains(message)) {
          warnings.accept(message);
          warned.add(message);
        }
      }

      @Override
      public void unseen(TimeUse use) {
        timeUse = use;
      }

      @Override
      public void guess(String message) {
        if (!guesses) {
          throw new InputException(message);
        }
        warn(message);
      }
    };
  }
}
