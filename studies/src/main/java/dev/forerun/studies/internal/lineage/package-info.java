/** {@code study: lineage}: its check and its run. */
package dev.forerun.studies.internal.lineage;
