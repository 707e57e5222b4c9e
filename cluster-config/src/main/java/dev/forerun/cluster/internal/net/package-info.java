/** What both ends of a session share: addresses, the actor system, and typed messages on a link. */
package dev.forerun.cluster.internal.net;
