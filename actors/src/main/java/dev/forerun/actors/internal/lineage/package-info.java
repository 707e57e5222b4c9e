/** The actors that feed one trajectory's events to its analyzers, and restart those that fail. */
package dev.forerun.actors.internal.lineage;
