package dev.forerun.core.abc.internal;

/** Tickets from {@code from} up to {@code to}, and how many crashes they have been present at. */
record Range(long from, long to, int strikes) {
  private static final int STRIKES_TO_SUSPECT = 2;

  /** A suspect runs one ticket at a time, and one to a node, so that a next crash is its own. */
  boolean isSuspect() {
    return strikes >= STRIKES_TO_SUSPECT;
  }
}
