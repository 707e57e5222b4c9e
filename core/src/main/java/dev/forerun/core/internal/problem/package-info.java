/** What an inference asks, whatever the method: models, priors, data, noise and distance. */
package dev.forerun.core.internal.problem;
