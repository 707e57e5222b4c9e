/** {@code class}: the user's own Java classes, and the jars that they come from. */
package dev.forerun.adapters.internal.javamodel;
