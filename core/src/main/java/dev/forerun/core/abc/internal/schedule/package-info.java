/**
 * ABC-SMC's scheduler, with look-ahead (Alamoudi et al. 2024): a state machine with no clock or
 * thread.
 */
package dev.forerun.core.abc.internal.schedule;
