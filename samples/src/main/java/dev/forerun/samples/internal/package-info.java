/** What the sample models share. */
package dev.forerun.samples.internal;
