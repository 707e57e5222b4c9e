package dev.forerun.core.fidelity;

/** A change of fidelity: at this time, the component at this path changed its variant. */
public record Switch(double time, String component, String from, String to) {}
