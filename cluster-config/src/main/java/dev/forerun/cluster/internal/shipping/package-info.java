/** How a study's files, or a host program's classes, reach a worker node. */
package dev.forerun.cluster.internal.shipping;
