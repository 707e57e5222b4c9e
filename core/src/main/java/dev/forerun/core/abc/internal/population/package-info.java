/** How a generation's tickets become a weighted population, and what follows from it. */
package dev.forerun.core.abc.internal.population;
