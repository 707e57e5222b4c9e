package dev.forerun.cluster.internal.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.InputException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A HOCON file, the environment and the flags, merged. Each value remembers where it is from. */
final class Profile {
  private static final String PREFIX = "forerun.";
  private static final Config DEFAULTS =
      ConfigFactory.parseResources(
          Profile.class.getClassLoader(), "dev/forerun/cluster/defaults.conf");
  private static final Set<String> KEYS = new TreeSet<>(DEFAULTS.getObject("forerun").keySet());

  /** Akka's settings that follow from Forerun's own, which alone are checked for safety. */
  private static final Map<String, String> DERIVED =
      Map.of(
          "akka.cluster.seed-nodes", "forerun.join",
          "akka.cluster.roles", "the command, run or worker",
          "akka.remote.artery.canonical", "forerun.listen, forerun.advertise or forerun.host",
          "akka.remote.artery.bind.hostname", "forerun.listen",
          "akka.remote.artery.bind.port", "forerun.listen",
          "akka.remote.artery.transport", "forerun.tls");

  private final Config config;

  private Profile(Config config) {
    this.config = config;
  }

  static Profile read(@Nullable Path file, Map<String, String> environment, Map<String, ?> flags) {
    checkKeys(flags.keySet(), KEYS, ConfigFactory.parseMap(flags, "the cluster's settings"));
    String named = environment.getOrDefault("FORERUN_CONFIG", "");
    Path chosen = file != null || named.isEmpty() ? file : Path.of(named);
    Config config = (chosen == null ? ConfigFactory.empty() : parse(chosen)).withFallback(DEFAULTS);
    for (String key : KEYS) {
      String variable = "FORERUN_" + key.toUpperCase(Locale.ROOT).replace('-', '_');
      if (flags.containsKey(key)) {
        config = with(config, key, flags.get(key), "--" + key);
      } else if (!environment.getOrDefault(variable, "").isEmpty()) {
        config = with(config, key, environment.get(variable), variable);
      }
    }
    return new Profile(config);
  }

  private static Config with(Config config, String key, @Nullable Object value, String origin) {
    return config.withValue(PREFIX + key, ConfigValueFactory.fromAnyRef(value, origin));
  }

  private static Config parse(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException("there is no profile " + file + "; check the path");
    }
    try {
      Config config =
          ConfigFactory.parseFile(
                  file.toFile(),
                  ConfigParseOptions.defaults().setSyntax(ConfigSyntax.CONF).setAllowMissing(false))
              .resolve();
      checkKeys(config);
      return config;
    } catch (ConfigException.UnresolvedSubstitution unset) {
      throw new InputException(unset.getMessage() + "; set that environment variable", unset);
    } catch (ConfigException wrong) {
      throw new InputException(
          wrong.getMessage() + "; a profile is HOCON, like forerun { listen = \"127.0.0.1:2552\" }",
          wrong);
    } catch (StackOverflowError tooDeep) {
      throw new InputException(file + " is nested too deeply to be a profile", tooDeep);
    }
  }

  private static void checkKeys(Config config) {
    for (String key : config.root().keySet()) {
      if (KEYS.contains(key)) {
        throw new InputException(
            place(config, key)
                + ": this key belongs in a block; write forerun { "
                + key
                + " = ... }");
      }
    }
    checkKeys(config.root().keySet(), List.of("forerun", "akka"), config);
    if (config.hasPath("forerun")) {
      checkKeys(config.getObject("forerun").keySet(), KEYS, config.getConfig("forerun"));
    }
    DERIVED.forEach(
        (key, source) -> {
          if (config.hasPath(key)) {
            throw new InputException(place(config, key) + ": remove it; it follows from " + source);
          }
        });
  }

  private static void checkKeys(Set<String> keys, Collection<String> known, Config block) {
    for (String key : keys) {
      if (!known.contains(key)) {
        String mend =
            Spelling.nearest(key, known)
                .map(nearest -> "did you mean '" + nearest + "'?")
                .orElse("the keys are " + String.join(", ", known));
        throw new InputException(
            block.root().getOrDefault(key, block.root()).origin().description()
                + ": unknown key '"
                + key
                + "'; "
                + mend);
      }
    }
  }

  /** Where a value was written, to begin a message with. */
  String place(String key) {
    return place(config, PREFIX + key);
  }

  private static String place(Config config, String path) {
    if (!config.hasPath(path)) {
      return path;
    }
    var origin = config.getValue(path).origin();
    return origin.filename() == null
        ? origin.description()
        : origin.filename() + ", line " + origin.lineNumber() + ": " + path;
  }

  Optional<String> text(String key) {
    return Optional.of(get(key, "one value", config::getString).strip())
        .filter(text -> !text.isEmpty());
  }

  /** A list, or one string with commas. */
  List<String> list(String key) {
    return get(
        key,
        "a list, like [\"a\", \"b\"]",
        path ->
            config.getValue(path).valueType() == ConfigValueType.LIST
                ? config.getStringList(path)
                : Arrays.stream(config.getString(path).split(",", -1))
                    .map(String::strip)
                    .filter(item -> !item.isEmpty())
                    .toList());
  }

  boolean flag(String key) {
    return get(
        key,
        "true or false",
        path ->
            switch (config.getString(path)) {
              case "1" -> true;
              case "0" -> false;
              default -> config.getBoolean(path);
            });
  }

  OptionalInt count(String key) {
    Optional<String> text = text(key);
    if (text.isPresent() && !text.get().matches("[0-9]{1,9}")) {
      throw new InputException(place(key) + ": expected a whole number, not '" + text.get() + "'");
    }
    return text.stream().mapToInt(Integer::parseInt).findFirst();
  }

  Duration duration(String key, Duration least) {
    String wanted = "a time of " + least.toSeconds() + "s or more, with its unit, like 30s or 10m";
    Duration duration = get(key, wanted, config::getDuration);
    if (duration.compareTo(least) < 0 || config.getString(PREFIX + key).matches("[0-9.]+")) {
      throw new InputException(place(key) + ": expected " + wanted);
    }
    return duration;
  }

  /** A path in a file starts from that file's directory, and any other from the working one. */
  Path path(String key, String text) {
    var origin = config.getValue(PREFIX + key).origin();
    try {
      Path path =
          origin.filename() == null
              ? Path.of(text)
              : Path.of(origin.filename()).resolveSibling(text);
      return path.toAbsolutePath().normalize();
    } catch (InvalidPathException invalid) {
      throw new InputException(place(key) + ": '" + text + "' is not a path", invalid);
    }
  }

  Config akka() {
    return config.withOnlyPath("akka");
  }

  private <V> V get(String key, String wanted, Function<String, V> reader) {
    try {
      return reader.apply(PREFIX + key);
    } catch (ConfigException wrong) {
      throw new InputException(place(key) + ": expected " + wanted, wrong);
    }
  }
}
