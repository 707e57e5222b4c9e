package dev.forerun.core.fidelity;

/** A measured number and its 95% confidence interval, whose upper end can be infinite. */
public record Estimate(double value, double low, double high) {}
