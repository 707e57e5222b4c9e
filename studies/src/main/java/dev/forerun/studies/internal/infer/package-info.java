/** {@code study: infer}: the choice of method, and the commands that work on any inference. */
package dev.forerun.studies.internal.infer;
