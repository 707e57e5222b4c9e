/** The SQLite file run.db, from which a run is resumed, replayed and exported. */
package dev.forerun.adapters.internal.store;
