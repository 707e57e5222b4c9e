/**
 * The two analyzers of an event stream (Pienaar 2018), their checkpoints, and the tasks that
 * advance them.
 */
package dev.forerun.core.lineage.internal;
