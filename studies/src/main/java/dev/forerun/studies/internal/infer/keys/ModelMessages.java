package dev.forerun.studies.internal.infer.keys;

import java.util.function.Consumer;

/**
 * Where a study's models speak while they run, from any thread.
 *
 * @param log takes what they print beside their replies
 * @param warnings takes what had to be assumed to match their outputs with the data
 */
public record ModelMessages(Consumer<String> log, Consumer<String> warnings) {}
