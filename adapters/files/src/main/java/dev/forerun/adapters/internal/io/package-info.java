/** Text files, resources and scratch space, with failures put into words. */
package dev.forerun.adapters.internal.io;
