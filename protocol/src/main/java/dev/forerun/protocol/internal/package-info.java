/** The messages that cross nodes, their encoding, and the link that delivers each exactly once. */
package dev.forerun.protocol.internal;
