/** A {@code tail} study that names a model: its keys, its run, its files and its report. */
package dev.forerun.studies.internal.tail.model;
