package dev.forerun.core.abc.internal.proposal;

/** A generation's tickets from {@code start} on, drawn from one proposal towards one target. */
public record Segment(long start, Proposal proposal, AcceptanceRule target) {}
