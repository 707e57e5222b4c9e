/** The smallest model that a study can name with {@code class}. */
package dev.forerun.samples.models;
