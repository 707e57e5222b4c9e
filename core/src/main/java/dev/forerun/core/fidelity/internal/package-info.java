/**
 * Compares a switching rule with the all-high model over paired runs, and searches for better
 * rules.
 */
package dev.forerun.core.fidelity.internal;
