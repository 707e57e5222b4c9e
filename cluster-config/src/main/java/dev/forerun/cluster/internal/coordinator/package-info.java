/** The coordinator's side of a cluster: a session for each node, and its workers for each pool. */
package dev.forerun.cluster.internal.coordinator;
