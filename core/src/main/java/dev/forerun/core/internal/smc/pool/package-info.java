/** The sampler's tasks on a pool of workers that run a problem's models. */
package dev.forerun.core.internal.smc.pool;
