/** A node's settings, from flags, the environment and a HOCON profile, and its certificates. */
package dev.forerun.cluster.internal.settings;
