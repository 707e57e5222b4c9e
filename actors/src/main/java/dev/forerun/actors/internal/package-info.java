/** Actor systems, and the engine that joins one to a source of workers. */
package dev.forerun.actors.internal;
