package dev.forerun.core.internal.neural;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * All that timing can decide about one fit. The plans of a run, with its seed, repeat it exactly.
 *
 * @param upTo the fit learns from the tickets below this
 * @param unfinished but for these, in rising order, which were still running
 * @param newest how many of the last of those tickets say where to be accurate
 * @param last whether this is the thorough fit that gives the answer
 * @param checksFrom tickets from here on test the posterior, and are not learned from
 * @param firstTicket the first whose parameters come from this fit
 */
public record FitPlan(
    int upTo,
    int[] unfinished,
    int newest,
    int draws,
    boolean last,
    int checksFrom,
    int budget,
    int firstTicket) {
  private static final int FIELDS = 7;

  FitPlan usedFrom(int ticket) {
    return new FitPlan(upTo, unfinished, newest, draws, last, checksFrom, budget, ticket);
  }

  boolean learnsFrom(int ticket) {
    return ticket < upTo && Arrays.binarySearch(unfinished, ticket) < 0;
  }

  public byte[] bytes() {
    ByteBuffer buffer = ByteBuffer.allocate(Integer.BYTES * (FIELDS + unfinished.length));
    buffer
        .asIntBuffer()
        .put(new int[] {upTo, newest, draws, last ? 1 : 0, checksFrom, budget, firstTicket})
        .put(unfinished);
    return buffer.array();
  }

  public static FitPlan of(byte[] bytes) {
    int[] all = new int[bytes.length / Integer.BYTES];
    ByteBuffer.wrap(bytes).asIntBuffer().get(all);
    int[] unfinished = Arrays.copyOfRange(all, FIELDS, all.length);
    return new FitPlan(all[0], unfinished, all[1], all[2], all[3] == 1, all[4], all[5], all[6]);
  }
}
